// The input's editor, coloured by kind, and the facts about the token that is pointed at or chosen.

import { Change } from "./change.js";
import { byId, element, excerpt, firstWhere, illegal, kindClass } from "./dom.js";
import { Editor } from "./editor.js";
import { TokenList } from "./token-list.js";

/** @import { Decoration, Mark } from "./editor.js" */
/** @import { Outline, Span, Token, Tokens } from "./types.js" */

/** @typedef {Tokens & {text: string, outline: Outline}} Result A scan, with the input and the spec that gave it. */

/**
 * @typedef {object} Listeners
 * @property {(rule: number, byUser: boolean) => void} onRule The rule to light up has changed.
 * @property {(play: boolean) => void} onChoose The user has chosen a token.
 */

/**
 * @param {string} name
 * @param {HTMLElement | string} value
 */
function fact(name, value) {
  return element("span", "fact", `${name} `, typeof value === "string" ? element("b", "", value) : value);
}

/** @typedef {Span & {message: string, needsMark: boolean}} Fault An error in the input, at its own place. */

/**
 * Returns the errors of tokens in the order of their places.
 * @param {Token[]} tokens
 * @returns {Fault[]}
 */
function faultsOf(tokens) {
  const faults = [];
  for (const { kind, from, error, errorAt } of tokens) {
    if (error && errorAt) {
      // An illegal token is red already, which is enough for an error at its start.
      const needsMark = kind !== illegal || errorAt.from !== from;
      faults.push({ ...errorAt, message: error, needsMark });
    }
  }
  return faults.sort((a, b) => a.from - b.from);
}

export class InputPane {
  /** The index of the token that is stepped through, or -1. */
  chosen = -1;
  #pointed = -1;
  /** @type {Result | undefined} */
  #result;
  /** @type {Fault[]} */
  #faults = [];
  #since = new Change("", "");
  #caret = 0;
  #listeners;
  #details = byId("details", HTMLElement);

