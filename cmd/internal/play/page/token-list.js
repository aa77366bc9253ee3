// The list of tokens beside the input. Like the editor, it holds only the rows in view.

import { byId, clamp, element, excerpt, firstWhere, kindClass, plural } from "./dom.js";

/** @import { Result } from "./input-pane.js" */

/**
 * @typedef {object} Listeners Each gets the index of a token.
 * @property {(index: number) => void} onPoint It is -1 once the pointer has left.
 * @property {(index: number, play: boolean) => void} onChoose
 */

/** This agrees with panes.css. */
const rowHeight = 20;

export class TokenList {
  #box = byId("tokens", HTMLElement);
  #showSkipped = byId("show-skipped", HTMLInputElement);
  #sheet = element("div", "");
  /** @type {Result | undefined} */
  #result;
  /** @type {number[]} The index of the token in each row. */
  #rows = [];
  #selected = -1;
  #listeners;

  /** @param {Listeners} listeners */
  constructor(listeners) {
    this.#listeners = listeners;
    this.#box.append(this.#sheet);
    this.#box.addEventListener("scroll", () => this.#paint());
    this.#box.addEventListener("keydown", (event) => this.#onKey(event));
    this.#box.addEventListener("mousemove", (event) => listeners.onPoint(this.#tokenUnder(event) ?? -1));
    this.#box.addEventListener("mouseleave", () => listeners.onPoint(-1));
    this.#box.addEventListener("click", (event) => this.#choose(this.#tokenUnder(event), true));
    this.#showSkipped.addEventListener("change", () => {
      this.show(this.#result);
      this.select(this.#selected);
    });
    new ResizeObserver(() => this.#paint()).observe(this.#box);
  }

  /** @param {Result | undefined} result */
  show(result) {
    const tokens = result?.tokens ?? [];
    const all = this.#showSkipped.checked;
    this.#result = result;
    this.#rows = [...tokens.keys()].filter((index) => all || !tokens[index]?.skipped);
    this.#sheet.style.height = `${this.#rows.length * rowHeight}px`;
    const count = plural(this.#rows.length, "token");
    byId("token-count", HTMLElement).textContent = result?.cutShort ? `Only the first ${count}` : count;
    this.#paint();
  }

  /** @param {number} index */
  select(index) {
    this.#selected = index;
    const top = firstWhere(this.#rows, (token) => token >= index) * rowHeight;
    this.#box.scrollTop = clamp(this.#box.scrollTop, top + rowHeight - this.#box.clientHeight, top);
    this.#paint();
  }

  /** @param {MouseEvent} event */
  #tokenUnder(event) {
    return this.#rows[Math.floor((event.clientY - this.#sheet.getBoundingClientRect().top) / rowHeight)];
  }

  /**
   * @param {number | undefined} index
   * @param {boolean} play
   */
  #choose(index, play) {
    if (index !== undefined) {
      this.#listeners.onChoose(index, play);
    }
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    // The selected token has no row if it is skipped, so the rows around it are searched for.
    const above = firstWhere(this.#rows, (token) => token >= this.#selected) - 1;
    const below = firstWhere(this.#rows, (token) => token > this.#selected);
    const page = Math.floor(this.#box.clientHeight / rowHeight) - 1;
    /** @type {Record<string, number>} */
    const targets = {
      ArrowUp: above,
      ArrowDown: below,
      PageUp: above - page,
      PageDown: below + page,
      Home: 0,
      End: Infinity,
    };
    const plays = event.key === "Enter" || event.key === " ";
    const row = plays ? above + 1 : targets[event.key];
    if (row !== undefined) {
      event.preventDefault();
      this.#choose(this.#rows[clamp(row, 0, this.#rows.length - 1)], plays);
    }
  }

  #paint() {
    const first = Math.floor(this.#box.scrollTop / rowHeight);
    const inView = this.#rows.slice(first, first + Math.ceil(this.#box.clientHeight / rowHeight) + 1);
    this.#sheet.replaceChildren(...inView.map((index, i) => this.#option(index, first + i)));
    if (inView.includes(this.#selected)) {
      this.#box.setAttribute("aria-activedescendant", `token-${this.#selected}`);
    } else {
      this.#box.removeAttribute("aria-activedescendant");
    }
  }

  /**
   * @param {number} index
   * @param {number} row
   */
  #option(index, row) {
    const token = this.#result?.tokens[index];
    if (!token || !this.#result) {
      return "";
    }
    const name = element("span", "name", this.#result.outline.kinds[token.kind] ?? "");
    const shown = excerpt(this.#result.text.slice(token.from, token.to));
    const text = element("span", token.error ? "text error" : "text", shown);
    const option = element("div", kindClass(token.kind, token.skipped), name, text);
    option.id = `token-${index}`;
    option.role = "option";
    option.ariaSelected = String(index === this.#selected);
    option.ariaPosInSet = String(row + 1);
    option.ariaSetSize = String(this.#rows.length);
    option.style.top = `${row * rowHeight}px`;
    return option;
  }
}
