import { plural } from "../../../../common/text.js";
import { el, present } from "../../../page/browser/dom.js";
import { table } from "../../../page/browser/table.js";
import type { ChangeEffect, ChangeOutcome, StreetChanges } from "../../analyses.js";
import { changeYears, yearName } from "../charts/change-years.js";
import { effect, estimate, interval, type RatioRow, ratios } from "../charts/ratios.js";
import { BLUE, GREY, ORANGE } from "../charts/theme.js";
import { change, count, hundredths, share, streetName, words } from "../format.js";
import { BOTH_FILTERS, emptyPanel, type Panel } from "../panel.js";
import type { Selection } from "../selection.js";
import { distinct, groupBy, highestFirst } from "../sums.js";

const SITES_DRAWN = 8;
const NO_CHANGES = "No street changes are loaded. Build with a file of what was changed, where and when.";

/** Only one of the two comparisons corrects for regression to the mean. */
const BAD_SPELLS: Readonly<Record<string, string>> = {
  "similar untreated sites":
    "Sites are often picked after a bad spell, which shows as a high year before. The expected figures allow for that.",
  "sites treated later":
    "Sites that were picked after a bad spell would show a high year before. This comparison does not correct for one.",
};

const found = (row: ChangeEffect) => estimate(row.cmf, row.cmf_low, row.cmf_high);
const placebo = (row: ChangeOutcome) => estimate(row.placebo_cmf, row.placebo_low, row.placebo_high);
const naive = (row: ChangeEffect) => change(row.naive_ratio === null ? null : row.naive_ratio - 1);
const typeOf = (row: ChangeEffect) => words(row.change_type ?? "");
const isFinding = ({ verdict }: ChangeEffect) => verdict === "fewer crashes" || verdict === "more crashes";

export function streetChanges({ data: { streetChanges } }: Selection): Panel[] {
  const { outcomes, years, sites } = streetChanges;
  const types = [
    ...groupBy(
      outcomes.filter((row) => row.change_type !== null),
      typeOf,
    ).values(),
  ];
  if (types.length === 0)
    return [emptyPanel("change-types", "No street changes to assess", outcomes[0]?.note ?? NO_CHANGES)];
  const [assessed, others] = [types.filter((rows) => rows.some(found)), types.filter((rows) => !rows.some(found))];
  return present([
    ...assessed.map((rows, index) => byType(rows, years, index)),
    sites.length > 0 && bySite(sites),
    others.length > 0 && notAssessed(others.map(([row]) => row)),
  ]).map((panel) => ({ ...panel, ignores: BOTH_FILTERS }));
}

function byType(
  rows: readonly [ChangeOutcome, ...ChangeOutcome[]],
  allYears: StreetChanges["years"],
  index: number,
): Panel {
  const [first] = rows;
  const estimated = rows.filter(found);
  const [clearest] = highestFirst(rows.filter(isFinding), (row) => Math.max(row.cmf_low ?? 0, 1 / (row.cmf_high ?? 1)));
  const reliable = estimated.filter((row) => row.verdict !== "unreliable");
  const shown =
    clearest ?? reliable.find((row) => row.outcome === "casualty_crashes") ?? reliable[0] ?? estimated[0] ?? first;
  const years = allYears.filter((row) => row.change_type === first.change_type);
  const shownYears = years.filter((row) => row.outcome === shown.outcome && row.ratio !== null);
  const colour = !clearest ? GREY : clearest.verdict === "fewer crashes" ? BLUE : ORANGE;
  const outcomes = ratios(
    estimated.flatMap((row) =>
      ratioRow(row, words(row.measure), placebo(row)?.ratio, [
        `Placebo: ${effect(placebo(row))} (${interval(placebo(row))})`,
        `${count(row.count_before)} before, ${count(row.count_after)} after (${naive(row)})`,
      ]),
    ),
  );
  const caption = el("p", { class: "legend" }, `${words(shown.measure)}, against those expected without the change`);
  return {
    id: `change-type-${index + 1}`,
    isWide: true,
    title: `${typeOf(first)}: ${verdictOf(estimated, clearest)}`,
    subtitle: `${sitesStudied(estimated)} of ${count(first.sites)}, against ${distinct(present(estimated.map((row) => row.comparison))).join(" or ")}, with 95% intervals`,
    chart: outcomes,
    secondChart:
      shownYears.length > 0 ? (width) => el("div", {}, caption, changeYears(shownYears, colour)(width)) : undefined,
    numbers: () => el("div", {}, outcomesTable(rows), years.length > 0 && yearsTable(years, rows)),
    notes: [
      index === 0 &&
        "× is the placebo: the same method on months in which nothing had changed. It should be near 0%, and an estimate whose placebo fails is unreliable.",
      shownYears.length > 0 && BAD_SPELLS[shown.comparison ?? ""],
      estimated.length > 1 &&
        rows.filter(isFinding).length === 1 &&
        `Only one of ${estimated.length} outcomes is clear, and trying several makes one likelier to stand out by chance.`,
      ...[...groupBy(rows, (row) => row.note)].map(
        ([note, noted]) => note !== null && `${words(noted.map((row) => row.measure).join(", "))}: ${note}`,
      ),
    ],
  };
}

