import * as Plot from "@observablehq/plot";
import type { Chart } from "../panel.js";
import { BLUE, GAP, ORANGE, plot, TIP, withLegend } from "./theme.js";

export interface Moment {
  readonly start: Date;
  readonly days: number;
  /** One for each series. None where the files do not cover the period. */
  readonly values: readonly number[];
  readonly isPart: boolean;
  readonly tip: string;
}

const DAY_MS = 86_400_000;
const MOST_DOTS = 45;
const colourOf = (series: number) => (series === 0 ? BLUE : ORANGE);

export function timeline(moments: readonly Moment[], series: readonly string[]): Chart {
  const after = (share: number) => (moment: Moment) => new Date(+moment.start + share * moment.days * DAY_MS);
  const isDaily = moments.every((moment) => moment.days === 1);
  const x = after(isDaily ? 0 : 0.5);
  const isGap = (moment?: Moment) => !moment || moment.values.length === 0;
  const gaps = moments.filter((moment) => isGap(moment));
  // A period between two gaps has no line to show it.
  const dotted = moments.filter(
    (moment, index) =>
      moments.length <= MOST_DOTS || moment.isPart || (isGap(moments[index - 1]) && isGap(moments[index + 1])),
  );
  const lines = series.flatMap((_, index) => {
    const line = { x, y: (moment: Moment) => moment.values[index], stroke: colourOf(index) };
    return [
      Plot.lineY(moments, { ...line, strokeWidth: 2 }),
      Plot.dot(dotted, { ...line, r: 3, fill: (moment: Moment) => (moment.isPart ? "white" : line.stroke) }),
    ];
  });
  const keys = series.map((name, index) => [name, colourOf(index)] as const);
  return (width) =>
    withLegend(
      plot({
        width,
        height: width < 500 ? 230 : 270,
        marginTop: 10,
        marginRight: 12,
        marginBottom: 36,
        marginLeft: 46,
        x: {
          type: "utc",
          label: null,
          inset: 8,
          ticks: isDaily && moments.length < 8 ? "day" : Math.min(width / 90, moments.length),
        },
        y: { zero: true, nice: true, grid: true, label: null, ticks: 5, tickSize: 0 },
        marks: [
          Plot.rectX(gaps, { x1: after(isDaily ? -0.5 : 0), x2: after(isDaily ? 0.5 : 1), fill: GAP, stroke: GAP }),
          Plot.ruleY([0], { strokeOpacity: 0.4 }),
          ...lines,
          Plot.ruleX(moments, Plot.pointerX({ x, strokeOpacity: 0.3 })),
          Plot.tip(moments, Plot.pointerX({ x, y: (moment: Moment) => moment.values[0] ?? 0, ...TIP, title: "tip" })),
        ],
      }),
      gaps.length > 0 ? [...keys, ["Not covered by the loaded files", GAP]] : keys,
    );
}
