import { formatDay } from "../values/calendar.js";

export interface Period {
  readonly first: string;
  readonly last: string;
}

/** Counts rows by day. The calendar's range bounds its size. */
export class DateTally {
  private readonly counts = new Map<number, number>();

  add(day: number): void {
    this.counts.set(day, (this.counts.get(day) ?? 0) + 1);
  }

  /** From the first to the last day that has at least this share of the busiest day's rows. */
  period(share = 0): Period | undefined {
    const busiest = [...this.counts.values()].reduce((most, count) => Math.max(most, count), 0);
    const days = [...this.counts].filter(([, count]) => count >= busiest * share).map(([day]) => day);
    days.sort((a, b) => a - b);
    const [first, last] = [days[0], days.at(-1)];
    return first === undefined || last === undefined ? undefined : { first: formatDay(first), last: formatDay(last) };
  }
}
