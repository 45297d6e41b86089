import stringWidth from "string-width";
import { printable } from "../text.js";
import type { TextRow } from "./columns.js";

interface Heading {
  readonly name: string;
  readonly isNumber: boolean;
}

export function drawTable(
  headings: readonly Heading[],
  rows: readonly TextRow[],
  width = Number.POSITIVE_INFINITY,
): string {
  if (headings.length === 0) return "";
  const names = headings.map(({ name }) => oneLine(name));
  const cells = rows.map((row) => row.map(oneLine));
  const widths = names.map((name, index) =>
    cells.reduce((widest, row) => Math.max(widest, widthOf(row[index] ?? "")), widthOf(name)),
  );
  const rule = (left: string, joint: string, right: string) =>
    left + widths.map((width) => "─".repeat(width + 2)).join(joint) + right;
  const line = (row: readonly string[]) =>
    `│ ${row.map((text, index) => pad(text, widths[index], headings[index]?.isNumber)).join(" │ ")} │`;
  const top = rule("┌", "┬", "┐");
  if (top.length > width && rows.length > 0) return drawRecords(names, cells);
  return [top, line(names), rule("├", "┼", "┤"), ...cells.map(line), rule("└", "┴", "┘")].join("\n");
}

/** A line for each value, for rows that are wider than the terminal. */
function drawRecords(names: readonly string[], rows: readonly (readonly string[])[]): string {
  const indent = Math.max(...names.map(widthOf));
  const record = (row: readonly string[]) => names.map((name, index) => `${pad(name, indent)} │ ${row[index]}`);
  return rows.map((row) => record(row).join("\n")).join(`\n${"─".repeat(indent)}─┼${"─".repeat(20)}\n`);
}

function oneLine(text: string | null): string {
  return printable(text ?? "").replaceAll("\n", "\\n");
}

function pad(text: string, width = 0, isRightAligned = false): string {
  const gap = " ".repeat(width - widthOf(text));
  return isRightAligned ? gap + text : text + gap;
}

/** Measuring wide and combining characters is slow, and most text has none. */
function widthOf(text: string): number {
  return /^[ -~]*$/.test(text) ? text.length : stringWidth(text);
}
