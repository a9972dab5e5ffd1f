// A quote or an invoice, set out as it would be on paper.

import { showRecord } from "../dialogs.js";
import { h } from "../dom.js";

/** @param {Bill} bill */
export function bill({ title, name, status, sections, total, notes, record }) {
  const attributes = { class: "quiet", "data-key": title, "aria-label": `${title} as JSON` };
  return h(
    "section",
    { class: "sheet bill", "aria-label": title },
    h(
      "header",
      { class: "row" },
      h("h3", {}, title),
      status && h("span", { class: "badge" }, status),
      h("span", { class: "muted grow" }, name),
      h("button", { ...attributes, click: () => showRecord(title, record) }, "JSON"),
    ),
    ...sections.filter(({ lines }) => lines.length > 0).map(section),
    entry("total", "Total", "", total),
    ...notes.map((note) => h("p", { class: "note" }, note)),
  );
}

/** @param {BillSection} section */
function section({ title, lines, unlisted, sum, subtracted }) {
  const signed = (/** @type {string} */ amount) => (subtracted ? negated(amount) : amount);
  return h(
    "div",
    { role: "group", "aria-label": title },
    entry("sum", title, "", signed(sum)),
    ...lines.map(({ label, detail, amount }) => entry("line", label, detail, signed(amount))),
    unlisted > 0 && h("p", { class: "note" }, `And ${unlisted.toLocaleString("en")} more`),
  );
}

/**
 * @param {"line" | "sum" | "total"} kind
 * @param {string} label
 * @param {string} detail
 * @param {string} amount
 */
function entry(kind, label, detail, amount) {
  return h(
    "p",
    { class: `bill-row bill-${kind}` },
    h("span", {}, label),
    h("span", { class: "muted" }, detail),
    h("span", { class: "bill-amount" }, amount),
  );
}

/**
 * Amounts stay text, so that no digit is lost.
 * @param {string} amount
 */
function negated(amount) {
  if (amount.startsWith("-")) return amount.slice(1);
  return /[1-9]/.test(amount) ? `-${amount}` : amount;
}
