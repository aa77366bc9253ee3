// Requests to the kleene command, and the status line that tells of their failures.

import { byId } from "./dom.js";

/** @import { Topics } from "./types.js" */

/** The server's own message about a request that it could not serve. */
export class Refusal extends Error {}

/** The server did not answer at all. */
export class Unreachable extends Error {}

/** @type {Map<keyof Topics, AbortController>} */
const latest = new Map();

/**
 * Asks the server, and drops any older question on the topic. The server then stops that work.
 * @template {keyof Topics} T
 * @param {T} topic
 * @param {Topics[T]["question"]} question
 * @returns {Promise<Topics[T]["answer"]>}
 */
export async function ask(topic, question) {
  drop(topic);
  const controller = new AbortController();
  latest.set(topic, controller);
  let response, body;
  try {
    response = await fetch(`api/${topic}`, {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify(question),
      signal: controller.signal,
    });
    body = await response.text();
  } catch {
    controller.signal.throwIfAborted();
    throw new Unreachable("kleene play does not answer. Your text is still here; start it again with the same -addr.");
  }
  controller.signal.throwIfAborted();
  if (!response.ok) {
    throw new Refusal(body.trim());
  }
  return JSON.parse(body);
}

/**
 * Returns the server's message if error is a refusal, and throws any other error on.
 * @param {unknown} error
 */
export function reasonOf(error) {
  if (error instanceof Refusal) {
    return error.message;
  }
  throw error;
}

/** @param {keyof Topics} topic */
export function drop(topic) {
  latest.get(topic)?.abort();
}

const statusLine = byId("status", HTMLElement);

/**
 * @param {string} message
 * @param {"" | "passed" | "error"} tone
 */
export function tell(message, tone = "") {
  if (statusLine.textContent !== message) {
    statusLine.textContent = message;
  }
  statusLine.className = tone;
}

/**
 * Runs a task that asks the server. Its failure goes to the status line, unless a newer task has replaced it.
 * @param {() => Promise<void>} task
 */
export async function attempt(task) {
  try {
    await task();
  } catch (error) {
    if (error instanceof Refusal || error instanceof Unreachable) {
      tell(error.message, "error");
    } else if (!(error instanceof DOMException && error.name === "AbortError")) {
      throw error;
    }
  }
}
