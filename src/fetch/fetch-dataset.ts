import { join } from "node:path";
import { resolveProjectDir } from "../db/warehouse.js";
import { UsageError } from "../errors.js";
import { type Reporter, silentReporter } from "../reporter.js";
import { type Download, readDownloads } from "./downloads.js";
import { fetchFile } from "./fetch-file.js";
import { fetchSince, startDate } from "./fetch-since.js";
import { expandPeriods } from "./periods.js";
import { combinations, fill, type Values } from "./placeholders.js";
import { lastFetchedAt, nextStamp, removeAbandonedParts } from "./raw-folder.js";
import { parseMirror, type Session } from "./session.js";

export interface FetchOptions {
  readonly projectDir?: string;
  readonly periods?: readonly string[];
  /** Replaces the values of the dataset's parameters. */
  readonly parameters?: Readonly<Record<string, readonly string[]>>;
  /** Only rows from this date on. `true` looks back from the last fetch. */
  readonly since?: string | true;
  readonly mirror?: string;
  readonly appToken?: string;
  readonly retries?: number;
  readonly reporter?: Reporter;
  readonly signal?: AbortSignal;
}

/** Downloads a declared dataset into `data/raw`, and returns the paths of its files. */
export async function fetchDataset(name: string, options: FetchOptions = {}): Promise<string[]> {
  const projectDir = resolveProjectDir(options.projectDir);
  const download = findDownload(projectDir, name);
  const session = openSession(projectDir, options);
  const now = new Date();
  const lastFetch = lastFetchedAt(session.rawDir, download);
  const time = nextStamp(now, lastFetch);
  const variants = combinations({ ...chooseValues(download, options, now), time: [time] });
  removeAbandonedParts(session.rawDir);

  if (options.since !== undefined) {
    if (!download.since) throw new UsageError(`${name} cannot be fetched with --since. Leave that out.`);
    const since = startDate(download.since, options.since, lastFetch && lastFetch < now ? lastFetch : now);
    const path = await fetchSince(filled(download.since, { time, since }), since, session);
    return path ? [path] : [];
  }
  const files = variants.flatMap((values) => download.files.map((file) => filled(file, values)));
  const paths: string[] = [];
  for (const file of files) paths.push(await fetchFile(file, session));
  return paths;
}

function findDownload(projectDir: string, name: string): Download {
  const downloads = readDownloads(projectDir);
  const found = downloads.find((download) => download.name === name);
  if (found) return found;
  throw new UsageError(
    `There is no dataset named ${name}. Choose from ${downloads.map((one) => one.name).join(", ")}.`,
  );
}

function openSession(projectDir: string, options: FetchOptions): Session {
  const { mirror, retries = 5, reporter = silentReporter, signal } = options;
  const appToken = options.appToken?.trim();
  // Left to `fetch`, the complaint would quote the token.
  if (/[^!-~]/.test(appToken ?? "")) throw new UsageError("SOCRATA_APP_TOKEN holds characters that no token has.");
  const rawDir = join(projectDir, "data", "raw");
  return { rawDir, mirror: mirror ? parseMirror(mirror) : undefined, appToken, retries, reporter, signal };
}

function chooseValues(download: Download, { periods = [], parameters = {} }: FetchOptions, now: Date) {
  const { name, period } = download;
  const known = Object.keys(download.parameters);
  const unknown = Object.keys(parameters).find((parameter) => !known.includes(parameter));
  if (unknown) throw new UsageError(`${name} has no parameter ${unknown}. It has ${known.join(", ") || "none"}.`);
  if (!period && periods.length > 0) {
    throw new UsageError(
      `${name} does not come by period. Leave out ${periods[0]}${download.since ? ", or use --since" : ""}.`,
    );
  }
  return {
    ...(period && { [period.unit]: expandPeriods(period, periods, now) }),
    ...download.parameters,
    ...parameters,
  };
}

function filled<File extends { url: string; save_as: string }>(file: File, values: Values): File {
  return { ...file, url: fill(file.url, values), save_as: fill(file.save_as, values) };
}
