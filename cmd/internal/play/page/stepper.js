// Steps through the search for one token, a character at a time.

import { byId, element, prefersStillness } from "./dom.js";

/** @import { Frame, Walk } from "./types.js" */

const millisecondsPerStep = 700;

export class Stepper {
  /** @type {Walk} */
  #walk = { tape: [], frames: [] };
  #timer = 0;
  #slider = byId("step", HTMLInputElement);
  #tape = byId("tape", HTMLElement);
  #caption = byId("caption", HTMLElement);
  #back = byId("step-back", HTMLButtonElement);
  #play = byId("step-play", HTMLButtonElement);
  #on = byId("step-on", HTMLButtonElement);
  #onStep;

  /** @param {(frames: Frame[]) => void} onStep Gets the frames up to the current one. */
  constructor(onStep) {
    this.#onStep = onStep;
    this.#slider.addEventListener("input", () => this.#stopAt(this.#step));
    this.#back.addEventListener("click", () => this.#stopAt(this.#step - 1));
    this.#on.addEventListener("click", () => this.#stopAt(this.#step === this.#last ? 0 : this.#step + 1));
    this.#play.addEventListener("click", () => this.#playOrPause());
    this.show(undefined, false);
  }

  get #step() {
    return this.#slider.valueAsNumber;
  }

  get #last() {
    return Math.max(0, this.#walk.frames.length - 1);
  }

  /**
   * Plays a walk from its start, or shows its end. The same walk through another stage stays at its step.
   * @param {Walk | undefined} walk
   * @param {boolean} play
   */
  show(walk = { tape: [], frames: [] }, play) {
    const same = walk.frames.length === this.#walk.frames.length && walk.tape.join("") === this.#walk.tape.join("");
    this.#walk = walk;
    this.#slider.max = String(this.#last);
    for (const control of [this.#slider, this.#back, this.#play, this.#on]) {
      control.disabled = walk.frames.length < 2;
    }
    this.#tape.replaceChildren(...walk.tape.map((char, i) => this.#cell(char, i)));
    if (!play) {
      this.#stopAt(same ? this.#step : this.#last);
      return;
    }
    this.#stopAt(0);
    if (this.#last > 0 && !prefersStillness()) {
      this.#run();
    }
  }

  /**
   * @param {string} char
   * @param {number} index
   */
  #cell(char, index) {
    const cell = element("span", "", char);
    cell.addEventListener("click", () => this.#stopAt(this.#walk.frames.findIndex(({ read }) => read > index)));
    return cell;
  }

  #run() {
    this.#stopAt(this.#step === this.#last ? 0 : this.#step);
    this.#play.textContent = "Pause";
    this.#timer = setInterval(() => this.#tick(), millisecondsPerStep);
  }

  #tick() {
    if (this.#step + 1 < this.#last) {
      this.#go(this.#step + 1);
    } else {
      this.#stopAt(this.#last);
    }
  }

  #playOrPause() {
    if (this.#timer) {
      this.#stopAt(this.#step);
    } else {
      this.#run();
    }
  }

  /** @param {number} step */
  #stopAt(step) {
    clearInterval(this.#timer);
    this.#timer = 0;
    this.#play.textContent = "Play";
    this.#go(step);
  }

  /** @param {number} step */
  #go(step) {
    this.#slider.valueAsNumber = step;
    const frames = this.#walk.frames.slice(0, this.#step + 1);
    const frame = frames.at(-1);
    this.#caption.textContent = frame?.caption ?? "Choose a token in the input to step through it.";
    this.#caption.className = frame?.event ?? "quiet";
    this.#slider.ariaValueText = this.#caption.textContent;
    if (frame) {
      const reads = frames.filter(({ event }) => event === "read").map(({ read }) => read);
      this.#paintTape(frame, Math.max(0, ...reads));
    }
    this.#onStep(frames);
  }

  /**
   * @param {Frame} frame
   * @param {number} furthest How many cells an edge has been taken for so far.
   */
  #paintTape({ read, accepted, event }, furthest) {
    const cells = [...this.#tape.querySelectorAll("span")];
    for (const [i, cell] of cells.entries()) {
      cell.classList.toggle("read", i < read);
      cell.classList.toggle("accepted", i < accepted);
      cell.classList.toggle("given-back", read <= i && i < furthest);
      cell.classList.toggle("current", i === read - 1 && (event === "read" || event === "stuck"));
    }
    this.#tape.scrollLeft = (cells[read - 1]?.offsetLeft ?? 0) - this.#tape.clientWidth / 2;
  }
}
