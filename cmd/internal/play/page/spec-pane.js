// The spec's editor, with its errors, warnings and tests.

import { Change } from "./change.js";
import { byId, element, plural } from "./dom.js";
import { Editor } from "./editor.js";

/** @import { Decoration, Mark } from "./editor.js" */
/** @import { Outline, Problem, Report, Span } from "./types.js" */

/** Colours YAML a line at a time, and only roughly: it is the server that reads the spec. */
const yamlPiece = /(?<comment>(?<!\S)#.*)|(?<text>(?<![^\s[{,:])(?:'(?:[^'\n]|'')*'?|"(?:[^"\\\n]|\\.)*"?))|(?<key>[\p{L}\d_]+(?=:\s))|[\p{L}\d_]+|(?<sign>[[\]{},:]|-(?=\s))/gu;

/** @param {Problem} problem */
function toneOf(problem) {
  return problem.warning ? "warning" : "error";
}

export class SpecPane {
  /** The latest check, and the text that it is about. */
  #checked = { text: "", problems: /** @type {Problem[]} */ ([]) };
  /** @type {{text: string, outline: Outline} | undefined} The latest check that found no error. */
  #good;
  #isBroken = false;
  #verdictLine = byId("verdict", HTMLElement);
  #litRule = -1;
  #sinceChecked = new Change("", "");
  #sinceGood = new Change("", "");

  editor = new Editor(byId("spec", HTMLTextAreaElement), (line) => this.#decorate(line));

  constructor() {
    this.editor.box.addEventListener("input", () => {
      this.#verdictLine.ariaBusy = "true";
      this.#noteEdits();
    });
    this.editor.box.addEventListener("keydown", (event) => this.#keepIndentation(event));
    this.editor.box.addEventListener("mousemove", (event) => this.#offerTooltip(event));
  }

  /**
   * @param {string} text
   * @param {Report} report
   */
  show(text, { problems, outline }) {
    this.#checked = { text, problems };
    this.#isBroken = !outline;
    if (outline) {
      this.#good = { text, outline };
    }
    const { box } = this.editor;
    const height = box.clientHeight;
    byId("problems", HTMLElement).replaceChildren(...problems.map((problem) => this.#listItem(problem)));
    this.#verdictLine.replaceChildren(...this.#verdict());
    this.#verdictLine.ariaBusy = "false";
    // A list of problems that has grown must not hide the line that is being typed.
    if (box.clientHeight < height && document.activeElement === box) {
      this.editor.reveal(box.selectionStart);
    }
    this.#noteEdits();
  }

  /**
   * Lights up a rule, or none for -1. The view follows unless the user is at work in the spec.
   * @param {number} index
   * @param {boolean} byUser The user has pointed at a token or chosen one.
   */
  light(index, byUser) {
    const isNew = index !== this.#litRule;
    this.#litRule = index;
    const rule = this.#good?.outline.rules[index];
    if (rule && byUser) {
      this.editor.reveal(this.#sinceGood.forward(rule.from));
    }
    if (isNew) {
      this.editor.paint();
    }
  }

  #noteEdits() {
    this.#sinceChecked = new Change(this.#checked.text, this.editor.text);
    this.#sinceGood = new Change(this.#good?.text ?? "", this.editor.text);
    this.editor.paint();
  }

  #verdict() {
    const tests = this.#good?.outline.tests ?? [];
    const failed = tests.filter((test) => !test.passed).length;
    const warnings = this.#checked.problems.filter((problem) => problem.warning).length;
    const errors = this.#checked.problems.length - warnings;
    const parts = [this.#isBroken ? element("span", "error", `✗ ${plural(errors, "error")}`) : element("span", "passed", "✓ No errors")];
    if (warnings > 0) {
      parts.push(element("span", "warning", `! ${plural(warnings, "warning")}`));
    }
    if (tests.length > 0) {
      const result = failed > 0 ? `✗ ${failed} of ${plural(tests.length, "test")} failed` : `✓ ${plural(tests.length, "test")} passed`;
      parts.push(this.#isBroken ? element("span", "", `${result} (old result)`) : element("span", failed > 0 ? "error" : "passed", result));
    }
    return parts;
  }

  /** @param {Problem} problem */
  #listItem(problem) {
    const button = element("button", "", element("span", "place", `${problem.line}:${problem.column}`), element("span", "", problem.message));
    if (problem.hint) {
      button.append(element("span", problem.hint.includes("\n") ? "hint table" : "hint", problem.hint));
    }
    button.addEventListener("click", () => {
      const at = this.#sinceChecked.forward(problem.from);
      this.editor.box.focus();
      this.editor.box.setSelectionRange(at, at);
      this.editor.revealColumn(at);
    });
    return element("li", toneOf(problem), button);
  }

  /**
   * @param {Span} line
   * @returns {Decoration}
   */
  #decorate(line) {
    const startsHere = (/** @type {Span} */ { from }) => line.from <= from && from < line.to;
    /** @type {Decoration} */
    const decoration = { marks: this.#syntax(line), className: "" };
    const test = this.#good?.outline.tests.find((test) => startsHere(this.#sinceGood.move(test)));
    if (test && !this.#isBroken) {
      decoration.className = test.passed ? "passed" : "error";
      decoration.note = test.passed ? "passed" : "failed";
    }
    const problems = this.#checked.problems.filter((problem) => startsHere(this.#sinceChecked.move(problem)));
    decoration.marks.push(...problems.map((problem) => ({ ...this.#sinceChecked.move(problem), className: "underline" })));
    const worst = problems.find((problem) => !problem.warning) ?? problems[0];
    if (worst) {
      decoration.className = toneOf(worst);
      decoration.note = worst.hint && !worst.hint.includes("\n") ? `${worst.message} · ${worst.hint}` : worst.message;
    }
    const rule = this.#good?.outline.rules[this.#litRule];
    const lit = rule && this.#sinceGood.move(rule);
    if (lit && lit.from < line.to && line.from < lit.to) {
      decoration.marks.push({ ...lit, className: "rule" });
      decoration.className += " rule-line";
    }
    return decoration;
  }

  /**
   * @param {Span} line
   * @returns {Mark[]}
   */
  #syntax(line) {
    return [...this.editor.text.slice(line.from, line.to).matchAll(yamlPiece)].flatMap((match) => {
      const name = Object.entries(match.groups ?? {}).find(([, text]) => text)?.[0];
      const from = line.from + match.index;
      return name ? [{ from, to: from + match[0].length, className: `yaml-${name}` }] : [];
    });
  }

  /**
   * The note after a long line is out of view, so the underlined text tells it too.
   * @param {MouseEvent} event
   */
  #offerTooltip(event) {
    const at = this.#sinceChecked.backward(this.editor.indexAt(event) ?? -1);
    const here = this.#checked.problems.filter(({ from, to }) => from <= at && at < to);
    this.editor.box.title = here.map(({ message, hint }) => `${message}\n${hint}`.trim()).join("\n");
  }

  /** @param {KeyboardEvent} event */
  #keepIndentation(event) {
    if (event.key !== "Enter" || event.isComposing || event.shiftKey || event.ctrlKey || event.metaKey || event.altKey) {
      return;
    }
    const before = this.editor.text.slice(0, this.editor.box.selectionStart);
    const indentation = /^ */.exec(before.slice(before.lastIndexOf("\n") + 1))?.[0] ?? "";
    if (document.execCommand("insertText", false, `\n${indentation}`)) {
      event.preventDefault();
    }
  }
}
