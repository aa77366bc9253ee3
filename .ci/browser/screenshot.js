// Takes docs/playground.png. Run .ci/page first, then: node .ci/browser/screenshot.js

import { join } from "node:path";
import { launch, open, root } from "./playground.js";

const spec = String.raw`tokens:
  - {name: Space, pattern: '\s+', skip: true}
  - keywords: [in]
  - {name: Ident, pattern: '[a-z]+'}
  - {name: Int, pattern: '\d+', tags: [Literal]}
  - {name: Float, pattern: '\d+\.\d+(e-?\d+)?', tags: [Literal]}
  - name: String
    pattern: '"(?P<value>([^"\\]|\\.)*)"'
    tags: [Literal]
    replace:
      - {pattern: '\\u(?P<digits>[[:xdigit:]]{4})', base: 16, as: char}
      - {pattern: '\\.', error: {message: 'unknown escape {text}'}}
  - literals: {Range: '..', Assign: '='}
`;
const input = String.raw`step = 2.5e-3
index in 10..20
name = "Caf\u00e9"
"C:\dir"
`;

const browser = await launch();
const viewport = { width: 1280, height: 900 };
const { page, close } = await open(browser, { spec, input, viewport, deviceScaleFactor: 1.5 });
await page.locator("#side-divider").press("ArrowLeft");
await page.locator("#tokens [role=option]", { hasText: "Int10" }).click();
await page.locator("#tape", { hasText: "10.." }).waitFor();
await page.locator("#step").fill("5");
await page.locator("#step").blur();
await page.locator("#tokens [role=option]", { hasText: "Caf" }).hover();
await page.screenshot({ path: join(root, "docs/playground.png") });
await close();
await browser.close();
