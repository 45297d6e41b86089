import type { TableRules } from "../../project/source-shape.js";
import type { Cells } from "../formats/table.js";
import { cleaner } from "../values/clean.js";
import { textOf } from "../values/codec.js";
import type { Binding } from "./bind.js";

type Swap = NonNullable<TableRules["swap"]>;

const CONVINCING_ROWS = 20;

/** Whether the file has the declared pair of columns under each other's names. Many rows outweigh a telling header. */
export function isSwapped(
  swap: Swap,
  header: readonly string[],
  bindings: readonly Binding[],
  sample: readonly Cells[],
): boolean {
  if (header.some((name) => swap.never_with_headers.includes(name.trim()))) return false;
  const valuesOf = (name: string | undefined) => {
    const binding = bindings.find(({ column }) => column.name === name);
    const index = binding?.indexes[0];
    if (!binding || index === undefined) return undefined;
    const clean = cleaner(binding.column);
    return sample.map((cells) => (clean(cells.at(index)) === null ? "" : textOf(cells.at(index) ?? "").trim()));
  };
  const [first = [], second = []] = swap.columns.map(valuesOf);
  const companions = valuesOf(swap.first_goes_with);
  // For each row that has a value: does it look like the first column's (1), the second's (-1), or either (0)?
  const look = (value: string, row: number) =>
    !value ? 0 : swap.second_looks_like?.test(value) ? -1 : companions?.[row] ? 1 : 0;
  const votes = [...first.map((value, row) => -look(value, row)), ...second.map(look)];
  const balance = votes.reduce((sum, vote) => sum + vote, 0);
  if (Math.abs(balance) >= CONVINCING_ROWS) return balance > 0;
  const telling = swap.with_headers.map((name) => name.toLowerCase());
  if (header.some((name) => telling.includes(name.trim().toLowerCase()))) return true;
  if (balance !== 0) return balance > 0;
  return Object.entries(swap.with_values).some(([name, pattern]) =>
    valuesOf(name)?.some((value) => pattern.test(value)),
  );
}

export function applySwap({ columns }: Swap, bindings: readonly Binding[]): Binding[] {
  const partnerOf = (name: string) =>
    bindings.find(({ column }) => column.name !== name && columns.includes(column.name));
  return bindings.map((binding) => {
    const { column } = binding;
    return columns.includes(column.name) ? { ...binding, ...partnerOf(column.name), column } : binding;
  });
}
