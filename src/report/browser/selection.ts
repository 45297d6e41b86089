import type { NewYork, Slice } from "../data.js";

export type Filter = Partial<Slice>;

/** New York's data, and what the reader has picked of it. */
export interface Selection {
  readonly data: NewYork;
  readonly filter: Filter;
  /** The rows that the filter keeps. A row with no borough or no year is not filtered by it. */
  pick<Row extends Filter>(rows: readonly Row[]): Row[];
}

export function select(data: NewYork, filter: Filter): Selection {
  return { data, filter, pick: picker(filter) };
}

export function picker(filter: Filter): Selection["pick"] {
  const agrees = <Value>(wanted?: Value, found?: Value) =>
    wanted === undefined || found === undefined || wanted === found;
  return (rows) => rows.filter((row) => agrees(filter.borough, row.borough) && agrees(filter.year, row.year));
}
