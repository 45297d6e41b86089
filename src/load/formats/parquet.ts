import {
  asyncBufferFromFile,
  type FileMetaData,
  parquetMetadataAsync,
  parquetRead,
  parquetSchema,
  type SchemaElement,
} from "hyparquet";
import { compressors } from "hyparquet-compressors";
import { messageOf } from "../../errors.js";
import { MAX_COLUMNS, tooManyColumns } from "../limits.js";
import { Refusal } from "../refusal.js";
import { textOf } from "../values/codec.js";
import { type Cells, SAMPLE_ROWS, type Table } from "./table.js";

// A row group may hold millions of rows, so it is decoded a slice at a time and passed on in smaller batches.
const SLICE_ROWS = 65_536;
const BATCH_ROWS = 2048;
const TIME_UNITS_PER_MS = { MILLIS: 1, MICROS: 1e3, NANOS: 1e6 };

export async function parquetTable(path: string, onProgress: (share: number) => void): Promise<Table> {
  const file = await asyncBufferFromFile(path);
  const metadata = await parquetMetadataAsync(file).catch(refuse);
  const elements = parquetSchema(metadata).children.map((child) => child.element);
  if (elements.length > MAX_COLUMNS) throw tooManyColumns();
  const header = elements.map((element) => element.name);
  const rowCount = Number(metadata.num_rows);

  const readColumns = async (rowStart: number, rowEnd: number, uses: (index: number) => boolean) => {
    const columns: unknown[][] = header.map((_, index) => (uses(index) ? new Array(rowEnd - rowStart) : []));
    for (const [index, element] of elements.entries()) {
      if (!uses(index)) continue;
      const convert = converterFor(element);
      const values = columns[index] as unknown[];
      const onChunk = (chunk: { columnData: ArrayLike<unknown>; rowStart: number; rowEnd: number }) => {
        for (let row = Math.max(rowStart, chunk.rowStart); row < Math.min(rowEnd, chunk.rowEnd); row++) {
          const value = chunk.columnData[row - chunk.rowStart] ?? null;
          values[row - rowStart] = convert && value !== null ? convert(value) : value;
        }
      };
      const options = { file, metadata, compressors, rowStart, rowEnd, columns: [element.name], onChunk };
      await parquetRead(options).catch(refuse);
      if (values.includes(undefined)) refuse(`${element.name} lacks some rows`);
    }
    return (row: number): Cells => ({ at: (index) => columns[index]?.[row - rowStart] });
  };

  return {
    header,
    async sample() {
      const length = Math.min(rowCount, SAMPLE_ROWS);
      const cellsAt = await readColumns(0, length, () => true);
      return Array.from({ length }, (_, row) => cellsAt(row));
    },
    async *read(sink) {
      for (const [start, end] of slices(metadata)) {
        const cellsAt = await readColumns(start, end, (index) => sink.uses(index));
        for (let row = start; row < end; row++) {
          const cells = cellsAt(row);
          const raw = () => textOf(Object.fromEntries(header.map((name, index) => [name, cells.at(index)])));
          sink.row({ line: row + 1, cells, raw });
          if (row % BATCH_ROWS > 0) continue;
          onProgress(row / rowCount);
          yield;
        }
      }
    },
  };
}

function* slices(metadata: FileMetaData): Generator<[start: number, end: number]> {
  let start = 0;
  for (const group of metadata.row_groups) {
    const groupEnd = start + Number(group.num_rows);
    for (; start < groupEnd; start = Math.min(start + SLICE_ROWS, groupEnd)) {
      yield [start, Math.min(start + SLICE_ROWS, groupEnd)];
    }
  }
}

function converterFor({
  type,
  logical_type,
  converted_type,
}: SchemaElement): ((value: unknown) => unknown) | undefined {
  if (type === "FLOAT") return (value) => shortestDecimal(Number(value));
  const legacyUnit = converted_type === "TIME_MILLIS" ? "MILLIS" : converted_type === "TIME_MICROS" && "MICROS";
  const unit = logical_type?.type === "TIME" ? logical_type.unit : legacyUnit;
  return unit ? (value) => new Date(Number(value) / TIME_UNITS_PER_MS[unit]) : undefined;
}

/** A 32-bit 40.7 widens to 40.70000076293945, which is not what was written. */
function shortestDecimal(value: number): number {
  for (let digits = 6; digits < 10; digits++) {
    const decimal = Number(value.toPrecision(digits));
    if (Math.fround(decimal) === value) return decimal;
  }
  return value;
}

function refuse(error: unknown): never {
  throw new Refusal(`the Parquet file is truncated or damaged (${messageOf(error)}). Download or write it again.`);
}
