import { plural } from "../../../../common/text.js";
import { el } from "../../../page/browser/dom.js";
import { table } from "../../../page/browser/table.js";
import type { Ledger } from "../../data.js";
import { count, words } from "../format.js";
import { BOTH_FILTERS, type Panel } from "../panel.js";
import { sum } from "../sums.js";

export function ledgerPanels({ sources, reconciliation, testWarnings }: Ledger): Panel[] {
  const rejected = sum(sources, "rejected");
  const loaded: Panel = {
    id: "loads",
    isWide: true,
    ignores: BOTH_FILTERS,
    title: `Of ${plural(sum(sources, "read"), "row")} read, ${rejected === 0 ? "none was" : `${count(rejected)} ${rejected === 1 ? "was" : "were"}`} rejected`,
    subtitle: "From the files to the warehouse: each row is rejected, already stored, or newly stored",
    content: table(sources, {
      Source: (row) => el("code", {}, row.source),
      Loads: (row) => count(row.loads),
      Read: (row) => count(row.read),
      Rejected: (row) => count(row.rejected),
      "Already stored": (row) => count(row.repeated),
      "Newly stored": (row) => count(row.staged),
    }),
    notes: [rejected > 0 && "Each rejected row is kept, with its line and the reason, in `audit.rejected_rows`."],
  };
  const published: Panel = {
    id: "reconciliation",
    isWide: true,
    ignores: BOTH_FILTERS,
    title: reconciliation.every((row) => row.unexplained === 0)
      ? "Everything loaded is published, or replaced by a later version"
      : "Loaded and published figures differ: run a build",
    subtitle: "From the warehouse to this report",
    content: table(
      reconciliation.filter((row) => row.staged !== null),
      {
        Measure: (row) => words(row.measure),
        Loaded: (row) => count(row.staged),
        Replaced: (row) => count(row.superseded),
        Published: (row) => count(row.published),
        Missing: (row) => count(row.unexplained),
      },
    ),
    notes: testWarnings.map(
      ({ description, failures }) => `A check warned of ${plural(failures, "row")}. Its rule: ${description}`,
    ),
  };
  return reconciliation.length > 0 ? [loaded, published] : [loaded];
}
