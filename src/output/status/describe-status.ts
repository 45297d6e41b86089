import { printable } from "../../common/text.js";
import { renderTable } from "../query/table.js";
import { measuresToShow } from "./describe-totals.js";
import { describeFreshness } from "./freshness.js";
import type { Status } from "./read-status.js";

type Rows = Status["sources"];

/** The headings that differ from the names in the database and in JSON. */
const HEADINGS: Readonly<Record<string, string>> = {
  read: "rows_read",
  repeated: "already_stored",
  staged: "newly_stored",
};

/** What can become of a loaded row, by its column in a reconciliation. A rare fate is shown only if a row met it. */
const FATES = [
  { column: "staged", heading: "loaded" },
  { column: "superseded", heading: "replaced", meaning: "a later row or file took its place" },
  { column: "waiting", heading: "waiting", meaning: "its crash is not loaded yet", isRare: true },
  { column: "published", heading: "published", meaning: "it is in the tables that you query" },
  { column: "unexplained", heading: "missing", meaning: "none of these. A build publishes only if this is 0" },
  {
    column: "rows_left_out",
    heading: "filtered_out",
    meaning: "the mapping drops the row, so it is in no other figure",
    isRare: true,
  },
];

export function describeStatus(status: Status): string {
  const { sources, recentLoads, lastBuild, unpublishedSources, warnings, reconciliations, freshness } = status;
  const section = (title: string, body: string) => body && `${title}\n${body}`;
  return printable(
    [
      section("Sources", table(sources, ["loads", "rows_read", "already_stored", "first_date"])) ||
        'Nothing is loaded. Try "roadsafe build FILE", or "roadsafe demo".',
      section("Latest loads", table(recentLoads, ["rows_read", "unchanged"])),
      section(
        "Where the rows went, at the last build that was published",
        describeFates(Object.values(reconciliations)),
      ),
      lastBuild ? describeBuild(lastBuild) : "Nothing has been built.",
      unpublishedSources.length > 0 &&
        `Not published yet: changes to ${unpublishedSources.join(", ")}. Run "roadsafe build".`,
      section("Warnings", list(warnings)),
      section("Stale sources", list(freshness.filter(({ status }) => status !== "pass").map(describeFreshness))),
    ]
      .filter(Boolean)
      .join("\n\n"),
  );
}

function describeFates(subjects: readonly Rows[]): string {
  const measures = measuresToShow(subjects);
  if (measures.length === 0) return "";
  const fates = FATES.filter(({ column, isRare }) => !isRare || measures.some(({ row }) => Number(row[column]) > 0));
  const rows = measures.map(({ row, many }) => ({
    what: many,
    ...Object.fromEntries(fates.map(({ column, heading }) => [heading, row[column]])),
  }));
  const legend = fates.flatMap(({ heading, meaning }) => (meaning ? `${heading}: ${meaning}.` : []));
  return `${table(rows)}\n${list(legend)}`;
}

function table(rows: Rows, spare?: string[]): string {
  const headed = rows.map((row) =>
    Object.fromEntries(Object.entries(row).map(([name, value]) => [HEADINGS[name] ?? name, value])),
  );
  return renderTable(headed, { spare, remedy: "--json has everything." });
}

function list(lines: readonly string[]): string {
  return lines.map((line) => `- ${line}`).join("\n");
}

function describeBuild({ build_id, status, started_at, seconds, error }: NonNullable<Status["lastBuild"]>): string {
  const state = status === "running" ? "still running, or was killed" : status;
  return `Last build: ${build_id}, started ${started_at}: ${state}${seconds ? ` after ${seconds} s` : ""}${error ? `\n${error}` : ""}`;
}
