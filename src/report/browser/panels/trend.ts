import { table } from "../../../page/browser/table.js";
import { plural } from "../../../text.js";
import { timeline } from "../charts/timeline.js";
import { count, crashCount, day, month, rate, share } from "../format.js";
import { emptyPanel, type Panel } from "../panel.js";
import type { Selection } from "../selection.js";
import { CASUALTIES, highestFirst, sum, sumBy } from "../sums.js";

interface Period {
  readonly year: number;
  readonly name: string;
  readonly days: number;
  readonly covered: number;
  readonly crashes: number;
  readonly injured: number;
}

/** A year stands for itself in a comparison only if nearly all its seasons are there. */
const DAYS_IN_A_FULL_YEAR = 350;

export const NOT_COVERED =
  "The loaded files hold only stray crashes from this period. Load a file that covers it: `roadsafe fetch crashes`.";

export function trend({ data: { calendar, trend, totals }, pick }: Selection): Panel {
  const rows = pick(trend);
  const counted = new Map(
    sumBy(
      rows.filter((row) => row.isCovered),
      (row) => row.period,
      CASUALTIES,
    ).map((row) => [row.period, row]),
  );
  const isDaily = calendar.step === "day";
  const periods = pick(calendar.periods).map((period) => {
    const { crashes = 0, injured = 0, killed = 0 } = counted.get(period.period) ?? {};
    return { ...period, crashes, injured, killed, name: (isDaily ? day : month)(period.period) };
  });
  const covered = periods.filter((period) => period.covered > 0);
  if (covered.length === 0) return emptyPanel("trend", "No trend to show", NOT_COVERED);
  const moments = periods.map((period) => ({
    start: new Date(period.period),
    days: period.days,
    values: period.covered > 0 ? [period.crashes / period.covered, period.injured / period.covered] : [],
    isPart: period.covered > 0 && period.covered < period.days,
    tip: `${period.name}\n${describe(period)}`,
  }));
  const hasCounts = sum(rows, "injured") > 0 || sum(pick(totals), "withoutCount") === 0;
  const strays = sum(
    rows.filter((row) => !row.isCovered),
    "crashes",
  );
  return {
    id: "trend",
    title: changeOverYears(covered) ?? busiest(covered, isDaily),
    subtitle: isDaily
      ? "Crashes and people injured each day"
      : "Crashes and people injured per day, averaged over each month",
    chart: timeline(moments, hasCounts ? ["Crashes", "People injured"] : ["Crashes"]),
    numbers: () =>
      table(covered, {
        [isDaily ? "Day" : "Month"]: (period: Period) => period.name,
        "Days covered": (period) => count(period.covered),
        Crashes: (period) => count(period.crashes),
        "Per day": (period) => rate(period.crashes / period.covered),
        Injured: (period) => count(period.injured),
        Killed: (period) => count(period.killed),
      }),
    notes: [
      moments.some((moment) => moment.isPart) &&
        "A hollow point is a part month, averaged over the days that the files cover.",
      strays > 0 && `Not drawn: ${plural(strays, "stray crash", "stray crashes")} on days that the files do not cover.`,
      "These are reported crashes: a change in what the police record also moves the line.",
    ],
  };
}

function describe({ crashes, injured, covered, days }: Period): string {
  if (covered === 0) return "Not covered by the loaded files";
  const totals = `${crashCount(crashes)}, ${count(injured)} injured`;
  return days === 1 ? totals : `${rate(crashes / covered)} crashes a day\n${totals} in ${plural(covered, "day")}`;
}

function changeOverYears(periods: readonly Period[]): string | undefined {
  const years = sumBy(periods, (period) => period.year, ["crashes", "injured", "covered"]).filter(
    (year) => year.covered >= DAYS_IN_A_FULL_YEAR && year.crashes > 0 && year.injured > 0,
  );
  const [first, last] = [years[0], years.at(-1)];
  if (!first || !last || first === last) return undefined;
  const moved = (measure: "crashes" | "injured") => {
    const [before, after] = [first[measure] / first.covered, last[measure] / last.covered];
    return after === before
      ? "held level"
      : `${after > before ? "rose" : "fell"} ${share(Math.abs(after - before), before)}`;
  };
  return `From ${first.year} to ${last.year}, crashes ${moved("crashes")} and injuries ${moved("injured")}`;
}

function busiest(periods: readonly Period[], isDaily: boolean): string {
  const [top] = highestFirst(
    periods.filter((period) => period.covered === period.days),
    (period) => period.crashes / period.covered,
  );
  if (!top || periods.length === 1) return "Crashes over time";
  return isDaily
    ? `The worst day was ${top.name}, with ${crashCount(top.crashes)}`
    : `The worst whole month was ${top.name}, at ${rate(top.crashes / top.covered)} crashes a day`;
}
