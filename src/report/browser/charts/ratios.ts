import { change } from "../format.js";
import type { Chart } from "../panel.js";
import { ranges } from "./ranges.js";
import { BLUE, GREY, ORANGE, withLegend } from "./theme.js";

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

export function estimate(ratio: number | null, low: number | null, high: number | null): Estimate | undefined {
  return ratio === null || low === null || high === null ? undefined : { ratio, low, high };
}

export function isClear({ low, high }: Estimate): boolean {
  return low > 1 || high < 1;
}

export function effect(found?: Estimate): string {
  return change(found && found.ratio - 1);
}

export function interval(found?: Estimate): string {
  return found ? `${change(found.low - 1)} to ${change(found.high - 1)}` : "–";
}

export function ratios(rows: readonly RatioRow[]): Chart {
  const chart = ranges(
    rows.map((row) => ({
      ...row,
      value: row.ratio,
      mark: row.naive,
      colour: !isClear(row) ? GREY : row.ratio > 1 ? ORANGE : BLUE,
    })),
    {
      format: (ratio) => change(ratio - 1),
      reference: 1,
      ceiling: Math.max(HIGHEST_DRAWN, ...rows.flatMap((row) => [row.ratio, row.naive ?? 1])),
    },
  );
  return (width) =>
    withLegend(chart(width), [
      ["Fewer crashes", BLUE],
      ["More crashes", ORANGE],
      ["Could be chance", GREY],
    ]);
}
