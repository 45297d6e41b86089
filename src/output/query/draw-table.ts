import stringWidth from "string-width";
import { printable } from "../../common/text.js";
import type { TextRow } from "./columns.js";
import { fitColumns, type Measured, tableWidth } from "./fit-columns.js";
import { toFootnotes } from "./footnotes.js";

interface Heading {
  readonly name: string;
  readonly isNumber: boolean;
}

export interface Layout {
  /** The terminal's width. Without one, a table is as wide as its values. */
  readonly width?: number;
  /** Rows that are too wide are turned on their side, instead of losing columns. */
  readonly keepsAll?: boolean;
  /** Long text goes on in further lines, instead of being cut short. */
  readonly wrapsText?: boolean;
  /** The columns that carry the finding. They come first, and stand alone where there is no room for all. */
  readonly main?: readonly string[];
  /** The columns to leave out first. */
  readonly spare?: readonly string[];
  /** How to see what was left out. */
  readonly remedy?: string;
}

interface DrawnColumn extends Heading {
  readonly cells: readonly string[];
  readonly width: number;
}

/** Long text is not made narrower than this, or than the second to keep a main column. Numbers are never cut. */
const LEAST_TEXT_WIDTH = 28;
const LEAST_MAIN_WIDTH = 16;

export function drawTable(headings: readonly Heading[], rows: readonly TextRow[], layout: Layout = {}): string {
  if (headings.length === 0) return "";
  const { width: room = Number.POSITIVE_INFINITY, keepsAll, main = [] } = layout;
  const columns = headings.map(({ name, isNumber }, index) => {
    const cells = rows.map((row) => oneLine(row[index] ?? null));
    return { name: oneLine(name), isNumber, cells, width: widest([oneLine(name), ...cells]) };
  });
  const place = ({ name }: Heading) => (main.includes(name) ? main.indexOf(name) : main.length);
  columns.sort((a, b) => place(a) - place(b));
  if (rows.length === 0 || tableWidth(columns.map(({ width }) => width)) <= room) return drawGrid(columns);
  return keepsAll ? drawRecords(columns) : drawFitted(columns, room, layout);
}

function drawFitted(given: readonly DrawnColumn[], room: number, layout: Layout): string {
  const { wrapsText, main = [], spare = [], remedy } = layout;
  // A note that is cut short warns of nothing, so it goes below the table, whole.
  const note = given.find(({ name, isNumber }) => name === "note" && !isNumber);
  const { marks, footnotes = [] } = (note && toFootnotes(note.cells)) ?? {};
  const columns = given
    .filter((column) => column !== note || column.cells.some(Boolean))
    .map((column) => (marks && column === note ? { ...column, cells: marks } : column));

  const isMainOnly = main.length > 0 && tableWidth(columns.map((column) => measure(column).least)) > room;
  const chosen = isMainOnly ? columns.filter(({ name }) => main.includes(name)) : columns;
  const measured = chosen.map((column) => measure(column, wrapsText, isMainOnly ? LEAST_MAIN_WIDTH : undefined));
  const widths = fitColumns(measured, room, spare);
  const shown = chosen.map((column, index) => ({ ...column, width: widths[index] ?? 0 })).filter(({ width }) => width);
  const linesOf = (text: string, width: number) => (wrapsText ? wrap(text, " ", width) : [text]);
  const leftOut = columns.filter((column) => !widths[chosen.indexOf(column)]).map(({ name }) => name);
  const cutShort = shown
    .filter(({ cells, width }) => widest(cells.flatMap((text) => linesOf(text, width))) > width)
    .map(({ name }) => name);
  const remarks = Object.entries({ "Left out to fit": leftOut, "Cut short": cutShort })
    .filter(([, names]) => names.length > 0)
    .map(([label, names]) => `${label}: ${names.join(", ")}.`);
  const below = remarks.length > 0 ? [...footnotes, [...remarks, remedy ?? ""].join(" ").trim()] : footnotes;
  return [drawGrid(shown, linesOf), ...below.flatMap((text) => wrap(text, " ", room))].join("\n");
}

function measure({ name, cells, isNumber }: DrawnColumn, wrapsText = false, leastText = LEAST_TEXT_WIDTH): Measured {
  const width = Math.max(widest([...name.split("_"), ...cells]), 1);
  const whole = wrapsText ? widestWord(name, cells) : width;
  const least = isNumber ? width : Math.min(width > LEAST_TEXT_WIDTH ? width : whole, leastText);
  return { name, width, least, isEmpty: cells.every((text) => text === "") };
}

function drawGrid(columns: readonly DrawnColumn[], linesOf = (text: string, _width: number) => [text]): string {
  const rule = (left: string, joint: string, right: string) =>
    left + columns.map(({ width }) => "─".repeat(width + 2)).join(joint) + right;
  const lines = (texts: readonly (readonly string[])[]) =>
    Array.from({ length: Math.max(...texts.map(({ length }) => length)) }, (_, row) => {
      const cells = columns.map(({ width, isNumber }, index) => pad(texts[index]?.[row] ?? "", width, isNumber));
      return `│ ${cells.join(" │ ")} │`;
    });
  const heading = lines(columns.map(({ name, width }) => wrap(name, "_", width)));
  const body = (columns[0]?.cells ?? []).flatMap((_, row) =>
    lines(columns.map(({ cells, width }) => linesOf(cells[row] ?? "", width))),
  );
  return [rule("┌", "┬", "┐"), ...heading, rule("├", "┼", "┤"), ...body, rule("└", "┴", "┘")].join("\n");
}

/** A line for each value. */
function drawRecords(columns: readonly DrawnColumn[]): string {
  const indent = widest(columns.map(({ name }) => name));
  const record = (row: number) => columns.map(({ name, cells }) => `${pad(name, indent)} │ ${cells[row]}`).join("\n");
  return (columns[0]?.cells ?? []).map((_, row) => record(row)).join(`\n${"─".repeat(indent)}─┼${"─".repeat(20)}\n`);
}

function wrap(text: string, separator: string, width: number): string[] {
  const [first = "", ...words] = text.split(separator);
  const lines = [first];
  for (const word of words) {
    const longer = lines.at(-1) + separator + word;
    if (widthOf(longer) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

function oneLine(text: string | null): string {
  return printable(text ?? "").replaceAll("\n", "\\n");
}

function pad(text: string, width: number, isRightAligned = false): string {
  const fitting = widthOf(text) > width ? cut(text, width) : text;
  const gap = " ".repeat(width - widthOf(fitting));
  return isRightAligned ? gap + fitting : fitting + gap;
}

function cut(text: string, width: number): string {
  const characters = [...text.slice(0, 2 * width)].slice(0, width - 1);
  while (widthOf(characters.join("")) >= width) characters.pop();
  return `${characters.join("")}…`;
}

function widestWord(name: string, cells: readonly string[]): number {
  return widest([...name.split("_"), ...cells.flatMap((text) => text.split(" "))]);
}

function widest(texts: readonly string[]): number {
  return texts.reduce((most, text) => Math.max(most, widthOf(text)), 0);
}

/** Measuring wide and combining characters is slow, and most text has none. */
function widthOf(text: string): number {
  return /^[ -~]*$/.test(text) ? text.length : stringWidth(text);
}
