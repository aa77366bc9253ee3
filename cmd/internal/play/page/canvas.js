// The drawing of the automaton, which can be zoomed, dragged and lit up.

import { byId, clamp, element, kindClass, prefersStillness } from "./dom.js";

/** @import { Frame } from "./types.js" */

/** At a smaller scale than this, labels are hard to read. */
const readableScale = 0.72;
/** At a smaller scale than this, not even the shape of a drawing shows. */
const overviewScale = 0.2;
const largestFit = 1.35;
const smallestScale = 0.2;
const largestScale = 4;
const zoomStep = 1.25;

/**
 * A drawing is first shown whole, as an "overview", and becomes "readable" once a token is stepped through.
 * The user may choose "fit", or a scale.
 * @typedef {"overview" | "readable" | "fit" | number} Zoom
 */

/**
 * @param {Zoom} zoom
 * @param {number} fit The scale at which the whole drawing is in view.
 */
function scaleFor(zoom, fit) {
  switch (zoom) {
    case "fit":
      return fit;
    case "overview":
      return fit < overviewScale ? readableScale : fit;
    case "readable":
      return Math.max(fit, readableScale);
    default:
      return clamp(zoom, Math.min(fit, smallestScale), largestScale);
  }
}

/**
 * Returns the data-id of each state and edge that a frame lights.
 * @param {Frame} frame
 */
function idsOf({ states, edges }) {
  return [...states.map(String), ...edges];
}

export class Canvas {
  #box = byId("canvas", HTMLElement);
  #source = "";
  /** @type {SVGSVGElement | undefined} */
  #svg;
  #scale = 1;
  /** @type {Zoom} */
  #zoom = "overview";

  constructor() {
    byId("zoom-in", HTMLElement).addEventListener("click", () => this.#zoomTo(this.#scale * zoomStep));
    byId("zoom-out", HTMLElement).addEventListener("click", () => this.#zoomTo(this.#scale / zoomStep));
    byId("zoom-fit", HTMLElement).addEventListener("click", () => this.#zoomTo("fit"));
    this.#box.addEventListener("pointermove", (event) => {
      if (event.pointerType === "mouse" && event.buttons === 1 && event.target !== this.#box) {
        this.#box.scrollBy(-event.movementX, -event.movementY);
      }
    });
    new ResizeObserver(() => this.#zoomTo(this.#zoom)).observe(this.#box, { box: "border-box" });
  }

  /** Lets the next drawing choose its own size. */
  resetZoom() {
    this.#zoom = "overview";
  }

  /** @param {string} message Stands in place of a drawing. */
  say(message) {
    this.#source = "";
    this.#svg = undefined;
    this.#box.replaceChildren(element("p", "", message));
  }

  /**
   * @param {string} source SVG from the server, which has escaped the user's text in it.
   * @param {string[]} kinds
   */
  show(source, kinds) {
    if (source !== this.#source) {
      const svg = new DOMParser().parseFromString(source, "image/svg+xml").documentElement;
      this.#source = source;
      this.#svg = svg instanceof SVGSVGElement ? svg : undefined;
      this.#box.replaceChildren(svg);
      this.#resize();
      this.#reveal(svg.querySelector(".start"), "instant");
    }
    for (const state of this.#box.querySelectorAll("[data-accepts]")) {
      const accepts = state.getAttribute("data-accepts") ?? "";
      const [firstWord = ""] = accepts.split(/[ ,?]/);
      const kind = kinds.indexOf(firstWord);
      const isGrey = kind < 0 || accepts.includes(", skip");
      state.setAttribute("class", `state accepting ${kindClass(kind, isGrey)}`);
    }
  }

  /**
   * Lights the states and edges of the last frame, and marks those of the others as visited.
   * @param {Frame[]} frames
   */
  light(frames) {
    const now = frames.at(-1);
    if (this.#zoom === "overview" && now && now.event !== "done") {
      this.#zoomTo("readable");
    }
    const isStuck = now?.event === "stuck";
    const visited = new Set(frames.flatMap(idsOf));
    const current = new Set(now ? idsOf(now) : []);
    for (const part of this.#box.querySelectorAll("[data-id]")) {
      const id = part.getAttribute("data-id") ?? "";
      part.classList.toggle("visited", visited.has(id));
      part.classList.toggle("lit", current.has(id) && !isStuck);
      part.classList.toggle("stuck", current.has(id) && isStuck);
    }
    // Edges that merge share a line, so the marked ones go on top.
    for (const selector of [".edge.visited", ".edge.lit"]) {
      for (const edge of this.#box.querySelectorAll(selector)) {
        edge.parentNode?.append(edge);
      }
    }
    const state = this.#box.querySelector(".state.accepting.lit") ?? this.#box.querySelector(".state:is(.lit, .stuck)");
    this.#reveal(state, prefersStillness() ? "instant" : "smooth");
  }

  /**
   * Scrolls the drawing, and never the page, until a part of it is in view.
   * @param {Element | null} part
   * @param {ScrollBehavior} behavior
   */
  #reveal(part, behavior) {
    if (!part) {
      return;
    }
    const room = 16;
    const inner = part.getBoundingClientRect();
    const outer = this.#box.getBoundingClientRect();
    const outAcross = inner.left < outer.left + room || inner.right > outer.right - room;
    const outDown = inner.top < outer.top + room || inner.bottom > outer.bottom - room;
    const left = outAcross ? (inner.left + inner.right - outer.left - outer.right) / 2 : 0;
    const top = outDown ? (inner.top + inner.bottom - outer.top - outer.bottom) / 2 : 0;
    this.#box.scrollBy({ left, top, behavior });
  }

  /**
   * Keeps the middle of the view where it is.
   * @param {Zoom} zoom
   */
  #zoomTo(zoom) {
    const box = this.#box;
    const { clientWidth, clientHeight } = box;
    const shareAcross = (box.scrollLeft + clientWidth / 2) / box.scrollWidth;
    const shareDown = (box.scrollTop + clientHeight / 2) / box.scrollHeight;
    this.#zoom = zoom;
    this.#resize();
    box.scrollTo(shareAcross * box.scrollWidth - clientWidth / 2, shareDown * box.scrollHeight - clientHeight / 2);
  }

  #resize() {
    if (!this.#svg) {
      return;
    }
    const { width, height } = this.#svg.viewBox.baseVal;
    const fit = Math.min((this.#box.offsetWidth - 2) / width, (this.#box.offsetHeight - 2) / height, largestFit);
    this.#scale = scaleFor(this.#zoom, fit);
    this.#svg.setAttribute("width", String(width * this.#scale));
    this.#svg.setAttribute("height", String(height * this.#scale));
  }
}
