import * as Plot from "@observablehq/plot";
import { el } from "../../../page/browser/dom.js";
import { clock, rate } from "../format.js";
import type { Chart } from "../panel.js";
import { ORANGE, plot, RAMP, TIP } from "./theme.js";

export interface WeekCell {
  readonly dayName: string;
  readonly hour: number;
  readonly value: number;
  readonly tip: string;
}

export const WEEK = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];
export const HOURS = Array.from({ length: 24 }, (_, hour) => hour);

export function weekGrid(cells: readonly WeekCell[], peak: WeekCell): Chart {
  const highest = Math.max(...cells.map((cell) => cell.value));
  const at = { x: "hour", y: "dayName" };
  const ramp = el("i", { class: "ramp", style: `background:linear-gradient(to right,${RAMP})` });
  return (width) =>
    el(
      "div",
      {},
      el("p", { class: "legend" }, el("span", {}, "0", ramp, rate(highest))),
      plot({
        width,
        height: width < 420 ? 210 : 270,
        marginTop: 4,
        marginRight: 0,
        marginBottom: 24,
        marginLeft: 36,
        padding: 0,
        x: {
          domain: HOURS,
          ticks: HOURS.filter((hour) => hour % (width < 420 ? 6 : 3) === 0),
          tickFormat: clock,
          label: null,
          tickSize: 3,
        },
        y: { domain: WEEK, tickFormat: (name: string) => name.slice(0, 3), label: null, tickSize: 0 },
        color: { type: "linear", domain: [0, highest], range: RAMP },
        marks: [
          Plot.cell(cells, { ...at, fill: "value", inset: 0.75, rx: 2 }),
          Plot.cell([peak], { ...at, stroke: ORANGE, strokeWidth: 2.5, rx: 2 }),
          Plot.tip(cells, Plot.pointer({ ...at, ...TIP, title: "tip" })),
        ],
      }),
    );
}
