// The bar between the editors and the automaton, which the pointer or the arrow keys move.

import { byId } from "./dom.js";

export function enableDivider() {
  const divider = byId("divider", HTMLElement);
  const panes = byId("panes", HTMLElement);

  /** @param {number} percent The editors' share of the height. */
  function moveTo(percent) {
    divider.ariaValueNow = Math.max(Number(divider.ariaValueMin), Math.min(percent, Number(divider.ariaValueMax))).toFixed(1);
    panes.style.setProperty("--editors", `${divider.ariaValueNow}%`);
  }

  moveTo(44);
  divider.addEventListener("pointerdown", (event) => divider.setPointerCapture(event.pointerId));
  divider.addEventListener("pointermove", (event) => {
    if (divider.hasPointerCapture(event.pointerId)) {
      const { top, height } = panes.getBoundingClientRect();
      moveTo((100 * (event.clientY - top - divider.offsetHeight / 2)) / height);
    }
  });
  divider.addEventListener("keydown", (event) => {
    if (event.key === "ArrowUp" || event.key === "ArrowDown") {
      event.preventDefault();
      moveTo(Number(divider.ariaValueNow) + (event.key === "ArrowUp" ? -5 : 5));
    }
  });
}
