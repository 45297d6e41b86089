import { DAY_MS, HOUR_MS } from "./new-york/clock.js";
import type { Random } from "./random.js";

export interface Days {
  /** Midnight on the first day, as if the local clock were UTC. */
  readonly start: number;
  readonly days: number;
}

/** Returns a function that draws a whole second of the day `progress` (0 up to 1) of the way through the period. */
export function momentPicker({ start, days }: Days, hourWeights: readonly number[], random: Random) {
  const pickHour = random.picker(hourWeights.map((weight, hour) => [hour, weight] as const));
  return (progress: number) =>
    start + Math.floor(progress * days) * DAY_MS + pickHour() * HOUR_MS + random.below(3600) * 1000;
}

export function timestampText(moment: number): string {
  const text = new Date(moment).toISOString();
  return `${text.slice(0, 10)} ${text.slice(11, 19)}`;
}
