// Uses the playground as a person does: with the pointer, the keyboard and an editor of their own.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { after, test } from "node:test";
import { example, kleene, launch, open } from "./playground.js";

/** @import { Locator, Page } from "playwright-core" */
/** @import { Setup } from "./playground.js" */

const browser = await launch();
after(() => browser.close());

/**
 * @param {string} name
 * @param {Setup} setup
 * @param {(playground: Awaited<ReturnType<typeof open>>) => Promise<void>} body
 */
function scenario(name, setup, body) {
  test(name, async () => {
    const playground = await open(browser, setup);
    try {
      await body(playground);
    } finally {
      await playground.close();
    }
  });
}

/**
 * Waits until some element that the selector finds has the text.
 * @param {Page} page
 * @param {string} selector
 * @param {string | RegExp} hasText
 */
async function shows(page, selector, hasText) {
  try {
    await page.locator(selector, { hasText }).first().waitFor({ timeout: 20_000 });
  } catch {
    const shown = await page.locator(selector).allTextContents();
    assert.fail(`${selector} does not show ${hasText}, but ${JSON.stringify(shown)}`);
  }
}

/**
 * The text box lies over the coloured text, so the pointer is moved by place.
 * @param {Locator} piece
 * @returns {Promise<[number, number]>}
 */
async function middleOf(piece) {
  const box = await piece.first().boundingBox();
  assert.ok(box);
  return [box.x + box.width / 2, box.y + box.height / 2];
}

/**
 * @param {Page} page
 * @param {string} id Of a text box.
 * @param {string} text
 */
async function append(page, id, text) {
  await page.focus(`#${id}`);
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.type(text);
}

const words = `# Words and numbers.
tokens:
  - {name: Space, pattern: '\\s+', skip: true}
  - {name: Word, pattern: '[a-z]+'}
  - {name: Number, pattern: '(?P<whole>\\d+)(\\.\\d+)?'}
  - {name: Dot, literal: .}
`;

scenario("the starter works with no files, and Ctrl+C ends the command", {}, async ({ page, folder, stop }) => {
  await shows(page, "#verdict", "1 test passed");
  await shows(page, "#canvas .state.lit", "KwIf");
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#save")]);
  assert.equal(readFileSync(await download.path(), "utf8"), await page.inputValue("#spec"));
  assert.deepEqual(readdirSync(folder), []);
  assert.equal(await stop(), 0);
  await shows(page, "#status", "does not answer");
});

scenario("the tokens are those of kleene scan", {
  spec: example("template"),
  input: '\uFEFFlet "😀${1..2}"\r\n<<A\r\n?',
}, async ({ page, paths }) => {
  const listed = spawnSync(kleene, ["scan", "-json", paths.spec, paths.input], { encoding: "utf8" }).stdout;
  await shows(page, "#input-traits", "byte-order mark, CRLF");
  await shows(page, "#token-count", "11 tokens");
  await page.focus("#tokens");
  for (const record of listed.trim().split("\n")) {
    const { kind, line, column } = JSON.parse(record);
    await shows(page, "#details", new RegExp(`^${kind}.*at ${line}:${column}mode`));
    await page.keyboard.press("ArrowDown");
  }
  const coloured = await page.locator("#input-pane .token:not(.kind-skipped)").allTextContents();
  assert.deepEqual(coloured, ["let", '"', "😀", "${", "1", "..", "2", "}", '"', "<<A ", "?"]);
});

scenario("pointing at a token tells of it, and lights its rule", { spec: words, input: "ab\n" }, async ({ page }) => {
  await shows(page, "#token-count", "1 token");
  await append(page, "input", " 12.5 x");
  await shows(page, ".token.chosen", "x");
  await page.mouse.move(...(await middleOf(page.locator(".token", { hasText: "12.5" }))));
  await shows(page, "#details", "Number12.5at 2:2mode Mainrule on line 5group whole 12");
  await shows(page, ".mirror .rule-line", "name: Number");
  const returned = page.locator(".token:not(.kind-skipped)");
  const colours = await returned.evaluateAll((tokens) => tokens.map((token) => getComputedStyle(token).color));
  assert.equal(colours[0], colours[2]);
  assert.notEqual(colours[0], colours[1]);
});

