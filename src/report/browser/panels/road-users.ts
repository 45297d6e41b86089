import { table } from "../../../page/browser/table.js";
import { shares } from "../charts/shares.js";
import { count, share } from "../format.js";
import { emptyPanel, type Panel } from "../panel.js";
import type { Selection } from "../selection.js";
import { sum } from "../sums.js";

/** With fewer deaths than this, their shares are mostly chance. */
const FEWEST_DEATHS_TO_COMPARE = 10;

export function roadUsers({ data, pick }: Selection): Panel {
  const totals = pick(data.totals);
  const group = (name: string, key: "pedestrians" | "cyclists" | "motorists") => ({
    name,
    injured: sum(totals, `${key}Injured`),
    killed: sum(totals, `${key}Killed`),
  });
  const unprotected = [group("Pedestrians", "pedestrians"), group("Cyclists", "cyclists")];
  const known = [...unprotected, group("Motorists", "motorists")];
  if (sum(known, "injured") + sum(known, "killed") === 0) {
    return emptyPanel(
      "road-users",
      "No casualties by road user",
      "These crashes record no injured or killed pedestrian, cyclist or motorist.",
    );
  }
  const rest = (key: "injured" | "killed") => Math.max(0, sum(totals, key) - sum(known, key));
  const other = { name: "Not stated", injured: rest("injured"), killed: rest("killed") };
  const rows = other.injured + other.killed > 0 ? [...known, other] : known;
  const part = (key: "injured" | "killed") => share(sum(unprotected, key), sum(rows, key));
  const deaths = sum(rows, "killed") >= FEWEST_DEATHS_TO_COMPARE ? ` and ${part("killed")} of the dead` : "";
  return {
    id: "road-users",
    title:
      sum(rows, "injured") > 0
        ? `Pedestrians and cyclists are ${part("injured")} of the injured${deaths}`
        : "Who was hurt",
    subtitle: "People injured and killed, by how they were travelling",
    chart: shares(
      rows.map((row) => row.name),
      { Injured: rows.map((row) => row.injured), Killed: rows.map((row) => row.killed) },
    ),
    numbers: () =>
      table(rows, {
        "Road user": (row) => row.name,
        Injured: (row) => count(row.injured),
        Killed: (row) => count(row.killed),
      }),
    notes: ["Motorists include passengers."],
  };
}
