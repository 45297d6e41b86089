import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { UsageError } from "../../common/errors.js";
import type { Reporter } from "../../common/reporter.js";
import { plural, printable } from "../../common/text.js";
import { checkEncoding } from "../../input/load/files/decode.js";
import { withScratch } from "../../input/load/files/scratch.js";
import { Recogniser } from "../../input/load/mapping/recognise.js";
import { projectionOf } from "../../input/load/positions/projection.js";
import { naming } from "../../input/load/refusal.js";
import { fileStem, readProjectFiles } from "../../modelling/project/files.js";
import { readSources } from "../../modelling/project/sources.js";
import type { Draft } from "./guess/draft.js";
import { guessMapping } from "./guess/guess.js";
import { listOf } from "./guess/sql.js";
import { inOrder, publisherFiles } from "./publisher-files.js";
import { wordsOf } from "./survey/column.js";
import { openUnknown } from "./survey/open-unknown.js";
import { surveyOf } from "./survey/survey.js";
import { NOT_A_PLACE } from "./vocabulary/headers.js";

const LINE_WIDTH = 75;

export interface PublisherOptions {
  /** The crash file. */
  readonly from: string;
  /** The place's name. Default: from the file's. */
  readonly place?: string;
  readonly crs?: string;
  readonly encoding?: string;
  readonly reporter: Reporter;
  readonly signal: AbortSignal;
}

/** Writes a publisher's folder for a crash file, and returns an account of what it guessed. */
export async function initPublisher(projectDir: string, options: PublisherOptions): Promise<string> {
  const { from, crs, encoding, reporter, signal } = options;
  checkEncoding(encoding);
  if (crs) projectionOf(crs);
  const place = options.place ?? placeNamedIn(basename(from));
  const name = publisherName(projectDir, place);
  const folder = `models/publishers/${name}`;
  if (existsSync(join(projectDir, folder))) {
    throw new UsageError(`${folder} is already there, and may hold your edits. Remove it to guess afresh.`);
  }
  const sources = readSources(projectDir);
  const { draft, title } = await withScratch(async (scratch) => {
    const { name: file, table, others } = await openUnknown(from, scratch, signal, encoding);
    const onProgress = (rows: number) => {
      signal.throwIfAborted();
      reporter.progress(`Reading ${file}: ${plural(rows, "row")}`);
    };
    const draft = await naming(file, async () => guessMapping(await surveyOf(table, onProgress), crs));
    const { isRecognised, source, score } = new Recogniser(sources).closest(table.header);
    if (isRecognised && score > Math.max(table.header.length / 2, 10)) {
      reporter.warn(`${file} is already read as ${source.name}, which needs no init. To use that, remove ${folder}.`);
    }
    const skipped = others.length > 0 ? ` It did not read ${listOf(others)}.` : "";
    return { draft, title: `RoadSafe read ${plural(draft.survey.rowCount, "row")} of ${file}.${skipped}` };
  });
  const files = publisherFiles(draft, name, place);
  mkdirSync(join(projectDir, folder), { recursive: true });
  for (const [path, text] of Object.entries(files)) writeFileSync(join(projectDir, folder, path), text);
  return [printable(title), ...account(draft, place), "", `Wrote ${Object.keys(files).join(", ")} in ${folder}`].join(
    "\n",
  );
}

function placeNamedIn(fileName: string): string {
  const words = wordsOf(fileName.replace(/(\.[a-z]\w*)+$/i, "")).split(" ");
  const kept = words.filter((word) => word && !NOT_A_PLACE.test(word) && !/\d/.test(word)).slice(0, 3);
  const capitalised = (word: string) =>
    word.length === 2 ? word.toUpperCase() : word.charAt(0).toUpperCase() + word.slice(1);
  return kept.map(capitalised).join(" ") || "My place";
}

/** One that replaces nothing of the package's. */
function publisherName(projectDir: string, place: string): string {
  const name = wordsOf(place).replaceAll(" ", "_").slice(0, 40) || "place";
  const isTaken = readProjectFiles(projectDir, /\.(sql|ya?ml|csv)$/).some(
    (file) => file.isPackaged && (file.path.includes(`/${name}/`) || fileStem(file) === `${name}_crashes`),
  );
  return isTaken || /^\d/.test(name) ? `my_${name}` : name;
}

function account({ lines, notes, publisher, unused, survey }: Draft, place: string): string[] {
  const ordered = inOrder(lines);
  const taken = [
    ["place_name", place],
    ...["time_zone", "one_row_per"].flatMap((key) => (publisher[key] ? [[key, `${publisher[key]}`]] : [])),
    ...ordered.filter(({ isOff }) => !isOff).map(({ target, from }) => [target, `from ${listOf(from)}`]),
  ];
  const width = Math.max(...taken.map(([target = ""]) => target.length));
  const noted = (isOff: boolean) =>
    ordered
      .filter((line) => line.note && Boolean(line.isOff) === isOff)
      .map(({ target, note }) => `${target}: ${note}`);
  const section = (title: string, items: readonly string[]) =>
    items.length > 0 ? ["", title, ...items.map((item) => `  ${printable(item.replaceAll("\n", " "))}`)] : [];
  return [
    ...section(
      "It took:",
      taken.map(([target = "", origin]) => `${target.padEnd(width)}  ${origin}`),
    ),
    ...section("It assumed (CHECK in the SQL):", [...notes, ...noted(false)]),
    ...section("It could not tell, and left unknown (TODO in the SQL):", noted(true)),
    ...section(
      "It did not use these columns. They are loaded all the same, so the SQL can take them up:",
      inLines(unused.map(({ header }) => header)),
    ),
    ...section(
      "It cannot load these columns, as each header needs Latin letters or digits of its own:",
      inLines(survey.unreadable),
    ),
    "",
    "In publisher.yml, check the place's name, and add the credit and licence that the report should show.",
  ];
}

/** Every header, a few to a line. */
function inLines(headers: readonly string[]): string[] {
  const lines: string[] = [];
  for (const header of headers) {
    const quoted = listOf([header]);
    const last = lines.pop();
    if (last === undefined) lines.push(quoted);
    else if (last.length + quoted.length <= LINE_WIDTH) lines.push(`${last}, ${quoted}`);
    else lines.push(`${last},`, quoted);
  }
  return lines;
}
