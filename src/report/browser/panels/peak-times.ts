import { table } from "../../../page/browser/table.js";
import { plural } from "../../../text.js";
import { HOURS, WEEK, weekGrid } from "../charts/week-grid.js";
import { clock, count, crashCount, rate } from "../format.js";
import { emptyPanel, type Panel } from "../panel.js";
import type { Selection } from "../selection.js";
import { highestFirst, sum, sumBy } from "../sums.js";
import { NOT_COVERED } from "./trend.js";

const FEWEST_WEEKS = 8;

export function peakTimes({ data, pick }: Selection): Panel {
  const counted = sumBy(pick(data.weekHours), ({ weekday, hour }) => weekday * 24 + hour, ["crashes", "atMidnight"]);
  const cells = WEEK.flatMap((dayName, index) => {
    const weekday = ((index + 1) % 7) + 1;
    const days = sum(
      pick(data.calendar.weekdays).filter((row) => row.weekday === weekday),
      "covered",
    );
    return (days > 0 ? HOURS : []).map((hour) => {
      const { crashes = 0, atMidnight = 0 } = counted.find((row) => row.weekday === weekday && row.hour === hour) ?? {};
      const tip = `${dayName}, ${clock(hour)} to ${clock(hour + 1)}\n${rate(crashes / days)} crashes on average\n${count(crashes)} over ${plural(days, dayName)}`;
      return { dayName, hour, days, crashes, value: crashes / days, timed: (crashes - atMidnight) / days, tip };
    });
  });
  const totals = pick(data.totals);
  const untimed = sum(totals, "withoutTime");
  const [peak] = highestFirst(cells, (cell) => cell.timed);
  if (!peak || peak.timed === 0) {
    const remedy =
      sum(totals, "onCoveredDays") > 0
        ? "These crashes have no usable time of day. The city's full export has it: `roadsafe fetch crashes`."
        : NOT_COVERED;
    return emptyPanel("peak-times", "No times of day to show", remedy);
  }
  return {
    id: "peak-times",
    title: `Crashes peak on ${peak.dayName}s between ${clock(peak.hour)} and ${clock(peak.hour + 1)}`,
    subtitle: "Average crashes in each hour of the week",
    chart: weekGrid(cells, peak),
    numbers: () =>
      table(cells, {
        Day: (cell) => cell.dayName,
        Hour: (cell) => clock(cell.hour),
        Crashes: (cell) => count(cell.crashes),
        "Days covered": (cell) => count(cell.days),
        Average: (cell) => rate(cell.value),
      }),
    notes: [
      `The midnight hour is overstated, since 0:00 is often entered when the time is not known. The peak is chosen without the ${crashCount(sum(totals, "atMidnight"))} timed at exactly 0:00.`,
      cells.length < WEEK.length * HOURS.length && "A blank row is a day of the week that the files do not cover.",
      peak.days < FEWEST_WEEKS && `With under ${FEWEST_WEEKS} weeks of data, the exact peak may be chance.`,
      untimed > 0 && `Not drawn: ${crashCount(untimed)} with no time.`,
    ],
  };
}
