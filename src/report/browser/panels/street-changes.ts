import { present } from "../../../page/browser/dom.js";
import { type Columns, table } from "../../../page/browser/table.js";
import { plural } from "../../../text.js";
import type { ChangeEffect, StreetChanges } from "../../analyses.js";
import { effect, estimate, interval, isClear, type RatioRow, ratios } from "../charts/ratios.js";
import { change, count, hundredths, share, streetName, words } from "../format.js";
import { BOTH_FILTERS, emptyPanel, type Panel } from "../panel.js";
import { highestFirst } from "../sums.js";

const SITES_DRAWN = 8;
const NO_CHANGES = "No street changes are loaded. Run `roadsafe fetch street-changes`, then `roadsafe build`.";

const found = (row: ChangeEffect) => estimate(row.cmf, row.cmf_low, row.cmf_high);
const naive = (row: ChangeEffect) => change(row.naive_ratio === null ? null : row.naive_ratio - 1);
const typeOf = (row: ChangeEffect) => words(row.change_type ?? "");

const RESULT_COLUMNS: Columns<ChangeEffect> = {
  Before: (row) => count(row.crashes_before),
  After: (row) => count(row.crashes_after),
  Expected: (row) => count(row.expected_after),
  "Raw change": naive,
  Effect: (row) => effect(found(row)),
  "95% interval": (row) => interval(found(row)),
  CMF: (row) => hundredths(row.cmf),
};

export function streetChanges({ types, sites }: StreetChanges): Panel[] {
  if (!types.some((row) => row.change_type !== null)) {
    return [emptyPanel("change-types", "No street changes to assess", types[0]?.note ?? NO_CHANGES)];
  }
  return present([byType(types), sites.length > 0 && bySite(sites)]);
}

function byType(types: StreetChanges["types"]): Panel {
  const drawn = types.flatMap((row) =>
    ratioRow(row, `${typeOf(row)} (${plural(row.sites_studied, "site")})`).map((result) => ({
      ...result,
      type: typeOf(row),
    })),
  );
  const [clearest] = highestFirst(drawn.filter(isClear), (row) => Math.max(row.low, 1 / row.high));
  const unclear =
    drawn.length > 0
      ? "No kind of change shows a clear effect in this data"
      : "Not enough data to assess the street changes";
  return {
    id: "change-types",
    ignores: BOTH_FILTERS,
    title: clearest
      ? `${clearest.type}: ${share(Math.abs(clearest.ratio - 1), 1)} ${clearest.ratio < 1 ? "fewer" : "more"} crashes than expected without the change`
      : unclear,
    subtitle: "Crashes after, against those expected, with 95% intervals",
    chart: drawn.length > 0 ? ratios(drawn) : undefined,
    content: table(types, {
      Change: typeOf,
      Before: (row) => count(row.crashes_before),
      After: (row) => count(row.crashes_after),
      Expected: (row) => count(row.expected_after),
    }),
    numbers: () =>
      table(types, {
        Change: typeOf,
        Sites: (row) => count(row.sites),
        Studied: (row) => count(row.sites_studied),
        ...RESULT_COLUMNS,
      }),
    notes: [
      drawn.length > 0 &&
        "× is the raw change from before to after. It misleads: crashes change citywide, and sites are picked after a bad spell. The estimate corrects for both, against untreated intersections.",
      ...types.map((row) => row.note !== null && `${typeOf(row)}: ${row.note}`),
    ],
  };
}

function bySite(sites: StreetChanges["sites"]): Panel {
  const nameOf = (row: (typeof sites)[number]) => streetName(row.site_name ?? "Unnamed site");
  const drawn = sites
    .slice(0, SITES_DRAWN)
    .flatMap((row) => ratioRow(row, nameOf(row), `${typeOf(row)}, ${row.installed_on}`));
  return {
    id: "change-sites",
    ignores: BOTH_FILTERS,
    title: `Of the ${plural(drawn.length, "busiest site")}, ${drawn.filter(isClear).length || "none"} changed by more than chance`,
    subtitle: "The same estimate for single sites, with 95% intervals",
    chart: ratios(drawn),
    numbers: () =>
      table(sites, { Site: nameOf, Change: typeOf, Installed: (row) => row.installed_on, ...RESULT_COLUMNS }),
    notes: [
      "One site seldom has enough crashes to judge by, and one interval in twenty misses by chance. All sites are in `roadsafe analyze street_change_effects`.",
    ],
  };
}

function ratioRow(row: ChangeEffect, label: string, detail?: string): RatioRow[] {
  const result = found(row);
  const tip = present([
    label,
    detail,
    `Effect: ${effect(result)} (${interval(result)})`,
    `${count(row.crashes_before)} crashes before, ${count(row.crashes_after)} after (${naive(row)})`,
    `${count(row.expected_after)} expected without the change`,
  ]).join("\n");
  return result ? [{ ...result, label, tip, naive: row.naive_ratio }] : [];
}
