// Says where the lines of a text box are once they have wrapped, which the box itself does not tell.
// It keeps a hidden copy of the text, a row for each line, and asks the browser about that.

import { Change } from "./change.js";
import { element, firstWhere } from "./dom.js";

/** @import { Span } from "./types.js" */

/** @typedef {{top: number, bottom: number}} Extent In pixels, from the top of the text box's content. */

export class Ruler {
  /** Whoever owns the ruler puts this beside the text box. */
  sheet = element("div", "ruler", element("div", ""));
  #text = "";
  #starts = [0];

  /**
   * Replaces only the rows that differ, so that the browser need not lay the others out again.
   * @param {string} text
   */
  update(text) {
    const change = new Change(this.#text, text);
    const first = this.lineAt(change.start);
    const stale = new Range();
    stale.setStart(this.sheet, first);
    stale.setEnd(this.sheet, this.lineAt(change.endBefore) + 1);

    this.#text = text;
    this.#starts = [0];
    for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", end + 1)) {
      this.#starts.push(end + 1);
    }

    const rows = new DocumentFragment();
    const last = this.lineAt(change.endAfter);
    for (let line = first; line <= last; line++) {
      const { from, to } = this.spanOf(line);
      rows.append(element("div", "", text.slice(from, to - 1)));
    }
    stale.deleteContents();
    stale.insertNode(rows);
  }

  /**
   * Returns the line that holds index. Lines count from 0.
   * @param {number} index
   */
  lineAt(index) {
    return firstWhere(this.#starts, (start) => start > index) - 1;
  }

  /**
   * @param {number} line
   * @returns {Span} With the line's end, which the last line is taken to have too.
   */
  spanOf(line) {
    return { from: this.#starts[line] ?? 0, to: this.#starts[line + 1] ?? this.#text.length + 1 };
  }

  /**
   * Returns each line of which a part is in view, with its extent.
   * @param {Extent} view
   */
  linesIn(view) {
    const first = firstWhere(this.#starts, (_, line) => this.#extentOfLine(line).bottom > view.top);
    const lines = [];
    for (let line = first; line < this.#starts.length; line++) {
      const extent = this.#extentOfLine(line);
      if (extent.top >= view.bottom) {
        break;
      }
      lines.push({ line, ...extent });
    }
    return lines;
  }

  /**
   * Returns the extent of the character at index, or of the one before it at the end of a line.
   * @param {number} index
   * @returns {Extent}
   */
  extentAt(index) {
    const line = this.lineAt(index);
    const text = this.sheet.children[line]?.firstChild;
    if (!(text instanceof Text) || text.length === 0) {
      return this.#extentOfLine(line);
    }
    const offset = Math.min(index - this.spanOf(line).from, text.length - 1);
    const character = new Range();
    character.setStart(text, offset);
    character.setEnd(text, offset + 1);
    return this.#extentOf(character);
  }

  /** @param {number} line */
  #extentOfLine(line) {
    return this.#extentOf(this.sheet.children[line] ?? this.sheet);
  }

  /**
   * @param {Element | Range} part
   * @returns {Extent}
   */
  #extentOf(part) {
    const origin = this.sheet.getBoundingClientRect().top;
    const { top, bottom } = part.getBoundingClientRect();
    return { top: top - origin, bottom: bottom - origin };
  }
}
