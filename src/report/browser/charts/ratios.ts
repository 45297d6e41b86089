import * as Plot from "@observablehq/plot";
import { change } from "../format.js";
import type { Chart } from "../panel.js";
import { BLUE, GREY, INK, ORANGE, plot, rowLabels, TIP, withLegend } from "./theme.js";

/** A ratio with its 95% interval, where 1 is no effect. */
export interface Estimate {
  readonly ratio: number;
  readonly low: number;
  readonly high: number;
}

export interface RatioRow extends Estimate {
  readonly label: string;
  readonly tip: string;
  /** The uncorrected ratio, drawn as a cross. */
  readonly naive?: number | null;
}

/** Intervals run off the chart here, so that one wild row cannot squash the rest. */
const HIGHEST_DRAWN = 3;

export function isClear({ low, high }: Estimate): boolean {
  return low > 1 || high < 1;
}

export function interval({ low, high }: Estimate): string {
  return `${change(low - 1)} to ${change(high - 1)}`;
}

export function ratios(rows: readonly RatioRow[]): Chart {
  const colour = (row: RatioRow) => (!isClear(row) ? GREY : row.ratio > 1 ? ORANGE : BLUE);
  const drawn = rows.flatMap((row) => [row.low, row.high, row.naive ?? 1]);
  const limit = Math.max(HIGHEST_DRAWN, ...rows.map((row) => row.ratio));
  const domain = [Math.min(0.9, ...drawn) - 1, Math.min(limit, Math.max(1.1, ...drawn)) - 1];
  return (width) => {
    const labels = rowLabels(
      rows.map((row) => row.label),
      width,
    );
    const y = (_: RatioRow, index: number) => index;
    const x = (key: "ratio" | "low" | "high" | "naive") => (row: RatioRow) => (row[key] ?? Number.NaN) - 1;
    const chart = plot({
      width,
      height: rows.length * (rows.length > 6 ? 32 : 44) + 34,
      marginTop: 4,
      marginLeft: labels.margin,
      marginRight: 56,
      x: {
        domain,
        clamp: true,
        grid: true,
        inset: 6,
        ticks: width < 420 ? 3 : 5,
        tickSize: 0,
        tickFormat: change,
        label: null,
      },
      y: labels.scale,
      marks: [
        labels.axis,
        Plot.ruleX([0], { stroke: INK }),
        Plot.ruleY(rows, { y, x1: x("low"), x2: x("high"), stroke: colour, strokeWidth: 2.5, strokeLinecap: "round" }),
        Plot.dot(rows, { y, x: x("naive"), symbol: "times", stroke: INK, r: 3.5, strokeWidth: 1.2 }),
        Plot.dot(rows, { y, x: x("ratio"), fill: colour, stroke: "white", r: 6 }),
        Plot.text(rows, {
          y,
          frameAnchor: "right",
          dx: 54,
          fontWeight: 600,
          text: (row: RatioRow) => change(row.ratio - 1),
        }),
        Plot.tip(rows, Plot.pointerY({ y, x: x("ratio"), ...TIP, title: "tip" })),
      ],
    });
    return withLegend(chart, [
      ["Lower", BLUE],
      ["Higher", ORANGE],
      ["Could be chance", GREY],
    ]);
  };
}