  editor = new Editor(byId("input", HTMLTextAreaElement), (line) => this.#decorate(line));
  #list = new TokenList({
    onPoint: (index) => this.#point(index),
    onChoose: (index, play) => this.#chooseFromList(index, play),
  });

  /** @param {Listeners} listeners */
  constructor(listeners) {
    this.#listeners = listeners;
    const { box } = this.editor;
    box.addEventListener("input", () => {
      this.#pointed = -1;
      this.#caret = box.selectionStart;
      this.#since = new Change(this.#result?.text ?? "", this.editor.text);
      this.editor.paint();
    });
    box.addEventListener("mousemove", (event) => this.#point(this.#tokenAt(this.editor.indexAt(event))));
    box.addEventListener("mouseleave", () => this.#point(-1));
    box.addEventListener("click", (event) => {
      this.#caret = box.selectionStart;
      const clicked = this.#tokenAt(this.editor.indexAt(event));
      this.#choose(clicked >= 0 ? clicked : this.#tokenAtCaret(), true);
    });
    box.addEventListener("keyup", () => {
      if (this.#caret !== box.selectionStart) {
        this.#caret = box.selectionStart;
        this.#choose(this.#tokenAtCaret(), false);
      }
    });
  }

  /** @param {Result} result */
  show(result) {
    const old = this.#result;
    // After an edit of the spec the same place stays chosen, and after one of the input the caret decides.
    const place = old?.text === result.text ? old.tokens[this.chosen]?.from : undefined;
    this.#result = result;
    this.#faults = faultsOf(result.tokens);
    this.#since = new Change(result.text, this.editor.text);
    this.#pointed = -1;
    this.chosen = place === undefined ? this.#tokenAtCaret() : this.#tokenAt(place);
    this.#list.show(result);
    this.#list.select(this.chosen);
    const wasTyped = old?.text !== result.text && document.activeElement === this.editor.box;
    this.#refresh(wasTyped);
  }

  /**
   * Takes the tokens away, and says why.
   * @param {string} reason
   */
  clear(reason) {
    this.#result = undefined;
    this.#faults = [];
    this.chosen = -1;
    this.#pointed = -1;
    this.#list.show(undefined);
    this.#refresh(false);
    this.#details.replaceChildren(element("span", "error", reason));
  }

  /**
   * Returns which token is at index, or -1.
   * @param {number | undefined} index Into the editor's text.
   */
  #tokenAt(index) {
    const tokens = this.#result?.tokens ?? [];
    const at = this.#since.backward(index ?? -1);
    const found = firstWhere(tokens, ({ to }) => to > at);
    return (tokens[found]?.from ?? Infinity) <= at ? found : -1;
  }

  /** Takes the token after the caret, unless it is skipped and the one before is not. */
  #tokenAtCaret() {
    const near = [this.#tokenAt(this.#caret), this.#tokenAt(this.#caret - 1)].filter((index) => index >= 0);
    return near.find((index) => !this.#result?.tokens[index]?.skipped) ?? near[0] ?? -1;
  }

  /** @param {number} index */
  #point(index) {
    if (this.#result && index !== this.#pointed) {
      this.#pointed = index;
      this.#refresh(index >= 0);
    }
  }

  /**
   * @param {number} index
   * @param {boolean} play
   */
  #choose(index, play) {
    if (this.#result && (play || index !== this.chosen)) {
      this.chosen = index;
      this.#pointed = -1;
      this.#list.select(index);
      this.#refresh(true);
      this.#listeners.onChoose(play);
    }
  }

  /**
   * @param {number} index
   * @param {boolean} play
   */
  #chooseFromList(index, play) {
    this.editor.reveal(this.#since.forward(this.#result?.tokens[index]?.from ?? 0));
    this.#choose(index, play);
  }

  /**
   * Shows the token that is pointed at, or else the chosen one.
   * @param {boolean} byUser The user has just turned to this token, so the spec may scroll to its rule.
   */
  #refresh(byUser) {
    const token = this.#result?.tokens[this.#pointed >= 0 ? this.#pointed : this.chosen];
    this.editor.paint();
    this.#details.replaceChildren(...this.#facts(token));
    this.#listeners.onRule(token?.rule ?? -1, byUser);
  }

  /** @param {Token | undefined} token */
  #facts(token) {
    if (!token || !this.#result) {
      return [element("span", "quiet", "Point at a token to see what it is. Choose one to step through it.")];
    }
    const { outline, text } = this.#result;
    const kind = outline.kinds[token.kind] ?? "";
    const tags = outline.tags[token.kind] ?? [];
    const rule = outline.rules[token.rule];
    const facts = [
      element("span", `chip ${kindClass(token.kind, token.skipped)}`, token.skipped ? `${kind}, skipped` : kind),
      element("code", "", excerpt(text.slice(token.from, token.to)) || "(no text)"),
    ];
    // What matters most comes first, since the rest may have to be scrolled to.
    if (token.value) {
      facts.push(fact("value", element("code", "", token.value)));
    }
    if (token.error) {
      facts.push(element("span", "error", token.error));
    }
    if (token.errorName) {
      facts.push(fact("is", element("code", "", `Err${token.errorName}`)));
    }
    if (tags.length > 0) {
      facts.push(fact("tags", tags.join(", ")));
    }
    facts.push(
      fact("at", `${token.line}:${token.column}`),
      fact("mode", outline.modes[token.mode] ?? ""),
      fact("rule", rule ? `on line ${rule.line}` : "none"),
    );
    for (const group of token.groups ?? []) {
      facts.push(fact(`group ${group.name}`, element("code", "", excerpt(group.text) || "(empty)")));
    }
    return facts;
  }

  /**
   * @param {Span} line
   * @returns {Decoration}
   */
  #decorate(line) {
    const tokens = this.#result?.tokens ?? [];
    const first = firstWhere(tokens, ({ to }) => this.#since.forward(to) >= line.from);
    const end = firstWhere(tokens, ({ from }) => this.#since.forward(from) >= line.to);
    const marks = tokens.slice(first, end).map((token, i) => this.#mark(token, first + i));

    const firstFault = firstWhere(this.#faults, ({ from }) => this.#since.forward(from) >= line.from);
    const faultsEnd = firstWhere(this.#faults, ({ from }) => this.#since.forward(from) >= line.to);
    const faults = this.#faults.slice(firstFault, faultsEnd);
    for (const fault of faults.filter(({ needsMark }) => needsMark)) {
      marks.push({ ...this.#since.move(fault), className: "fault" });
    }
    return faults[0] ? { marks, className: "error", note: faults[0].message } : { marks };
  }

  /**
   * @param {Token} token
   * @param {number} index Among all tokens.
   * @returns {Mark}
   */
  #mark(token, index) {
    let className = `token ${kindClass(token.kind, token.skipped)}`;
    if (index === this.chosen) {
      className += " chosen";
    }
    if (index === this.#pointed) {
      className += " pointed";
    }
    return { ...this.#since.move(token), className };
  }
}
