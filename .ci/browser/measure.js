// Measures how soon a keystroke shows, for docs/playground.md. Run .ci/page first, then: node .ci/browser/measure.js

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { example, launch, open } from "./playground.js";

const keystrokes = 30;
const goRoot = execFileSync("go", ["env", "GOROOT"], { encoding: "utf8" }).trim();
const input = readFileSync(join(goRoot, "src/go/scanner/scanner.go")).subarray(0, 20_000);

const browser = await launch();
const { page, close } = await open(browser, { spec: example("golang"), input });
await page.waitForSelector("#canvas svg");

/**
 * Runs in the page: the milliseconds from the next key to the frame after each of two parts has changed.
 * @returns {Promise<number[]>}
 */
async function timeNextKey() {
  /** @type {(id: string) => Promise<number>} */
  const painted = (id) => new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now())));
    });
    observer.observe(document.getElementById(id) ?? document, { childList: true });
  });
  /** @type {Promise<number>} */
  const pressed = new Promise((resolve) => addEventListener("keydown", (event) => resolve(event.timeStamp), { once: true }));
  const [start, ...ends] = await Promise.all([pressed, painted("token-count"), painted("tape")]);
  return ends.map((end) => end - start);
}

for (const [id, after] of /** @type {const} */ ([["input", "func (s *Scanner"], ["spec", "[break"]])) {
  await page.focus(`#${id}`);
  await page.locator(`#${id}`).evaluate((/** @type {HTMLTextAreaElement} */ box, after) => {
    const caret = box.value.indexOf(after) + after.length;
    box.setSelectionRange(caret, caret);
  }, after);
  const times = [];
  for (let i = 0; i < keystrokes; i++) {
    const timing = page.evaluate(timeNextKey);
    await page.waitForTimeout(150);
    await page.keyboard.press("x");
    times.push(await timing);
  }
  for (const [column, part] of ["tokens", "automaton"].entries()) {
    const sorted = times.map((row) => Math.round(row[column] ?? 0)).sort((a, b) => a - b);
    console.log(`${id} to ${part}: median ${sorted[keystrokes / 2]} ms, worst ${sorted.at(-1)} ms`);
  }
}
await close();
await browser.close();
