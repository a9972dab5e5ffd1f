import { showRecord } from "../dialogs.js";
import { h } from "../dom.js";

/**
 * @param {string[]} columns
 * @param {Row[]} rows
 */
export function table(columns, rows) {
  const headings = [...columns, "Record"].map((title) => h("th", { scope: "col" }, title));
  return h(
    "div",
    { class: "sheet" },
    h(
      "table",
      {},
      h("thead", {}, h("tr", {}, ...headings)),
      h("tbody", {}, ...rows.map((row) => tableRow(columns, row))),
    ),
  );
}

/**
 * @param {string[]} columns
 * @param {Row} row
 */
function tableRow(columns, { cells, record }) {
  const title = `Record ${cells[0]?.text}`;
  const attributes = { class: "quiet", "data-key": title, "aria-label": `${title} as JSON` };
  return h(
    "tr",
    {},
    ...cells.map((cell, index) => h("td", { "data-column": columns[index] }, content(cell))),
    h("td", {}, h("button", { ...attributes, click: () => showRecord(title, record) }, "JSON")),
  );
}

/** @param {Cell} cell */
function content({ text, note, items, more }) {
  const lines = items?.flatMap(([label, value]) => [h("dt", {}, label), h("dd", {}, value)]);
  return h(
    "div",
    {},
    text && h("p", {}, text),
    lines && h("dl", { class: "pairs" }, ...lines),
    more && h("p", { class: "note" }, `The first ${items?.length}; there are more`),
    note && h("p", { class: "note" }, note),
    !text && !lines && !note && h("span", { class: "muted" }, "—"),
  );
}
