import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { parse } from "csv-parse/sync";
import { messageOf, UnavailableError, UsageError } from "../errors.js";
import { plural } from "../text.js";
import { writeWhole } from "../write-whole.js";
import { checkedBody } from "./checked-body.js";
import type { Download } from "./downloads.js";
import { request } from "./request.js";
import { TransientError, withRetries } from "./retry.js";
import { addressOf, type Session } from "./session.js";

type Api = NonNullable<Download["since"]>;

interface Page {
  readonly header: Buffer;
  readonly body: Buffer;
  readonly rows: number;
}

/** Pages a Socrata API into one CSV file and returns its path. With no rows there is no file. */
export async function fetchSince(api: Api, date: string, session: Session): Promise<string | undefined> {
  const { reporter } = session;
  const pageAt = (offset: number) => {
    reporter.progress(`Fetching ${api.save_as}: ${plural(offset, "row")}`);
    return withRetries(session, () => fetchPage(api, date, offset, session));
  };
  let page = await pageAt(0);
  if (page.rows === 0) {
    reporter.info(`There are no rows since ${date}`);
    return undefined;
  }
  let rows = 0;
  async function* content() {
    yield page.header;
    // A short page need not be the last: a server may give fewer rows than it was asked for.
    while (page.rows > 0) {
      yield page.body;
      rows += page.rows;
      const next = await pageAt(rows);
      if (next.rows > 0 && (!next.header.equals(page.header) || next.body.equals(page.body))) {
        throw new UnavailableError("The API's pages do not follow on from one another. Nothing was kept. Try again.");
      }
      page = next;
    }
  }
  const path = join(session.rawDir, api.save_as);
  await writeWhole(path, content());
  reporter.info(`Fetched ${api.save_as} (${plural(rows, "row")})`, { path, rows });
  return path;
}

/** Counting back from the last fetch rather than from today leaves no gap, however long ago that was. */
export function startDate(api: Api, since: string | true, lastFetch: Date): string {
  if (since === true) return new Date(lastFetch.getTime() - api.look_back_days * 86_400_000).toISOString().slice(0, 10);
  if (new Date(`${since}T00:00Z`).toJSON()?.slice(0, 10) === since) return since;
  throw new UsageError(`--since ${since} is not a date. Write it as 2025-01-31.`);
}

async function fetchPage(api: Api, date: string, offset: number, session: Session): Promise<Page> {
  const url = addressOf(api.url, session);
  url.searchParams.set("$where", `${api.date_column} >= '${date}T00:00:00'`);
  url.searchParams.set("$order", ":id");
  url.searchParams.set("$limit", String(api.page_rows));
  url.searchParams.set("$offset", String(offset));
  const csv = await buffer(checkedBody(await request(url, session), api.save_as));
  const headerEnd = csv.indexOf("\n") + 1;
  const body =
    csv.at(-1) === 0x0a ? csv.subarray(headerEnd) : Buffer.concat([csv.subarray(headerEnd), Buffer.from("\n")]);
  return { header: csv.subarray(0, headerEnd), body, rows: countRows(csv, api.date_column) };
}

/** Values hold line breaks, so lines cannot be counted. */
function countRows(csv: Buffer, dateColumn: string): number {
  let records: string[][];
  try {
    records = parse(csv, { bom: true });
  } catch (error) {
    throw new TransientError(`A page from the API is not whole CSV: ${messageOf(error)}.`);
  }
  if (!records[0]?.includes(dateColumn)) throw new TransientError(`A page from the API has no ${dateColumn} column.`);
  return records.length - 1;
}
