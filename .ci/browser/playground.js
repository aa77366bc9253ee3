// Starts kleene play on files in a scratch folder, and opens its page in headless Chromium.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

/** @import { Browser, BrowserContextOptions } from "playwright-core" */

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** .ci/page builds it. */
export const kleene = join(root, ".ci/browser/build/kleene");

/** @param {string} name */
export function example(name) {
  return readFileSync(join(root, "examples", name, "lexer.yaml"), "utf8");
}

export function launch() {
  const executablePath = execFileSync("sh", ["-c", 'command -v "${CHROMIUM:-chromium}"'], { encoding: "utf8" }).trim();
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/** @typedef {BrowserContextOptions & {spec?: string | Buffer, input?: string | Buffer}} Setup */

/**
 * @param {Browser} browser
 * @param {Setup} setup
 */
export async function open(browser, { spec, input, ...options }) {
  const folder = mkdtempSync(join(tmpdir(), "kleene-play-"));
  const paths = { spec: join(folder, "lexer.yaml"), input: join(folder, "input.txt") };
  const args = ["play", "-open=false"];
  for (const [path, content] of /** @type {const} */ ([[paths.spec, spec], [paths.input, input]])) {
    if (content !== undefined) {
      writeFileSync(path, content);
      args.push(path);
    }
  }
  // With no PATH, there is no Graphviz.
  const server = spawn(kleene, args, { cwd: folder, env: {}, stdio: ["ignore", "pipe", "inherit"] });
  const exited = once(server, "exit");
  const [firstLine] = await Promise.race([once(createInterface(server.stdout), "line"), exited]);
  const url = /http:\S+/.exec(firstLine)?.[0] ?? "";

  const context = await browser.newContext({ viewport: { width: 1360, height: 860 }, reducedMotion: "reduce", ...options });
  const page = await context.newPage();
  /** @type {string[]} What no test may cause: script errors, breaches of the content policy, and requests to elsewhere. */
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.stack ?? error.message));
  page.on("console", (message) => message.text().includes("Content Security Policy") && faults.push(message.text()));
  page.on("request", (request) => request.url().includes(url) || faults.push(`a request to ${request.url()}`));
  await page.goto(url);

  async function stop() {
    server.kill("SIGINT");
    return (await exited)[0];
  }

  async function close() {
    await context.close();
    await stop();
    rmSync(folder, { recursive: true });
    if (faults.length > 0) {
      throw new Error(faults.join("\n"));
    }
  }

  return { page, paths, folder, url, stop, close };
}
