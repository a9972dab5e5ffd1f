// Small parts that several views use.

import { byId, h } from "./dom.js";

let toastTimer = 0;

/**
 * @param {string} text
 * @param {"done" | "failed"} outcome
 */
export function toast(text, outcome = "done") {
  const element = byId("toast");
  element.replaceChildren(h("p", { class: outcome }, text));
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => element.replaceChildren(), outcome === "done" ? 2500 : 10_000);
}

/**
 * @param {string} label
 * @param {() => unknown} click
 * @param {string} className
 */
export const button = (label, click, className = "") =>
  h("button", { type: "button", class: className, click }, label);

/**
 * @param {string} label
 * @param {HTMLElement} control
 */
export const field = (label, control) =>
  h("label", { class: "field" }, h("span", {}, label), control);

/**
 * @param {[value: string, label: string][]} options
 * @param {() => unknown} [change]
 */
export const select = (options, change) =>
  h("select", { change }, ...options.map(([value, label]) => h("option", { value }, label)));

/** A choice of HTTP method, whose value is empty for any. */
export function methodSelect() {
  const element = select([["", "Any"]]);
  element.append(...["GET", "POST", "PUT", "PATCH", "DELETE"].map((name) => h("option", {}, name)));
  return element;
}

/**
 * @param {string} title
 * @param {string} summary
 * @param {Child[]} children
 */
export const card = (title, summary, ...children) =>
  h(
    "section",
    { class: "card", "aria-label": title },
    h("header", {}, h("h2", {}, title), summary && h("p", { class: "muted" }, summary)),
    ...children,
  );

/**
 * @param {string} title
 * @param {Child[]} children
 */
export const emptyState = (title, ...children) =>
  h("div", { class: "empty" }, h("h2", {}, title), ...children);

/** @param {string} text */
export const notice = (text) => h("p", { class: "notice" }, text);

/** @param {number | null} status */
export const statusBadge = (status) =>
  h("span", { class: `badge status-${String(status ?? 500)[0]}` }, String(status ?? "reset"));

/**
 * @param {string} text
 * @param {string} name What it is, for the button's label.
 */
export function copyable(text, name) {
  const block = h("pre", { class: "code" }, text);
  const copy = button("Copy", async () => {
    try {
      await navigator.clipboard.writeText(text);
      toast("Copied");
    } catch {
      // Browsers give the clipboard only to HTTPS and localhost.
      getSelection()?.selectAllChildren(block);
      toast("Selected. Press Ctrl+C or ⌘C to copy.");
    }
  });
  copy.ariaLabel = `Copy ${name}`;
  return h("div", { class: "copyable" }, block, copy);
}