/** Outcomes may differ in how many sites have something to be compared with. */
function sitesStudied(rows: readonly ChangeOutcome[]): string {
  const counts = rows.map((row) => row.sites_studied);
  const [least, most] = [Math.min(...counts), Math.max(...counts)];
  return `${least < most ? `${count(least)} to ` : ""}${plural(most, "site")}`;
}

function verdictOf(estimated: readonly ChangeOutcome[], clearest?: ChangeOutcome): string {
  if (clearest) {
    const direction = clearest.verdict === "fewer crashes" ? "fewer" : "more";
    return `${share(Math.abs((clearest.cmf ?? 1) - 1), 1)} ${direction} ${clearest.measure} than expected without the change`;
  }
  return estimated.some((row) => row.verdict === "unreliable") ? "no reliable finding" : "no clear effect in this data";
}

function outcomesTable(rows: readonly ChangeOutcome[]): HTMLElement {
  return table(rows, {
    Outcome: (row) => words(row.measure),
    Before: (row) => count(row.count_before),
    After: (row) => count(row.count_after),
    Expected: (row) => count(row.expected_after),
    "Raw change": naive,
    Effect: (row) => effect(found(row)),
    "95% interval": (row) => interval(found(row)),
    CMF: (row) => hundredths(row.cmf),
    Placebo: (row) => effect(placebo(row)),
    "Its interval": (row) => interval(placebo(row)),
    Verdict: (row) => words(isFinding(row) ? row.verdict.replace(" crashes", "") : row.verdict),
  });
}

function yearsTable(years: StreetChanges["years"], outcomes: readonly ChangeOutcome[]): HTMLElement {
  return table(years, {
    Outcome: (year) => words(outcomes.find((row) => row.outcome === year.outcome)?.measure ?? year.outcome),
    Year: yearName,
    Sites: (year) => count(year.sites),
    Observed: (year) => count(year.observed),
    Expected: (year) => count(year.expected),
  });
}

function notAssessed(rows: readonly ChangeOutcome[]): Panel {
  return {
    id: "change-types",
    title: `Not enough data to assess ${plural(rows.length, "kind")} of change`,
    subtitle: "And what each lacks",
    content: table(rows, { Change: typeOf, Sites: (row) => count(row.sites), Why: (row) => row.note }),
  };
}

function bySite(sites: StreetChanges["sites"]): Panel {
  const nameOf = (row: (typeof sites)[number]) => streetName(row.site_name ?? "Unnamed site");
  const busiest = sites.slice(0, SITES_DRAWN);
  const drawn = busiest.flatMap((row) =>
    ratioRow(row, nameOf(row), undefined, [
      `${typeOf(row)}, ${row.installed_on}`,
      `${count(row.crashes_before)} crashes before, ${count(row.crashes_after)} after (${naive(row)})`,
    ]),
  );
  return {
    id: "change-sites",
    title: `Of the ${plural(drawn.length, "busiest site")}, ${busiest.filter(isFinding).length || "none"} clearly changed`,
    subtitle: "All crashes at single sites, against those expected, with 95% intervals",
    chart: ratios(drawn),
    numbers: () =>
      table(sites, {
        Site: nameOf,
        Change: typeOf,
        Installed: (row) => row.installed_on,
        Before: (row) => count(row.crashes_before),
        After: (row) => count(row.crashes_after),
        Expected: (row) => count(row.expected_after),
        Effect: (row) => effect(found(row)),
        "95% interval": (row) => interval(found(row)),
        Verdict: (row) => words(row.verdict),
      }),
    notes: [
      "One site seldom has enough crashes to judge by, and one interval in twenty misses by chance. All sites are in `roadsafe analyze street_change_effects`.",
    ],
  };
}

function ratioRow(row: ChangeEffect, label: string, mark: number | undefined, details: readonly string[]): RatioRow[] {
  const result = found(row);
  const lines = [label, `Effect: ${effect(result)} (${interval(result)})`, ...details];
  const tip = [...lines, `${count(row.expected_after)} expected without the change`].join("\n");
  return result ? [{ ...result, label, tip, mark, isUnreliable: row.verdict === "unreliable" }] : [];
}
