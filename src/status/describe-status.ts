import { renderTable } from "../query/table.js";
import { printable } from "../text.js";
import type { Status } from "./read-status.js";

export function describeStatus(status: Status): string {
  const { sources, recentLoads, lastBuild, unpublishedSources, warnings, reconciliations } = status;
  const section = (title: string, body: string) => body && `${title}\n${body}`;
  return printable(
    [
      section("Sources", renderTable(sources)) || 'Nothing is loaded. Try "roadsafe build FILE", or "roadsafe demo".',
      section("Latest loads", renderTable(recentLoads)),
      ...Object.entries(reconciliations).map(([name, rows]) =>
        section(`Where the rows went (${name})`, renderTable(rows)),
      ),
      lastBuild ? describeBuild(lastBuild) : "Nothing has been built.",
      unpublishedSources.length > 0 &&
        `Not published yet: changes to ${unpublishedSources.join(", ")}. Run "roadsafe build".`,
      section("Warnings", warnings.map((warning) => `- ${warning}`).join("\n")),
    ]
      .filter(Boolean)
      .join("\n\n"),
  );
}

function describeBuild({ build_id, status, started_at, seconds, error }: NonNullable<Status["lastBuild"]>): string {
  const state = status === "running" ? "still running, or was killed" : status;
  return `Last build: ${build_id}, started ${started_at}: ${state}${seconds ? ` after ${seconds} s` : ""}${error ? `\n${error}` : ""}`;
}
