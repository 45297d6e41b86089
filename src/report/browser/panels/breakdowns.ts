import { table } from "../../../page/browser/table.js";
import type { Casualties } from "../../data.js";
import { bars } from "../charts/bars.js";
import { count, crashCount, percent, share } from "../format.js";
import { emptyPanel, type Panel } from "../panel.js";
import type { Selection } from "../selection.js";
import { CASUALTIES, distinct, highestFirst, sum, sumBy } from "../sums.js";

interface Breakdown {
  readonly id: string;
  readonly heading: string;
  readonly subtitle: string;
  /** The name under which crashes with no value are counted. */
  readonly unknown: string;
  title(name: string, share: string): string;
}

const MOST_BARS = 10;

export function factors({ data, pick }: Selection): Panel {
  return breakdown(pick(data.factors), {
    id: "factors",
    heading: "Factor",
    unknown: "Unspecified",
    subtitle: "Crashes by the first contributing factor that the police recorded",
    title: (name, part) => `${name} leads the factors, at ${part}`,
  });
}

export function vehicles({ data, pick }: Selection): Panel {
  return breakdown(pick(data.vehicles), {
    id: "vehicles",
    heading: "Vehicle",
    unknown: "Unknown",
    subtitle: "Crashes by the class of the first vehicle listed, which need not be at fault",
    title: (name, part) => `${name} is the commonest vehicle class, in ${part} of crashes`,
  });
}

/** Shows every borough, with the chosen one picked out. */
export function boroughs({ data, filter }: Selection): Panel[] {
  if (distinct(data.totals.map((row) => row.borough)).length === 1) return [];
  const rows = data.totals
    .filter(({ year }) => year === (filter.year ?? year))
    .map((row) => ({ ...row, name: row.borough }));
  const spec = {
    id: "boroughs",
    heading: "Borough",
    unknown: "Unknown",
    subtitle: "Crashes by borough, not adjusted for population or traffic",
    title: (name: string, part: string) => `${name} has the most crashes, ${part} of the total`,
  };
  return [{ ...breakdown(rows, spec, filter.borough), ignores: ["borough"] }];
}

function breakdown(sliced: readonly (Casualties & { name: string })[], spec: Breakdown, chosen?: string): Panel {
  const byName = sumBy(sliced, (row) => row.name, CASUALTIES).sort((one, other) => one.name.localeCompare(other.name));
  const rows = highestFirst(byName, (row) => row.crashes);
  const known = rows.filter((row) => row.name !== spec.unknown);
  const [total, noun, [top]] = [sum(rows, "crashes"), spec.heading.toLowerCase(), known];
  if (!top) {
    return emptyPanel(
      spec.id,
      `No ${noun} is recorded`,
      `None of these crashes names a ${noun}. The city's full export does: \`roadsafe fetch crashes\`.`,
    );
  }
  const unknown = total - sum(known, "crashes");
  return {
    id: spec.id,
    title: spec.title(top.name, share(top.crashes, total)),
    subtitle: spec.subtitle,
    chart: bars(
      known.slice(0, MOST_BARS).map(({ name, crashes, injured, killed }) => ({
        label: name,
        value: crashes,
        text: count(crashes),
        isMuted: name !== (chosen ?? name),
        tip: `${name}\n${crashCount(crashes)} (${percent(crashes / total)})\n${count(injured)} injured, ${count(killed)} killed`,
      })),
    ),
    numbers: () =>
      table(rows, {
        [spec.heading]: (row: (typeof rows)[number]) => row.name,
        Crashes: (row) => count(row.crashes),
        Share: (row) => percent(row.crashes / total),
        Injured: (row) => count(row.injured),
        Killed: (row) => count(row.killed),
      }),
    notes: [
      unknown > 0 && `Not drawn: ${crashCount(unknown)} (${share(unknown, total)}) with no ${noun} given.`,
      known.length > MOST_BARS && `The chart shows the top ${MOST_BARS} of ${known.length}; the table has them all.`,
    ],
  };
}
