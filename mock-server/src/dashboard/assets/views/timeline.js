// Each moment at which something changes starts a column. On a true scale, a rate that lasted for
// a second of a test would vanish beside one that lasted for months.

import { showRecord } from "../dialogs.js";
import { h } from "../dom.js";
import { dayOf, fullTime, timeOfDay } from "../time.js";

/** @type {WeakMap<Element, number[]>} When each column of a chart starts, in milliseconds. */
const columnStarts = new WeakMap();

export function legend() {
  const states = ["retired", "active", "scheduled"];
  const keys = states.map((state) => h("span", { class: `badge span-${state}` }, state));
  const hint = h("span", { class: "muted" }, "Changes are evenly spaced. Times are UTC.");
  return h("div", { class: "row grow" }, ...keys, hint);
}

/** @param {Timeline} timeline */
export function timeline({ title, note, lanes }) {
  return h(
    "section",
    { class: "sheet timeline", "aria-label": title },
    h("header", { class: "row" }, h("h3", {}, title), note && h("span", { class: "muted" }, note)),
    lanes.length > 0 ? chart(title, lanes) : h("p", { class: "muted" }, "No rates yet."),
  );
}

/**
 * @param {string} title
 * @param {Lane[]} lanes
 */
function chart(title, lanes) {
  const edges = lanes.flatMap(({ spans }) =>
    spans.flatMap(({ start, end }) => [start, end ?? start]),
  );
  const moments = [...new Set(edges)].sort();
  const columnOf = (/** @type {string} */ moment) => moments.indexOf(moment) + 1;

  /** @type {(lane: Lane, span: Span) => HTMLElement} */
  const bar = (lane, { label, start, end, state, record }) => {
    const period = `from ${fullTime(start)}${end ? ` until ${fullTime(end)}` : ""}`;
    const description = `${lane.label}: ${label}, ${state}, ${period}`;
    const element = h(
      "button",
      {
        class: `span span-${state}`,
        title: description,
        "aria-label": description,
        "data-key": `${title} ${lane.label} ${start}`,
        click: () => showRecord(`${lane.label}, ${state}`, record),
      },
      h("span", {}, label),
    );
    element.classList.toggle("endless", !end);
    element.style.gridColumn = `${columnOf(start)} / ${end ? columnOf(end) : -1}`;
    return element;
  };

  const ticks = moments.map((moment) =>
    h("time", { datetime: moment }, dayOf(moment), h("small", {}, timeOfDay(moment))),
  );
  const tracks = h(
    "div",
    { class: "tracks" },
    h("div", { class: "track ticks" }, ...ticks),
    ...lanes.map((lane) => h("div", { class: "track" }, ...lane.spans.map((s) => bar(lane, s)))),
    h("div", { class: "now" }, h("span", {}, "now")),
  );
  tracks.style.setProperty("--columns", String(moments.length));
  columnStarts.set(tracks, moments.map(Date.parse));
  return h(
    "div",
    { class: "chart" },
    h("div", { class: "lanes" }, ...lanes.map(laneLabel)),
    h("div", { class: "scroller" }, tracks),
  );
}

/** @param {Lane} lane */
function laneLabel({ label, more_before, more_after }) {
  const hidden = [more_before && "earlier", more_after && "later"].filter(Boolean).join(" and ");
  const words = label.split(/(?<=_)/).flatMap((word) => [word, h("wbr")]);
  return h("div", {}, h("span", {}, ...words), hidden && h("small", {}, `${hidden} not shown`));
}

/**
 * Moves the line of each chart, and scrolls a new chart to it.
 * @param {Element} container
 * @param {string} now
 */
export function placeNow(container, now) {
  for (const tracks of container.querySelectorAll(".tracks")) {
    const starts = columnStarts.get(tracks);
    if (!starts || !(tracks instanceof HTMLElement)) continue;
    const isNew = !tracks.style.getPropertyValue("--now");
    const share = columnsBefore(Date.parse(now), starts) / starts.length;
    tracks.style.setProperty("--now", String(share));
    const scroller = tracks.parentElement;
    if (isNew && scroller)
      scroller.scrollLeft = tracks.offsetWidth * share - scroller.clientWidth / 2;
  }
}

/**
 * @param {number} time
 * @param {number[]} starts
 */
function columnsBefore(time, starts) {
  const index = starts.findLastIndex((start) => start <= time);
  const [start, end] = [starts[index], starts[index + 1]];
  if (start === undefined) return -0.1;
  if (end === undefined) return time === start ? index : index + 0.5;
  return index + (time - start) / (end - start);
}
