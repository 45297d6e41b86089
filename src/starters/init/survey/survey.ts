import type { Cells, RowSink, Table } from "../../../input/load/formats/table.js";
import { normalise } from "../../../input/load/mapping/bind.js";
import { Refusal } from "../../../input/load/refusal.js";
import { NULL_WORDS, tidyText } from "../../../input/load/values/clean.js";
import { textOf } from "../../../input/load/values/codec.js";
import { Instant } from "../../../input/load/values/local-clock.js";
import { Column } from "./column.js";

const SAMPLE_ROWS = 40_000;
const SAMPLE_CHARACTERS = 40e6;
const MAX_COLUMNS = 1000;
const BLANKS = new Set(["", ...NULL_WORDS]);

/** A whole file, as far as it can be held in memory. */
export interface Survey {
  readonly rowCount: number;
  readonly columns: readonly Column[];
  /** The headers that the loader cannot read, or cannot tell from an earlier one. */
  readonly unreadable: readonly string[];
  /** The coordinate system that the file names. */
  readonly crs: string | undefined;
  /** Reads the whole file again. */
  eachRow(visit: (valueIn: (column: Column) => string | undefined) => void): Promise<void>;
}

export async function surveyOf(table: Table, onProgress: (rows: number) => void): Promise<Survey> {
  const columns: Column[] = [];
  const unreadable: string[] = [];
  let headerWidth = 0;
  let rowCount = 0;
  let [step, sampled, characters] = [1, 0, 0];
  const addColumns = (names: readonly string[]) => {
    for (; headerWidth < names.length; headerWidth++) {
      const name = `${names[headerWidth]}`.trim();
      // The loader cannot tell apart headers that differ only in punctuation.
      const isUsable = normalise(name) && !columns.some(({ header }) => normalise(header) === normalise(name));
      if (isUsable && !name.startsWith("geometry.")) columns.push(new Column(name, headerWidth));
      if (!isUsable && name) unreadable.push(name);
      if (columns.length > MAX_COLUMNS) throw new Refusal(`it has over ${MAX_COLUMNS} columns. Export fewer.`);
    }
  };
  addColumns(table.header);
  await read(table, addColumns, onProgress, (cells) => {
    const isSampled = rowCount++ % step === 0;
    for (const column of columns) {
      if (!isSampled && !column.tally) continue;
      const value = textAt(cells, column);
      if (value !== undefined) column.count(value);
      if (isSampled) column.sample[sampled] = value;
      if (isSampled) characters += (value?.length ?? 0) + 8;
    }
    if (isSampled) sampled++;
    if (sampled % 2 > 0 || (sampled < SAMPLE_ROWS && characters < SAMPLE_CHARACTERS)) return;
    for (const column of columns) column.sample = Array.from(column.sample).filter((_, row) => row % 2 === 0);
    [step, sampled, characters] = [step * 2, sampled / 2, characters / 2];
  });
  if (rowCount === 0) throw new Refusal("it is empty: it has a header but no rows. Check the export.");
  if (columns.length < 2)
    throw new Refusal("no header was found. It needs a row that names its columns, in Latin letters.");
  for (const column of columns) column.sample = Array.from({ length: sampled }, (_, row) => column.sample[row]);
  return {
    rowCount,
    columns,
    unreadable,
    crs: table.crs,
    eachRow: (visit) =>
      read(
        table,
        () => {},
        onProgress,
        (cells) => visit((column) => textAt(cells, column)),
      ),
  };
}

async function read(
  table: Table,
  header: RowSink["header"],
  onProgress: (rows: number) => void,
  visit: (cells: Cells) => void,
): Promise<void> {
  let rows = 0;
  const last = table.header.length - 1;
  const take = (cells: Cells) => {
    const isHeaderAgain = cells.at(last) === table.header[last] && cells.at(last - 1) === table.header[last - 1];
    if (!isHeaderAgain) visit(cells);
    return ++rows > 0;
  };
  const sink: RowSink = {
    header,
    uses: () => true,
    row: ({ cells }) => void take(cells),
    tryBytes: (_, spans) => take(spans),
    reject() {},
    warn() {},
  };
  for await (const _ of table.read(sink)) onProgress(rows);
}

function textAt(cells: Cells, { index }: Column): string | undefined {
  const cell = cells.at(index) ?? "";
  // Only an instant keeps the Z that says it is one.
  const isClockReading = cell instanceof Date && !(cell instanceof Instant);
  const text = isClockReading ? textOf(cell).replace(/Z$/, "") : tidyText(textOf(cell));
  return BLANKS.has(text) ? undefined : text;
}
