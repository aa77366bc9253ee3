// The bars between the panes, which the pointer or the arrow keys move.

import { byId, clamp } from "./dom.js";

/** How far an arrow key moves a bar, in percent. */
const keyStep = 5;

/**
 * @param {string} id Of the bar. Its aria-valuenow is the share of the room that lies before it, in percent.
 * @param {string} property In which panes.css expects that share.
 */
export function enableDivider(id, property) {
  const divider = byId(id, HTMLElement);
  const panes = byId("panes", HTMLElement);
  const isUpright = divider.ariaOrientation === "vertical";
  const [backKey, onKey] = isUpright ? ["ArrowLeft", "ArrowRight"] : ["ArrowUp", "ArrowDown"];

  /** @param {number} percent */
  function moveTo(percent) {
    divider.ariaValueNow = clamp(percent, Number(divider.ariaValueMin), Number(divider.ariaValueMax)).toFixed(1);
    panes.style.setProperty(property, `${divider.ariaValueNow}%`);
  }

  /** @param {PointerEvent} event */
  function shareAt(event) {
    const { left, top, width, height } = panes.getBoundingClientRect();
    if (isUpright) {
      return (event.clientX - left - divider.offsetWidth / 2) / width;
    }
    return (event.clientY - top - divider.offsetHeight / 2) / height;
  }

  moveTo(Number(divider.ariaValueNow));
  divider.addEventListener("pointerdown", (event) => divider.setPointerCapture(event.pointerId));
  divider.addEventListener("pointermove", (event) => {
    if (divider.hasPointerCapture(event.pointerId)) {
      moveTo(100 * shareAt(event));
    }
  });
  divider.addEventListener("keydown", (event) => {
    if (event.key === backKey || event.key === onKey) {
      event.preventDefault();
      moveTo(Number(divider.ariaValueNow) + (event.key === onKey ? keyStep : -keyStep));
    }
  });
}
