import { table } from "../../../page/browser/table.js";
import { plural } from "../../../text.js";
import type { Claims } from "../../data.js";
import { bars } from "../charts/bars.js";
import { count, dollars, percent, share, shortDollars } from "../format.js";
import { emptyPanel, type Panel } from "../panel.js";
import type { Selection } from "../selection.js";
import { highestFirst, sum, sumBy } from "../sums.js";

/** One death can double the average of fewer claims than this. */
const FEWEST_CLAIMS = 30;
const SIMULATED =
  "The city publishes no claims. These are simulated from each crash's casualties alone, so they show the method and are no evidence of real costs. Load a claims CSV to replace them.";

const average = ({ amount, claims }: Claims) => amount / claims;
const tip = (name: string, row: Claims) =>
  `${name}\n${plural(row.claims, row.isSimulated ? "simulated claim" : "claim")}\n${dollars(average(row))} on average, ${shortDollars(row.amount)} in all`;

export function claims({ data, pick }: Selection): Panel[] {
  const rows = pick(data.claims);
  if (rows.length === 0)
    return [{ ...emptyPanel("claims", "No claims", "No claim belongs to these crashes."), isWide: true }];
  const isSimulated = rows.some((row) => row.isSimulated);
  const kind = isSimulated ? "simulated claim" : "claim";
  const grouped = (key: "vehicle" | "severity") => sumBy(rows, (row) => row[key], ["claims", "open", "amount"]);
  const byVehicle = highestFirst(grouped("vehicle"), average);
  const bySeverity = highestFirst(grouped("severity"), (row) => row.amount);
  const isFirm = (row: Claims) => row.claims >= FEWEST_CLAIMS && row.vehicle !== "Unknown";
  const [dearest, largest] = [byVehicle.find(isFirm), bySeverity[0]];
  const panels: Panel[] = [
    {
      id: "claims-by-vehicle",
      isSimulated,
      title: dearest
        ? `${dearest.vehicle} crashes have the highest average ${kind}, ${dollars(average(dearest))}`
        : `Average ${kind} by vehicle class`,
      subtitle: "Average payout, by the class of the first vehicle listed",
      chart: bars(
        byVehicle.map((row) => ({
          label: row.vehicle,
          value: average(row),
          text: dollars(average(row)),
          tip: tip(row.vehicle, row),
          isMuted: !isFirm(row),
        })),
      ),
      numbers: () => claimsTable(byVehicle, "Vehicle", "vehicle"),
      notes: [!byVehicle.every(isFirm) && `Grey: an unknown class, or fewer than ${FEWEST_CLAIMS} claims.`],
    },
    {
      id: "claims-by-severity",
      isSimulated,
      title: `${largest?.severity} crashes make up ${share(largest?.amount ?? 0, sum(rows, "amount"))} of ${kind} costs`,
      subtitle: "Total payout, by the severity of the crash",
      chart: bars(
        bySeverity.map((row) => ({
          label: row.severity,
          value: row.amount,
          text: shortDollars(row.amount),
          tip: tip(row.severity, row),
        })),
      ),
      content: claimsTable(bySeverity, "Severity", "severity"),
      notes: [isSimulated && SIMULATED],
    },
  ];
  return byVehicle.every((row) => row.vehicle === "Unknown") ? panels.slice(1) : panels;
}

function claimsTable(rows: readonly Claims[], heading: string, key: "vehicle" | "severity"): HTMLElement {
  return table(rows, {
    [heading]: (row: Claims) => row[key],
    Claims: (row) => count(row.claims),
    Open: (row) => percent(row.open / row.claims),
    Average: (row) => dollars(average(row)),
    Total: (row) => dollars(row.amount),
  });
}
