import { el, present, withCode } from "../../page/browser/dom.js";
import type { Filter } from "./selection.js";

export type Chart = (width: number) => Element;

export interface Panel {
  readonly id: string;
  /** The finding, or failing that what is shown. */
  readonly title: string;
  readonly subtitle?: string;
  readonly isWide?: boolean;
  readonly isSimulated?: boolean;
  /** The filters that its figures do not follow. */
  readonly ignores?: readonly (keyof Filter)[];
  readonly chart?: Chart;
  /** Shown as it is, under any chart. */
  readonly content?: Element;
  /** The chart's numbers, made when the reader asks for them. */
  readonly numbers?: () => Element;
  readonly notes?: readonly (string | false | undefined)[];
}

export interface Setting {
  readonly filter: Filter;
  readonly isDemo: boolean;
}

/** For figures that are worked out over everything loaded. */
export const BOTH_FILTERS = ["borough", "year"] as const;

const UNFILTERED = {
  borough: "All boroughs: the borough filter does not apply",
  year: "All years: the year filter does not apply",
};
const PRINT_WIDTHS = { wide: 1040, narrow: 495 };
const NARROWEST = 240;
const charts = new WeakMap<Element, Chart>();

/** A panel with nothing to draw says why, and what to do about it. */
export function emptyPanel(id: string, title: string, remedy: string): Panel {
  return { id, title, content: el("p", { class: "empty" }, ...withCode(remedy)) };
}

/** Panels stand two abreast, and one that is left over takes the whole row. */
export function panelGrid(panels: readonly Panel[], setting: Setting): HTMLElement {
  const narrow = panels.filter((panel) => !panel.isWide);
  const leftOver = narrow.length % 2 === 1 ? narrow.at(-1) : undefined;
  return el(
    "div",
    { class: "panels" },
    ...panels.map((panel) => panelElement(panel === leftOver ? { ...panel, isWide: true } : panel, setting)),
  );
}

function panelElement(panel: Panel, { filter, isDemo }: Setting): HTMLElement {
  const hasFigures = Boolean(panel.chart ?? panel.subtitle);
  const badges = present([
    isDemo && hasFigures && el("span", { class: "badge warn" }, "Demo data"),
    panel.isSimulated && el("span", { class: "badge warn" }, "Simulated claims"),
    ...(panel.ignores ?? []).map(
      (name) => filter[name] !== undefined && el("span", { class: "badge" }, UNFILTERED[name]),
    ),
  ]);
  const frame = panel.chart && el("div", { class: "chart" });
  if (frame && panel.chart) charts.set(frame, panel.chart);
  return el(
    "article",
    { id: panel.id, class: panel.isWide ? "panel wide" : "panel" },
    el("h3", {}, panel.title),
    el("p", { class: "subtitle" }, el("span", {}, panel.subtitle), ...badges),
    el("div", { class: "body" }, frame, panel.content),
    ...present(panel.notes ?? []).map((note) => el("p", { class: "note" }, ...withCode(note))),
    panel.numbers && disclosure(panel.numbers),
  );
}

function disclosure(numbers: () => Element): HTMLElement {
  const summary = el("summary", {}, "Show the numbers");
  const details = el("details", {}, summary);
  details.addEventListener("toggle", () => details.replaceChildren(summary, numbers()), { once: true });
  return details;
}

/** Charts are drawn at the width that they get, so that their text keeps its size. */
export function drawCharts(medium: "screen" | "print"): void {
  const frames = [...document.querySelectorAll(".chart")];
  const printWidth = (frame: Element) => PRINT_WIDTHS[frame.matches(".wide .chart:only-child") ? "wide" : "narrow"];
  const widths = frames.map((frame) =>
    medium === "print" ? printWidth(frame) : Math.max(frame.clientWidth, NARROWEST),
  );
  frames.forEach((frame, index) => {
    frame.replaceChildren(charts.get(frame)?.(widths[index] ?? 0) ?? "");
  });
}
