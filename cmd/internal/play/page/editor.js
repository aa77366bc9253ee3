// An editor is a plain text box, so that typing, undo and screen readers work as they do anywhere.
// Its letters are invisible, and a mirror behind it shows them in colour. The mirror
// holds only the lines in view, so a keystroke costs the same in a long text.

import { Change } from "./change.js";
import { clamp, element, firstWhere } from "./dom.js";
import { Ruler } from "./ruler.js";

/** @import { Extent } from "./ruler.js" */
/** @import { Span } from "./types.js" */

/** @typedef {Span & {className: string}} Mark */

/**
 * @typedef {object} Decoration How one line looks.
 * @property {Mark[]} marks They may overlap, and reach beyond the line.
 * @property {string} [className]
 * @property {string} [note] Stands after the line's text.
 */

/** Of a very long line, only this many characters before and after the view are coloured. */
const colouredMargin = 2000;

/** Browsers take seconds to type many lines. */
const mostTypedLines = 200;

/**
 * Returns the part of a line to colour. It takes the characters to be spread evenly over the rows.
 * @param {Span} line
 * @param {Extent} extent Of that line.
 * @param {Extent} view
 * @returns {Span}
 */
function partInView(line, extent, view) {
  const charsPerPixel = (line.to - line.from) / (extent.bottom - extent.top);
  const indexAt = (/** @type {number} */ y) => line.from + Math.round((y - extent.top) * charsPerPixel);
  return {
    from: clamp(indexAt(view.top) - colouredMargin, line.from, line.to),
    to: clamp(indexAt(view.bottom) + colouredMargin, line.from, line.to),
  };
}

export class Editor {
  /** The text box's value, which is slow to ask for. */
  text = "";
  #ruler = new Ruler();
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
    for (const layer of [this.#ruler.sheet, this.#mirror, this.#gutter]) {
      layer.ariaHidden = "true";
      box.before(layer);
    }
    box.addEventListener("input", () => this.#read());
    box.addEventListener("scroll", () => this.paint());
    new ResizeObserver(() => this.#fit()).observe(box, { box: "border-box" });
  }

  #read() {
    this.text = this.box.value;
    this.#ruler.update(this.text);
    this.paint();
  }

  /** Tells editor.css how wide the text box is without its scroll bar, so that all layers wrap alike. */
  #fit() {
    this.box.parentElement?.style.setProperty("--room", `${this.box.clientWidth}px`);
    this.#paintNow();
  }

  /**
   * Replaces the text, and keeps the caret and the view where they were.
   * @param {string} text
   */
  load(text) {
    const { scrollTop } = this.box;
    const caret = new Change(this.text, text).forward(this.box.selectionStart);
    this.box.value = text;
    this.box.setSelectionRange(caret, caret);
    this.box.scrollTop = scrollTop;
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
   * Scrolls until index is in view.
   * @param {number} index
   */
  reveal(index) {
    const { top, bottom } = this.#ruler.extentAt(index);
    const { scrollTop, clientHeight } = this.box;
    if (top < scrollTop || bottom > scrollTop + clientHeight) {
      this.box.scrollTop = (top + bottom - clientHeight) / 2;
    }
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
    const { scrollTop, clientHeight } = this.box;
    const view = { top: scrollTop, bottom: scrollTop + clientHeight };
    const lines = this.#ruler.linesIn(view);
    this.#mirror.replaceChildren();
    this.#gutter.replaceChildren();
    for (const { line, ...extent } of lines) {
      this.#paintLine(line, extent, view);
    }
    const shift = `0 ${(lines[0]?.top ?? 0) - scrollTop}px`;
    this.#mirror.style.translate = shift;
    this.#gutter.style.translate = shift;
    this.#fitNotes();
  }

  /**
   * Adds a row to the mirror and to the gutter.
   * @param {number} line Counts from 0.
   * @param {Extent} extent Of that line.
   * @param {Extent} view
   */
  #paintLine(line, extent, view) {
    const whole = this.#ruler.spanOf(line);
    const coloured = partInView(whole, extent, view);
    const { marks, className = "", note } = this.#decorate(coloured);
    const row = element("div", className, this.#shown(whole.from, coloured.from), ...this.#pieces(coloured, marks));
    if (note) {
      row.append(element("span", "note", note));
    }
    const number = element("div", className, String(line + 1));
    for (const cell of [row, number]) {
      cell.style.height = `${extent.bottom - extent.top}px`;
    }
    this.#mirror.append(row);
    this.#gutter.append(number);
  }

  /** Cuts each note short at the edge, since a text box has no room for it between its lines. */
  #fitNotes() {
    const notes = [...this.#mirror.querySelectorAll(".note")].filter((note) => note instanceof HTMLElement);
    // All are measured before any is changed, so that the browser lays them out only once.
    const rooms = notes.map((note) => this.#roomFor(note));
    for (const [i, note] of notes.entries()) {
      note.style.maxWidth = `${rooms[i]}px`;
    }
  }

  /** @param {HTMLElement} note */
  #roomFor(note) {
    // After a full row, it has wrapped onto the next line.
    const hasWrapped = note.offsetTop >= (note.parentElement?.offsetHeight ?? 0);
    return hasWrapped ? 0 : Math.max(0, this.box.clientWidth - note.offsetLeft);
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
