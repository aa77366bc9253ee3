// Small helpers for building the page. Text always goes in as text, never as HTML.

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function byId(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) {
    throw new Error(`#${id} is not a ${type.name}`);
  }
  return found;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {...(Node | string)} children
 */
export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/**
 * Replaces the options of a menu, and keeps its choice if that is still there.
 * @param {HTMLSelectElement} select
 * @param {{value: string, label: string}[]} fixed The options that come first.
 * @param {string[]} names
 */
export function setOptions(select, fixed, names) {
  const options = [...fixed, ...names.map((name) => ({ value: name, label: name }))];
  if (options.length === select.length && options.every(({ value }, i) => select.options[i]?.value === value)) {
    return;
  }
  const choice = select.length > 0 ? select.value : undefined;
  const items = options.map(({ value, label }) => new Option(label, value, false, value === choice));
  select.replaceChildren(...items);
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function plural(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/**
 * Returns the start of a text on one line, with its white space made visible.
 * @param {string} text
 */
export function excerpt(text) {
  const most = 60;
  const shown = text
    .slice(0, most)
    .replaceAll("\n", "↵")
    .replaceAll("\t", "⇥")
    .replace(/^ +| +$/g, (spaces) => "␣".repeat(spaces.length));
  return text.length > most ? `${shown}…` : shown;
}

/**
 * Returns the number from least to most that is nearest to value. If the bounds cross, least wins.
 * @param {number} value
 * @param {number} least
 * @param {number} most
 */
export function clamp(value, least, most) {
  return Math.max(least, Math.min(value, most));
}

/** Reports whether the user has asked the system for less animation. */
export function prefersStillness() {
  return matchMedia("(prefers-reduced-motion)").matches;
}

/** The number of the kind Illegal. */
export const illegal = 1;

/** How many colours theme.css has for kinds. */
const colours = 9;

/**
 * Returns the class that gives a kind its colour.
 * @param {number} kind
 * @param {boolean} [skipped]
 */
export function kindClass(kind, skipped) {
  if (kind === illegal) {
    return "kind-illegal";
  }
  return skipped ? "kind-skipped" : `kind-${kind % colours}`;
}

/**
 * Returns the index of the first item that passes a test which all later items pass too, or the length.
 * @template T
 * @param {T[]} items
 * @param {(item: T, index: number) => boolean} passes
 */
export function firstWhere(items, passes) {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(/** @type {T} */ (items[middle]), middle)) {
      high = middle;
    } else {
      low = middle + 1;
    }
  }
  return low;
}
