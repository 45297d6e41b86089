import type { Cells } from "../formats/table.js";
import type { Binding } from "../mapping/bind.js";
import { textOf } from "../values/codec.js";
import type { Assumptions } from "./assumptions.js";

/** Makes the function that picks a column's cell out of a row. `onExtracted` hears of each value that a pattern finds. */
export function columnReader(
  { indexes, extractions, constant }: Binding,
  { placeholders, dismissed }: Assumptions,
  onExtracted: () => void,
): (cells: Cells) => unknown {
  const [only] = indexes;
  if (only !== undefined && indexes.length === 1) return (cells) => cells.at(only);
  if (indexes.length + extractions.length === 0) return () => constant;
  const rules = extractions.filter(({ extraction }) => !dismissed.has(extraction));
  return (cells) => {
    for (const index of indexes) {
      const cell = cells.at(index);
      if (cell !== undefined) return cell;
    }
    for (const { parts, extraction } of rules) {
      const { pattern, template, unless_all } = extraction;
      const match = pattern.exec(parts.map((index) => textOf(cells.at(index) ?? "")).join(" "));
      if (!match) continue;
      const value = template?.replace(/\$(\d)/g, (_, group) => match[group] ?? "") ?? match.slice(1).join();
      if (unless_all && placeholders.get(extraction) !== false) placeholders.set(extraction, unless_all.test(value));
      onExtracted();
      return value;
    }
    return constant;
  };
}
