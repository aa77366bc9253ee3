// An editor is a plain text box, so that typing, undo and screen readers work as they do anywhere.
// Its letters are invisible, and a mirror behind it shows them in colour. The mirror
// holds only the lines in view, so a keystroke costs the same in a long text.

import { Change } from "./change.js";
import { clamp, element, firstWhere } from "./dom.js";

/** @import { Span } from "./types.js" */

/** @typedef {Span & {className: string}} Mark */

/**
 * @typedef {object} Decoration How one line looks.
 * @property {Mark[]} marks They may overlap, and reach beyond the line.
 * @property {string} [className]
 * @property {string} [note] Stands after the line's text.
 */

// These agree with editor.css.
const lineHeight = 20;
const paddingTop = 6;
const roughCharWidth = 7.8;

/** Of a very long line, only this many characters around the view are coloured. */
const colouredWidth = 3000;

/** Browsers take seconds to type many lines. */
const mostTypedLines = 200;

export class Editor {
  /** The text box's value, which is slow to ask for. */
  text = "";
  #lineStarts = [0];
  #mirror = element("div", "mirror");
  #gutter = element("div", "gutter");
  #decorate;
  #frame = 0;

  /**
   * @param {HTMLTextAreaElement} box
   * @param {(line: Span) => Decoration} decorate The span includes the line's end.
   */
  constructor(box, decorate) {
    this.box = box;
    this.#decorate = decorate;
    this.#mirror.ariaHidden = "true";
    this.#gutter.ariaHidden = "true";
    box.before(this.#mirror, this.#gutter);
    box.addEventListener("input", () => this.#read());
    box.addEventListener("scroll", () => this.paint());
    new ResizeObserver(() => this.#paintNow()).observe(box);
  }

  #read() {
    this.text = this.box.value;
    this.#lineStarts = [0];
    for (let end = this.text.indexOf("\n"); end >= 0; end = this.text.indexOf("\n", end + 1)) {
      this.#lineStarts.push(end + 1);
    }
    this.paint();
  }

  /**
   * Replaces the text, and keeps the caret and the view where they were.
   * @param {string} text
   */
  load(text) {
    const { scrollTop, scrollLeft } = this.box;
    const caret = new Change(this.text, text).forward(this.box.selectionStart);
    this.box.value = text;
    this.box.setSelectionRange(caret, caret);
    this.box.scrollTo(scrollLeft, scrollTop);
    this.box.dispatchEvent(new Event("input"));
  }

  /**
   * Changes the text as if the user had typed the difference, so that it can be undone.
   * @param {string} text
   */
  edit(text) {
    const change = new Change(this.text, text);
    this.box.focus();
    this.box.setSelectionRange(change.start, change.endBefore);
    const typed = text.slice(change.start, change.endAfter);
    if (typed.split("\n").length <= mostTypedLines) {
      // Only this old call adds to the undo history.
      document.execCommand("insertText", false, typed);
    }
    if (this.text !== text) {
      this.load(text);
    }
    this.reveal(change.endAfter);
    this.reveal(change.start);
  }

  /**
   * Scrolls up or down until an index is in view.
   * @param {number} index
   */
  reveal(index) {
    const top = paddingTop + this.#lineAt(index) * lineHeight;
    const { scrollTop, clientHeight } = this.box;
    if (top < scrollTop || top + lineHeight > scrollTop + clientHeight) {
      this.box.scrollTop = top - (clientHeight - lineHeight) / 2;
    }
  }

  /**
   * Scrolls in both directions until an index is in view.
   * @param {number} index
   */
  revealColumn(index) {
    this.reveal(index);
    const left = (index - (this.#lineStarts[this.#lineAt(index)] ?? 0)) * roughCharWidth;
    const { scrollLeft, clientWidth } = this.box;
    if (left < scrollLeft || left > scrollLeft + clientWidth * 0.9) {
      this.box.scrollLeft = left - clientWidth / 2;
    }
  }

  /** @param {number} index */
  #lineAt(index) {
    return firstWhere(this.#lineStarts, (start) => start > index) - 1;
  }

  /**
   * Returns the index at which the piece of marked text under the pointer starts.
   * @param {MouseEvent} event
   */
  indexAt(event) {
    const underPointer = document.elementsFromPoint(event.clientX, event.clientY);
    const piece = underPointer.find((found) => found.hasAttribute("data-at"));
    return piece && Number(piece.getAttribute("data-at"));
  }

  /** Brings the mirror up to date, once before the next frame however often it is called. */
  paint() {
    cancelAnimationFrame(this.#frame);
    this.#frame = requestAnimationFrame(() => this.#paintNow());
  }

  #paintNow() {
    const { scrollTop, scrollLeft, clientHeight } = this.box;
    const first = Math.max(0, Math.floor(scrollTop / lineHeight) - 1);
    const end = Math.min(first + Math.ceil(clientHeight / lineHeight) + 2, this.#lineStarts.length);
    const uncoloured = Math.max(0, Math.floor(scrollLeft / roughCharWidth - colouredWidth / 2));
    this.#mirror.replaceChildren();
    this.#gutter.replaceChildren();
    for (let line = first; line < end; line++) {
      this.#paintLine(line, uncoloured);
    }
    const top = paddingTop + first * lineHeight - scrollTop;
    this.#mirror.style.translate = `${-scrollLeft}px ${top}px`;
    this.#gutter.style.translate = `0 ${top}px`;
  }

  /**
   * Adds a row to the mirror and to the gutter.
   * @param {number} line Counts from 0.
   * @param {number} uncoloured How many characters at its start are far out of view.
   */
  #paintLine(line, uncoloured) {
    const start = this.#lineStarts[line] ?? 0;
    const end = this.#lineStarts[line + 1] ?? this.text.length + 1;
    const from = Math.min(start + uncoloured, end);
    const coloured = { from, to: Math.min(from + colouredWidth, end) };
    const { marks, className = "", note } = this.#decorate(coloured);
    const row = element("div", className, this.#shown(start, from), ...this.#pieces(coloured, marks));
    if (note) {
      row.append(element("span", "note", note));
    }
    this.#mirror.append(row);
    this.#gutter.append(element("div", className, String(line + 1)));
  }

  /**
   * A line end shows as a space, so that it can have a colour too.
   * @param {number} from
   * @param {number} to
   */
  #shown(from, to) {
    return this.text.slice(from, to).replace("\n", " ").padEnd(to - from);
  }

  /**
   * Cuts a line wherever a mark starts or ends. An empty mark gets an empty piece.
   * @param {Span} line
   * @param {Mark[]} marks
   */
  #pieces(line, marks) {
    const ends = [line, ...marks].flatMap(({ from, to }) => [from, to]);
    const cuts = [...new Set(ends.map((index) => clamp(index, line.from, line.to)))];
    cuts.sort((a, b) => a - b);
    const groups = cuts.slice(0, -1).map((from, i) => {
      const piece = element("span", "", this.#shown(from, cuts[i + 1] ?? from));
      return { from, piece, empties: /** @type {HTMLElement[]} */ ([]) };
    });
    for (const mark of marks) {
      const first = firstWhere(groups, ({ from }) => from >= mark.from);
      const end = firstWhere(groups, ({ from }) => from >= mark.to);
      if (mark.from === mark.to && groups[first]?.from === mark.from) {
        groups[first].empties.push(element("span", mark.className));
      }
      for (const { from, piece } of groups.slice(first, end)) {
        piece.className += ` ${mark.className}`;
        piece.dataset.at = String(from);
      }
    }
    return groups.flatMap(({ empties, piece }) => [...empties, piece]);
  }
}
