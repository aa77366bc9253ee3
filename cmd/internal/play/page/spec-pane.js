// The spec's editor, with its errors, warnings and tests.

import { Change } from "./change.js";
import { byId, element, plural } from "./dom.js";
import { Editor } from "./editor.js";

/** @import { Decoration, Mark } from "./editor.js" */
/** @import { Outline, Problem, Report, Span, Test } from "./types.js" */

/** These colour YAML a line at a time, and only roughly: it is the server that reads the spec. */
const yamlPieces = [
  /(?<comment>(?<!\S)#.*)/u,
  /(?<text>(?<![^\s[{,:])(?:'(?:[^'\n]|'')*'?|"(?:[^"\\\n]|\\.)*"?))/u,
  /(?<key>[\p{L}\d_]+(?=:\s))/u,
  /[\p{L}\d_]+/u,
  /(?<sign>[[\]{},:]|-(?=\s))/u,
];
const yamlPiece = new RegExp(yamlPieces.map(({ source }) => source).join("|"), "gu");

/**
 * @param {Span} span
 * @param {Span} line
 */
function startsIn(span, line) {
  return line.from <= span.from && span.from < line.to;
}

/** @param {string} hint */
function isTable(hint) {
  return hint.includes("\n");
}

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
    byId("problems", HTMLElement).replaceChildren(...problems.map((problem) => this.#listItem(problem)));
    this.#verdictLine.replaceChildren(...this.#verdict());
    this.#verdictLine.ariaBusy = "false";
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
    const warnings = this.#checked.problems.filter((problem) => problem.warning).length;
    const errors = this.#checked.problems.length - warnings;
    const parts = [];
    if (this.#isBroken) {
      parts.push(element("span", "error", `✗ ${plural(errors, "error")}`));
    } else {
      parts.push(element("span", "passed", "✓ No errors"));
    }
    if (warnings > 0) {
      parts.push(element("span", "warning", `! ${plural(warnings, "warning")}`));
    }
    const tests = this.#good?.outline.tests ?? [];
    if (tests.length > 0) {
      parts.push(this.#testsVerdict(tests));
    }
    return parts;
  }

  /** @param {Test[]} tests */
  #testsVerdict(tests) {
    const failed = tests.filter((test) => !test.passed).length;
    const all = plural(tests.length, "test");
    const result = failed > 0 ? `✗ ${failed} of ${all} failed` : `✓ ${all} passed`;
    if (this.#isBroken) {
      return element("span", "", `${result} (old result)`);
    }
    return element("span", failed > 0 ? "error" : "passed", result);
  }

  /** @param {Problem} problem */
  #listItem(problem) {
    const place = element("span", "place", `${problem.line}:${problem.column}`);
    const words = element("span", "", problem.message);
    const button = element("button", "", place, words);
    if (problem.hint) {
      words.append(" ", element("span", isTable(problem.hint) ? "hint table" : "hint", problem.hint));
    }
    button.addEventListener("click", () => {
      const at = this.#sinceChecked.forward(problem.from);
      this.editor.box.focus();
      this.editor.box.setSelectionRange(at, at);
      this.editor.reveal(at);
    });
    return element("li", toneOf(problem), button);
  }

  /**
   * @param {Span} line
   * @returns {Decoration}
   */
  #decorate(line) {
    /** @type {Decoration} */
    const decoration = { marks: this.#syntax(line), className: "" };
    // A problem has more to say than a test's result, and so overwrites it.
    this.#markTest(line, decoration);
    this.#markProblems(line, decoration);
    this.#markRule(line, decoration);
    return decoration;
  }

  /**
   * @param {Span} line
   * @param {Decoration} decoration
   */
  #markTest(line, decoration) {
    const test = this.#good?.outline.tests.find((test) => startsIn(this.#sinceGood.move(test), line));
    if (test && !this.#isBroken) {
      decoration.className = test.passed ? "passed" : "error";
      decoration.note = test.passed ? "passed" : "failed";
    }
  }

  /**
   * @param {Span} line
   * @param {Decoration} decoration
   */
  #markProblems(line, decoration) {
    const problems = this.#checked.problems.filter((problem) => startsIn(this.#sinceChecked.move(problem), line));
    for (const problem of problems) {
      decoration.marks.push({ ...this.#sinceChecked.move(problem), className: "underline" });
    }
    const worst = problems.find((problem) => !problem.warning) ?? problems[0];
    if (worst) {
      decoration.className = toneOf(worst);
      decoration.note = worst.hint && !isTable(worst.hint) ? `${worst.message} · ${worst.hint}` : worst.message;
    }
  }

  /**
   * @param {Span} line
   * @param {Decoration} decoration
   */
  #markRule(line, decoration) {
    const rule = this.#good?.outline.rules[this.#litRule];
    const lit = rule && this.#sinceGood.move(rule);
    if (lit && lit.from < line.to && line.from < lit.to) {
      decoration.marks.push({ ...lit, className: "rule" });
      decoration.className += " rule-line";
    }
  }

  /**
   * @param {Span} line
   * @returns {Mark[]}
   */
  #syntax(line) {
    const marks = [];
    for (const match of this.editor.text.slice(line.from, line.to).matchAll(yamlPiece)) {
      const group = Object.keys(match.groups ?? {}).find((name) => match.groups?.[name]);
      if (group) {
        const from = line.from + match.index;
        marks.push({ from, to: from + match[0].length, className: `yaml-${group}` });
      }
    }
    return marks;
  }

  /**
   * The note after a long line is cut short, so the underlined text tells it too.
   * @param {MouseEvent} event
   */
  #offerTooltip(event) {
    const at = this.#sinceChecked.backward(this.editor.indexAt(event) ?? -1);
    const here = this.#checked.problems.filter(({ from, to }) => from <= at && at < to);
    this.editor.box.title = here.map(({ message, hint }) => `${message}\n${hint}`.trim()).join("\n");
  }

  /** @param {KeyboardEvent} event */
  #keepIndentation(event) {
    const hasModifier = event.shiftKey || event.ctrlKey || event.metaKey || event.altKey;
    if (event.key !== "Enter" || event.isComposing || hasModifier) {
      return;
    }
    const before = this.editor.text.slice(0, this.editor.box.selectionStart);
    const line = before.slice(before.lastIndexOf("\n") + 1);
    const indentation = /^ */.exec(line)?.[0] ?? "";
    const wasTyped = document.execCommand("insertText", false, `\n${indentation}`);
    if (wasTyped) {
      event.preventDefault();
    }
  }
}