scenario("a broken spec shows its error, and the old result goes on working", {
  spec: words,
  input: "ab",
}, async ({ page }) => {
  await shows(page, "#token-count", "1 token");
  await append(page, "spec", "  - {name: If, patern: if}");
  await shows(page, ".mirror .error", /patern: if.*unknown key "patern".*did you mean "pattern"/);
  await shows(page, "#problems", /7:16unknown key.*did you mean/);
  await shows(page, "#input-pane .old-badge", "old result");
  await append(page, "input", " 1");
  await shows(page, "#token-count", "2 tokens");

  const tests = "tests:\n  - {input: a, tokens: [Word]}\n  - {input: if, tokens: [If]}";
  await page.fill("#spec", `${words}  - {name: If, pattern: if}\n${tests}`);
  await shows(page, "#verdict", /No errors.*1 warning.*1 of 2 tests failed/);
  await shows(page, ".mirror .warning", "can never win");
  await shows(page, ".mirror .passed", "input: a");
  await shows(page, ".mirror .error", "wanted If, got Word");
  assert.ok(await page.isHidden("#input-pane .old-badge"));
});

scenario("a token is stepped through at each stage", {
  spec: words,
  input: "a 12.x",
  reducedMotion: "no-preference",
}, async ({ page, paths }) => {
  await shows(page, ".token", "12");
  await page.mouse.click(...(await middleOf(page.locator(".token", { hasText: "12" }))));
  await shows(page, "#caption", 'Read "');
  await shows(page, "#caption", 'The token is Number "12"');
  await page.focus("#step");
  await page.keyboard.press("ArrowLeft");
  for (const stage of ["nfa", "nfa-noeps", "dfa", "min"]) {
    const shown = execFileSync(kleene, ["show", "-format", "json", "-stage", stage, paths.spec], { encoding: "utf8" });
    const { states } = JSON.parse(shown);
    await page.check(`[value=${stage}]`);
    await shows(page, "#drawing-size", new RegExp(`^${states.length} states`));
    assert.equal(await page.locator("#canvas .state").count(), states.length);
    await shows(page, "#caption", "Back up 1 character");
    await shows(page, "#tape .given-back", ".");
    await shows(page, "#canvas .state.lit", "Number");
  }
  await page.selectOption("#view-kind", "Dot");
  await shows(page, "#drawing-size", "2 states and 1 edge for Dot");
});

scenario("a large automaton follows the token, and a mode can be chosen", {
  spec: example("golang"),
  input: "1.5",
}, async ({ page }) => {
  await shows(page, "#drawing-size", "for Float");
  await page.fill("#spec", example("template"));
  await page.selectOption("#start-mode", "String");
  await page.selectOption("#view-mode", "String");
  await shows(page, "#details", /^Text1.5.*mode String/);
  await shows(page, "#drawing-size", "in mode String");
});

