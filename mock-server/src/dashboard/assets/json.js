// Lays JSON out from its text. Parsing it would turn 10.50 into 10.5, and round long ids.

import { h } from "./dom.js";

const TOKEN = /"(?:[^"\\]|\\.)*"?|[{[]\s*[}\]]|[{}[\],:]|[^\s"{}[\],:]+/gs;
const MAX_DEPTH = 12;

/**
 * Anything that is not JSON is shown as it came, since its flaw may be what the reader is after.
 * @param {string} text
 * @param {boolean} isCut
 */
export function bodyBlock(text, isCut) {
  const block = h("pre", { class: "code" });
  if (!/^\s*[{[]/.test(text) || !(isCut || isJson(text))) {
    block.append(text);
    return block;
  }
  const tokens = text.match(TOKEN) ?? [];
  let depth = 0;
  // A block for each line, so that a long one wraps under its own indent.
  const newLine = () => {
    const indent = 2 * Math.max(0, Math.min(depth, MAX_DEPTH));
    const element = h("span", { class: "json-line" }, " ".repeat(indent));
    element.style.setProperty("--hang", `${indent + 2}ch`);
    return block.appendChild(element);
  };
  let line = newLine();
  tokens.forEach((token, index) => {
    if (token === "{" || token === "[" || token === ",") {
      if (token !== ",") depth += 1;
      line.append(token);
      line = newLine();
    } else if (token === "}" || token === "]") {
      depth -= 1;
      line = newLine();
      line.append(token);
    } else if (token === ":") {
      line.append(": ");
    } else {
      const kind = tokens[index + 1] === ":" ? "key" : token[0] === '"' ? "string" : "literal";
      line.append(h("span", { class: `json-${kind}` }, token));
    }
  });
  return block;
}

/** @param {string} text */
function isJson(text) {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
