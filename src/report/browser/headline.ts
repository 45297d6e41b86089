import { el, present, withCode } from "../../page/browser/dom.js";
import { plural } from "../../text.js";
import { count, crashCount, day, rate, share, shortDollars } from "./format.js";
import { picker, type Selection } from "./selection.js";
import { distinct, sum } from "./sums.js";

export function period({ data, filter, pick }: Selection): string {
  const dates = pick(data.totals)
    .flatMap(({ firstDate, lastDate }) => [firstDate, lastDate])
    .sort();
  const [first, last] = [dates[0], dates.at(-1)];
  const boroughs = filter.borough ? [filter.borough] : distinct(data.totals.map((row) => row.borough));
  const place = boroughs.length > 1 ? "All boroughs" : boroughs[0] === "Unknown" ? "Borough not recorded" : boroughs[0];
  if (!first || !last) return `${place} · ${filter.year}`;
  const covered = plural(sum(pick(data.calendar.periods), "covered"), "day");
  return `${place} · ${first === last ? day(first) : `${day(first)} to ${day(last)}`} · the files cover ${covered}`;
}

export function headline({ data, filter, pick }: Selection): HTMLElement[] {
  const [totals, claims] = [pick(data.totals), pick(data.claims)];
  const [crashes, uncounted] = [sum(totals, "crashes"), sum(totals, "withoutCount")];
  const days = sum(pick(data.calendar.periods), "covered");
  const isCounted = uncounted < crashes || sum(totals, "casualtyCrashes") > 0;
  const people = (label: string, key: "Injured" | "Killed", total: number) =>
    isCounted
      ? tile(
          label,
          count(total),
          `${count(sum(totals, `pedestrians${key}`))} on foot, ${count(sum(totals, `cyclists${key}`))} cycling`,
        )
      : tile(label, "–", "not recorded");
  const isSimulated = data.claims.some((row) => row.isSimulated);
  const ofEveryBorough = picker({ year: filter.year })(data.totals);
  const unassigned = sum(
    ofEveryBorough.filter((row) => row.borough === "Unknown"),
    "crashes",
  );
  const advice =
    data.places.outlines.length > 0 ? "" : " Most can be placed: run `roadsafe fetch taxi-zones` and build.";
  return present([
    el(
      "dl",
      { class: "tiles" },
      tile(
        "Crashes",
        count(crashes),
        days > 0 ? `${rate(sum(totals, "onCoveredDays") / days)} a day` : "strays, outside the covered days",
      ),
      people("People injured", "Injured", sum(totals, "injured")),
      people("People killed", "Killed", sum(totals, "killed")),
      tile(
        "Crashes that hurt someone",
        isCounted ? share(sum(totals, "casualtyCrashes"), crashes) : "–",
        isCounted ? crashCount(sum(totals, "casualtyCrashes")) : "not recorded",
      ),
      tile(
        isSimulated ? "Simulated claims" : "Claims",
        shortDollars(sum(claims, "amount")),
        `${plural(sum(claims, "claims"), "claim")}${isSimulated ? ", not real costs" : ""}`,
      ),
    ),
    (filter.borough ?? "Unknown") !== "Unknown" &&
      unassigned > 0 &&
      warning(
        `These figures leave out ${crashCount(unassigned)} with no borough (${share(unassigned, sum(ofEveryBorough, "crashes"))} of the city's).${advice}`,
      ),
    uncounted > 0 &&
      warning(
        `A casualty count is missing for ${crashCount(uncounted)} (${share(uncounted, crashes)}), so the true numbers of injured and killed may be higher.`,
      ),
  ]);
}

export function warning(text: string): HTMLElement {
  return el("p", { class: "alert" }, ...withCode(text));
}

function tile(label: string, figure: string, detail: string): HTMLElement {
  return el("div", {}, el("dt", {}, label), el("dd", { class: "big" }, figure), el("dd", {}, detail));
}