const asWindowsSavesIt = (/** @type {string} */ text) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`, "utf16le");

scenario("adding a test and saving keep the file's form", {
  spec: asWindowsSavesIt(words),
  input: "ab 1.",
}, async ({ page, paths, folder }) => {
  await page.click("#add-test");
  await shows(page, "#verdict", "1 test passed");
  await page.keyboard.press("ControlOrMeta+z");
  assert.equal(await page.inputValue("#spec"), words);
  await page.keyboard.press("ControlOrMeta+Shift+z");
  await shows(page, "#unsaved", "not saved");
  assert.deepEqual(readFileSync(paths.spec), asWindowsSavesIt(words));
  await page.keyboard.press("ControlOrMeta+s");
  await shows(page, "#status", "Saved");
  const added = "\ntests:\n  - input: 'ab 1.'\n    tokens: [Word: ab, Number: '1', Dot]\n";
  assert.deepEqual(readFileSync(paths.spec), asWindowsSavesIt(words + added));
  assert.deepEqual(readdirSync(folder), ["input.txt", "lexer.yaml"]);
  assert.ok(await page.isHidden("#unsaved"));
  execFileSync(kleene, ["check", "-strict", paths.spec]);
});

scenario("changes on disk show up, and never cost an edit", { spec: words, input: "ab" }, async ({ page, paths }) => {
  await shows(page, "#tokens", "Word");
  rmSync(paths.spec);
  await shows(page, "#status", "lexer.yaml");
  writeFileSync(paths.spec, words.replace("Word,", "Name,"));
  writeFileSync(paths.input, "cd");
  await shows(page, "#tokens", "Namecd");

  await append(page, "spec", "# mine");
  writeFileSync(paths.spec, `${words}# theirs`);
  await shows(page, "#spec-conflict", "changed on disk");
  await page.click("#save");
  await shows(page, "#status", "was not saved");
  assert.equal(readFileSync(paths.spec, "utf8"), `${words}# theirs`);
  await page.click("#spec-keep");
  await page.click("#save");
  await shows(page, "#status", "Saved");
  assert.match(readFileSync(paths.spec, "utf8"), /# mine$/);

  await append(page, "spec", " again");
  writeFileSync(paths.spec, words);
  await page.click("#spec-load");
  assert.equal(await page.inputValue("#spec"), words);
});

const withValues = String.raw`tokens:
  - {name: Space, pattern: '\s+', skip: true}
  - name: String
    pattern: '"(?P<value>[^"]*)"'
    tags: [Literal]
    replace: [{texts: {'\x41': A}}, {pattern: '\\.', error: {message: 'unknown escape {text}', name: BadEscape}}]
`;

