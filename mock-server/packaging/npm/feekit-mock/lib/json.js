"use strict";
// JSON whose numbers keep their digits. Node 20 has no JSON.rawJSON, so such a number passes through
// JSON.stringify and JSON.parse as a string that starts with a mark.

const { randomUUID } = require("node:crypto");

const MARK = randomUUID();
const MARKED = new RegExp(`"${MARK}([^"]+)"`, "g");
const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

class ExactNumber {
  /** @param {string} text */
  constructor(text) {
    if (typeof text !== "string" || !NUMBER.test(text)) {
      throw new TypeError(`an ExactNumber takes a string such as "12.50", not ${String(text)}`);
    }
    /** @readonly */
    this.text = text;
    Object.freeze(this);
  }

  toString() {
    return this.text;
  }
}

/**
 * @param {unknown} document
 * @returns {string}
 */
function stringify(document) {
  const text = JSON.stringify(document, (key, value) => {
    if (typeof value === "number" && !Number.isFinite(value)) {
      throw new TypeError(`${key} is ${value}, which is not a JSON number`);
    }
    return value instanceof ExactNumber || typeof value === "bigint" ? `${MARK}${value}` : value;
  });
  return (text ?? "null").replace(MARKED, "$1");
}

/**
 * @param {string} text
 * @returns {any}
 */
function parse(text) {
  const marked = text.replace(STRING_OR_NUMBER, (token) =>
    token.startsWith('"') || String(Number(token)) === token ? token : `"${MARK}${token}"`,
  );
  return JSON.parse(marked, (_, value) =>
    typeof value === "string" && value.startsWith(MARK)
      ? new ExactNumber(value.slice(MARK.length))
      : value,
  );
}

module.exports = { ExactNumber, parse, stringify };
