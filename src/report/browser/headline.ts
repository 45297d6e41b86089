import { el, present } from "../../page/browser/dom.js";
import { plural } from "../../text.js";
import { count, crashCount, day, rate, share, shortDollars } from "./format.js";
import type { Selection } from "./selection.js";
import { sum } from "./sums.js";

export function period({ data, filter, pick }: Selection): string {
  const dates = pick(data.totals)
    .flatMap(({ firstDate, lastDate }) => [firstDate, lastDate])
    .sort();
  const [first, last] = [dates[0], dates.at(-1)];
  const place = filter.borough === "Unknown" ? "Borough not recorded" : (filter.borough ?? "All boroughs");
  if (!first || !last) return `${place} · ${filter.year}`;
  const covered = plural(sum(pick(data.calendar.periods), "covered"), "day");
  return `${place} · ${first === last ? day(first) : `${day(first)} to ${day(last)}`} · the files cover ${covered}`;
}

export function headline({ data, pick }: Selection): HTMLElement[] {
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
    uncounted > 0 &&
      el(
        "p",
        { class: "alert" },
        `A casualty count is missing for ${crashCount(uncounted)} (${share(uncounted, crashes)}), so the true numbers of injured and killed may be higher.`,
      ),
  ]);
}

function tile(label: string, figure: string, detail: string): HTMLElement {
  return el("div", {}, el("dt", {}, label), el("dd", { class: "big" }, figure), el("dd", {}, detail));
}
