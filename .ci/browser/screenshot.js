// Takes docs/playground.png. Run .ci/page first, then: node .ci/browser/screenshot.js

import { join } from "node:path";
import { launch, open, root } from "./playground.js";

const spec = `tokens:
  - {name: Space, pattern: '\\s+', skip: true}
  - keywords: [in]
  - {name: Ident, pattern: '[a-z]+'}
  - {name: Int, pattern: '\\d+'}
  - {name: Float, pattern: '\\d+\\.\\d+(e-?\\d+)?'}
  - {name: String, pattern: '"([^"\\\\]|\\\\.)*"'}
  - literals: {Range: '..', Assign: '='}

tests:
  - {input: x in 1..2, tokens: [Ident, KwIn, Int, Range, Int]}
`;
const input = 'step = 2.5e-3\nname = "Kleene"\nindex in 10..20\n';

const browser = await launch();
const { page, close } = await open(browser, { spec, input, viewport: { width: 1240, height: 880 }, deviceScaleFactor: 1.5 });
await page.locator("#divider").press("ArrowUp");
await page.locator("#tokens [role=option]", { hasText: "Int10" }).click();
await page.locator("#tape", { hasText: "10.." }).waitFor();
await page.locator("#step").fill("5");
await page.locator("#step").blur();
await page.screenshot({ path: join(root, "docs/playground.png") });
await close();
await browser.close();