scenario("values, tags and errors show, and go into a test", {
  spec: withValues,
  input: '"\\x41b" "c\nd\\qe"',
}, async ({ page, paths }) => {
  await shows(page, "#details", 'value "Ab"tags Literal');
  assert.deepEqual(await page.locator("#input-pane .fault").allTextContents(), ["\\"]);
  await shows(page, "#input-pane .mirror .error", /^d\\qe" 2:2: unknown escape \\q$/);
  await page.press("#tokens", "ArrowDown");
  await shows(page, "#details", "2:2: unknown escape \\qis ErrBadEscape");

  await page.click("#add-test");
  await shows(page, "#verdict", "1 test passed");
  await page.click("#save");
  await shows(page, "#status", "Saved");
  assert.match(readFileSync(paths.spec, "utf8"), /values: \[Ab, ''\]\n {4}errors: \['2:2: unknown escape \\q'\]\n$/);
  execFileSync(kleene, ["check", paths.spec]);
});

const markup = "<img src=x><b>&amp;";

scenario("markup stays text", {
  spec: `tokens: [{pattern: '${markup}|[<>&"]', error: '${markup}'}]\ntests: [{input: '${markup}', tokens: []}]`,
  input: markup,
}, async ({ page }) => {
  for (const selector of [".token", "#tokens", "#details", "#problems", "#caption", "#canvas"]) {
    await shows(page, selector, markup);
  }
  assert.equal(await page.locator("main img, main b:not(.fact b)").count(), 0);
});

scenario("limits give a message, and newer work replaces older", { spec: words, input: "ab" }, async ({ page }) => {
  await shows(page, "#tokens", "Word");
  const exploding = (/** @type {number} */ tail) => `tokens: [{name: A, pattern: '[ab]*a[ab]{${tail}}'}]`;
  for (let tail = 20; tail < 30; tail++) {
    await page.fill("#spec", exploding(tail));
  }
  await append(page, "input", " cd");
  await shows(page, "#token-count", "2 tokens");
  await shows(page, "#problems", "limit");
  await page.fill("#spec", exploding(30));
  await page.fill("#spec", words.replace("Word,", "Name,"));
  await shows(page, "#tokens", "Name");

  await page.fill("#input", "a".repeat(2 ** 20 + 1));
  await shows(page, "#details", "the input is too large");
  await page.fill("#input", "a");
  await shows(page, "#details", "Name");
});

const smallWindow = { width: 1100, height: 700 };

/**
 * @param {Page} page
 * @param {string} selector
 */
async function boxOf(page, selector) {
  const box = await page.locator(selector).first().boundingBox();
  assert.ok(box, selector);
  return { ...box, right: box.x + box.width, bottom: box.y + box.height };
}

/**
 * @param {Page} page
 * @param {string} part
 * @param {string} whole
 */
async function assertInside(page, part, whole) {
  const inner = await boxOf(page, part);
  const outer = await boxOf(page, whole);
  const overhang = Math.max(outer.x - inner.x, outer.y - inner.y, inner.right - outer.right, inner.bottom - outer.bottom);
  assert.ok(overhang < 1, `${part} reaches ${overhang} pixels out of ${whole}`);
}

scenario("the starter's automaton is whole, and examples can take its place", {
  viewport: smallWindow,
}, async ({ page }) => {
  await shows(page, "#canvas .state.lit", "KwIf");
  await assertInside(page, "#canvas svg", "#canvas");

  await page.selectOption("#starter", "json");
  await shows(page, "#tokens", "LBrace");
  assert.equal(await page.inputValue("#spec"), example("json"));

  await append(page, "spec", "# mine");
  await page.fill("#input", "x = 1");
  page.once("dialog", (dialog) => dialog.dismiss());
  await page.selectOption("#starter", "python");
  assert.equal(await page.inputValue("#starter"), "json");
  assert.match(await page.inputValue("#spec"), /# mine$/);
  page.once("dialog", (dialog) => dialog.accept());
  await page.selectOption("#starter", "python");
  await shows(page, "#tokens", "Namex");
});

scenario("errors and long lines stay inside a small window", {
  spec: words,
  input: "ab",
  viewport: smallWindow,
}, async ({ page }) => {
  await shows(page, "#token-count", "1 token");
  const before = await boxOf(page, "#spec");
  const long = `  - {name: Long, doc: ${"some words ".repeat(12)}, pattern: x, skp: true}\n`;
  await page.fill("#spec", `${words}  - {name: If, patern: if}\n  - {name: Do, pattern: '(do'}\n${long}`);
  await shows(page, "#verdict", /[3-9] errors/);
  assert.deepEqual(await boxOf(page, "#spec"), before);
  await page.click("#problems li:last-child button");
  await assertInside(page, ".underline:text('skp')", "#spec");
  await assertInside(page, ".note", "#spec");

  // The colours must wrap where the text box does, at any width.
  for (const x of [300, 417, 533, 850]) {
    await page.hover("#side-divider");
    await page.mouse.down();
    await page.mouse.move(x, 200);
    await page.mouse.up();
    assert.ok(Math.abs((await boxOf(page, "#spec-pane")).right - x) < 10);
    await page.click("#problems li:last-child button");
    await page.waitForTimeout(100);
    await page.mouse.dblclick(...(await middleOf(page.locator(".underline", { hasText: "skp" }))));
    assert.equal(await page.evaluate(() => getSelection()?.toString()), "skp");
  }
});

scenario("the keyboard reaches every control, in a narrow dark window", {
  spec: example("template"),
  viewport: { width: 360, height: 700 },
  colorScheme: "dark",
}, async ({ page }) => {
  await shows(page, "#caption", "The token is");
  const reached = [];
  for (let i = 0; i < 18; i++) {
    await page.keyboard.press("Tab");
    reached.push(await page.evaluate(() => document.activeElement?.id || document.activeElement?.getAttribute("name")));
  }
  assert.equal(
    reached.join(" "),
    "save spec start-mode add-test input show-skipped tokens " +
      "stage view-kind view-mode zoom-out zoom-fit zoom-in canvas step-back step-play step-on step",
  );
  const frames = page.locator("html, .pane");
  const clipped = await frames.evaluateAll((all) => all.filter((part) => part.scrollWidth > part.clientWidth).length);
  assert.equal(clipped, 0);
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const dark = await background();
  await page.emulateMedia({ colorScheme: "light" });
  assert.notEqual(await background(), dark);
});
