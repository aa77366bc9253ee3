// Reads paths, one a line, and prints a line of each file's tokens as a full parse by acorn finds them.
// Node carries acorn: run this with node --expose-internals.
"use strict";

const fs = require("node:fs");
const acorn = require("internal/deps/acorn/acorn/dist/acorn");

/** @typedef {{type: {label: string, keyword?: string}, start: number, end: number}} Token */

/** @type {Record<string, string>} */
const sorts = { name: "Word", privateId: "PrivateName", num: "Number", string: "String", regexp: "Regex" };

/**
 * @param {string} text
 * @param {"script" | "module"} sourceType
 * @returns {string}
 */
function describe(text, sourceType) {
  /** @type {Token[]} */
  const tokens = [];
  acorn.parse(text, { ecmaVersion: "latest", sourceType, allowReturnOutsideFunction: true, onToken: tokens });
  let units = 0;
  let bytes = 0;
  /** @param {number} offset in UTF-16, and no less than the last one */
  const inBytes = (offset) => {
    bytes += Buffer.byteLength(text.slice(units, offset));
    units = offset;
    return bytes;
  };
  const described = [];
  for (let i = 0; tokens[i].type.label !== "eof"; i++) {
    const { type, start } = tokens[i];
    let sort = type.keyword ? "Word" : (sorts[type.label] ?? "Punctuator");
    // acorn gives a template's text and the marks around it as three tokens.
    if (["template", "invalidTemplate"].includes(tokens[i + 1].type.label)) {
      sort = "Template";
      i += 2;
    }
    described.push(`${sort} ${inBytes(start)} ${inBytes(tokens[i].end)}`);
  }
  return described.join(";");
}

/**
 * @param {string} path
 * @returns {string}
 */
function describeFile(path) {
  const text = fs.readFileSync(path, "utf8");
  try {
    return describe(text, "module");
  } catch {
    try {
      return describe(text, "script");
    } catch (error) {
      return `invalid: ${error}`;
    }
  }
}

for (const path of fs.readFileSync(0, "utf8").split("\n").filter(Boolean)) {
  console.log(describeFile(path));
}
