import { el, present } from "../../../page/browser/dom.js";
import { table } from "../../../page/browser/table.js";

import type { Intersection } from "../../data.js";
import { map } from "../charts/map.js";
import { count, crashCount, share, streetName } from "../format.js";
import { emptyPanel, type Panel } from "../panel.js";
import type { Selection } from "../selection.js";
import { sum } from "../sums.js";
import { gridSquares, mainArea, squareMetres, squaresTable } from "./map-squares.js";

type Ranked = Intersection & { readonly rank: string };

const RANKED = 10;
const FEWEST_CRASHES = 5;
const FETCH = "The city's full export has them: run `roadsafe fetch crashes`, then `roadsafe build`.";

export function hotspots(selection: Selection): Panel {
  const { data, filter, pick } = selection;
  const ranked = data.places.intersections
    .filter(({ borough, year }) => year === (filter.year ?? null) && borough === (filter.borough ?? borough))
    .slice(0, RANKED)
    .map((site, index) => ({ ...site, name: streetName(site.name), rank: String(index + 1) }));
  const squares = gridSquares(selection);
  const [worst, hasMap] = [ranked[0], squares.length > 0];
  if (!worst && !hasMap) {
    return emptyPanel(
      "hotspots",
      "No places to map or rank",
      `These crashes have neither positions nor cross streets. ${FETCH}`,
    );
  }
  const pins = ranked.flatMap(({ longitude, latitude, ...site }) =>
    longitude === null || latitude === null
      ? []
      : {
          position: [longitude, latitude] as const,
          label: site.rank,
          tip: `${site.name}\n${crashCount(site.crashes)}, ${count(site.injured)} injured, ${count(site.killed)} killed`,
        },
  );
  const [unplaced, crashes] = [sum(pick(data.totals), "withoutPosition"), sum(pick(data.totals), "crashes")];
  const focus = [...mainArea(squares), ...pins.map((pin) => pin.position)];
  const legend = `Crashes per ${count(squareMetres(data.places))} m square`;
  return {
    id: "hotspots",
    isWide: true,
    title: finding(ranked),
    subtitle: present([hasMap && "Crashes on the map", worst && "Intersections ranked by the harm done there"]).join(
      ". ",
    ),
    chart: hasMap ? map({ squares, pins, focus, legend, outlines: data.places.outlines }) : undefined,
    content: worst && rankedList(ranked),
    numbers: hasMap ? () => squaresTable(squares) : undefined,
    notes: [
      worst ? method(worst) : "No crash here names two streets, so no intersections are ranked.",
      ranked.some((site) => site.crashes < FEWEST_CRASHES) &&
        `A place with under ${FEWEST_CRASHES} crashes may be listed by bad luck. A longer period gives a firmer ranking.`,
      hasMap &&
        unplaced > 0 &&
        `Not on the map, for want of a position: ${crashCount(unplaced)} (${share(unplaced, crashes)}). They count everywhere else.`,
      hasMap && pins.length < ranked.length && "A listed intersection with no recorded position has no marker.",
      !hasMap && `There is no map, because these crashes have no positions. ${FETCH}`,
      hasMap &&
        data.places.outlines.length === 0 &&
        "For neighbourhood outlines, run `roadsafe fetch taxi-zones` and build.",
    ],
  };
}

function finding(ranked: readonly Ranked[]): string {
  const [first, last] = [ranked[0], ranked.at(-1)];
  if (!first || !last) return "Where crashes happen";
  if (first.year !== null) return `${first.name} ranks as the worst intersection of ${first.year}`;
  const isClose = first !== last && (first.harmLow ?? 0) < (last.harm ?? 0);
  return `${first.name} ranks as the worst intersection${isClose ? ", but chance could reorder this list" : ""}`;
}

function method({ harm }: Intersection): string {
  const ranking =
    harm === null
      ? "A single year is ranked by people injured or killed, with no allowance for bad luck."
      : "Harm weighs crashes by their severity, and allows for bad luck (Empirical Bayes). The range is its 95% interval.";
  return `${ranking} Traffic volumes are not known, so busy junctions rank high.`;
}

function rankedList(sites: readonly Ranked[]): HTMLElement {
  const stacked = (name: string, main: string, detail: string) =>
    el("span", { class: name }, el("b", {}, main), el("small", {}, detail));
  const harm = (site: Ranked) => stacked("harm", count(site.harm), `${count(site.harmLow)}–${count(site.harmHigh)}`);
  return table(sites, {
    "#": (site) => el("span", { class: "pin" }, site.rank),
    Intersection: (site) =>
      stacked("place", site.name, site.borough === "Unknown" ? "Borough not recorded" : site.borough),
    Crashes: (site) => count(site.crashes),
    Injured: (site) => count(site.injured),
    Killed: (site) => count(site.killed),
    ...(sites.some((site) => site.harm !== null) && { Harm: harm }),
  });
}
