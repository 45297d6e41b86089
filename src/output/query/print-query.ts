import { createReadStream, createWriteStream, existsSync, rmSync } from "node:fs";
import { mkdtemp } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import type { Client } from "../../db/client.js";
import { csvChunks } from "./csv.js";
import type { Layout } from "./draw-table.js";
import { explainFailure } from "./explain-failure.js";
import { jsonChunks } from "./json.js";
import { type Rows, streamResults } from "./stream-results.js";
import { tableChunks } from "./table.js";

export interface PrintOptions extends Pick<Layout, "wrapsText" | "main" | "spare"> {
  readonly format: "table" | "csv" | "json";
  /** Leaves text that looks like a formula as it is in CSV. */
  readonly exact?: boolean;
  /** Leaves nothing out of a table to fit a terminal. */
  readonly wide?: boolean;
}

interface Printed {
  readonly rowCount: number;
  /** The last statement's tag, if it gave no rows. */
  readonly tag?: string;
}

/** Prints the last rows that `sql` gives, and leaves `out` open. */
export async function printQuery(client: Client, sql: string, options: PrintOptions, out: Writable): Promise<Printed> {
  const width = "columns" in out && typeof out.columns === "number" && out.columns > 0 ? out.columns : undefined;
  const format = (rows: Rows) => {
    const { wide: keepsAll, wrapsText, main, spare } = options;
    if (options.format === "table")
      return tableChunks(rows, {
        width,
        keepsAll,
        wrapsText,
        main,
        spare,
        remedy: "--wide shows everything.",
      });
    return options.format === "csv" ? csvChunks(rows, options.exact) : jsonChunks(rows);
  };
  const mayHoldSeveralStatements = /;\s*[^\s;]/.test(sql);
  if (!mayHoldSeveralStatements) return forEachResult(client, sql, (rows) => copy(format(rows), out));

  // Only the server knows which result is the last, so each waits on disk until the next replaces it.
  const folder = await mkdtemp(join(tmpdir(), "roadsafe-result-"));
  const latest = join(folder, "latest");
  const tidy = () => rmSync(folder, { recursive: true });
  // A reader such as `head` ends the process in mid-copy.
  process.once("exit", tidy);
  try {
    const printed = await forEachResult(client, sql, (rows) => pipeline(format(rows), createWriteStream(latest)));
    if (existsSync(latest)) await copy(createReadStream(latest), out);
    return printed;
  } finally {
    process.off("exit", tidy);
    tidy();
  }
}

async function forEachResult(client: Client, sql: string, write: (rows: Rows) => Promise<void>) {
  let tag: string | undefined;
  let rowCount = 0;
  async function* counted({ batches }: Rows) {
    rowCount = 0;
    for await (const batch of batches) {
      rowCount += batch.length;
      yield batch;
    }
  }
  try {
    for await (const result of streamResults(client, sql)) {
      tag = "tag" in result ? result.tag : undefined;
      if ("columns" in result) await write({ ...result, batches: counted(result) });
    }
  } catch (error) {
    throw await explainFailure(client, error, sql);
  }
  return { tag, rowCount };
}

/** Unlike `pipeline`, this neither ends `out` nor destroys it when the query fails. */
async function copy(chunks: AsyncIterable<string | Buffer>, out: Writable): Promise<void> {
  for await (const chunk of chunks) {
    await new Promise<void>((resolve, reject) => out.write(chunk, (error) => (error ? reject(error) : resolve())));
  }
}
