import { el } from "../../../page/browser/dom.js";
import { table } from "../../../page/browser/table.js";
import { plural } from "../../../text.js";
import type { Intersection, Position } from "../../data.js";
import { map } from "../charts/map.js";
import { METRES_PER_DEGREE } from "../charts/map-frame.js";
import { count, share } from "../format.js";
import { emptyPanel, type Panel } from "../panel.js";
import type { Selection } from "../selection.js";
import { highestFirst, sum, sumBy } from "../sums.js";

const RANKED = 10;
const LISTED_SQUARES = 100;
/** The share of crashes on each side that may fall outside the map, so that a misplaced few do not shrink it. */
const STRAYS = 0.002;

export function hotspots({ data: { places, totals }, filter, pick }: Selection): Panel {
  const ranked = places.intersections
    .filter(({ borough, year }) => year === (filter.year ?? null) && borough === (filter.borough ?? borough))
    .slice(0, RANKED)
    .map((site, index) => ({ ...site, rank: String(index + 1) }));
  const [width, height] = places.cellSize;
  const squares = sumBy(pick(places.cells), ({ x, y }) => `${x} ${y}`, ["crashes", "hurt"]).map(
    ({ x, y, crashes, hurt }) => ({
      southWest: [x * width, y * height] as const,
      northEast: [(x + 1) * width, (y + 1) * height] as const,
      value: crashes,
      hurt,
      tip: `${plural(crashes, "crash", "crashes")} in this square\n${count(hurt)} injured or killed`,
    }),
  );
  const [worst] = ranked;
  if (!worst && squares.length === 0) {
    const remedy =
      "These crashes have neither positions nor cross streets. The city's full export has both: run `roadsafe fetch crashes`, then `roadsafe build`.";
    return { ...emptyPanel("hotspots", "No places to map or rank", remedy), isWide: true };
  }
  const pins = ranked.flatMap(({ longitude, latitude, ...site }) =>
    longitude === null || latitude === null
      ? []
      : {
          position: [longitude, latitude] as const,
          label: site.rank,
          tip: `${site.name}\n${plural(site.crashes, "crash", "crashes")}, ${count(site.injured)} injured, ${count(site.killed)} killed`,
        },
  );
  const [unplaced, crashes] = [sum(pick(totals), "withoutPosition"), sum(pick(totals), "crashes")];
  const metres = count(Math.round((height * METRES_PER_DEGREE) / 10) * 10);
  const focus = [...mainArea(squares), ...pins.map((pin) => pin.position)];
  const hasMap = squares.length > 0;
  return {
    id: "hotspots",
    isWide: true,
    title: worst ? `${worst.name} ranks as the worst intersection` : "Where crashes happen",
    subtitle: hasMap
      ? "Crashes on the map, and the intersections where they do most harm"
      : "The intersections where crashes do most harm",
    chart: hasMap
      ? map({ squares, pins, focus, outlines: places.outlines, legend: `Crashes per ${metres} m square` })
      : undefined,
    content: worst && rankedList(ranked),
    numbers: hasMap
      ? () =>
          table(highestFirst(squares, (square) => square.value).slice(0, LISTED_SQUARES), {
            "Busiest squares, by south-west corner": ({ southWest: [longitude, latitude] }) =>
              `${latitude.toFixed(4)}, ${longitude.toFixed(4)}`,
            Crashes: (square) => count(square.value),
            "Injured or killed": (square) => count(square.hurt),
          })
      : undefined,
    notes: [
      worst
        ? "Ranked by people injured or killed. Traffic volumes are not known, so busy junctions rank high."
        : "No crash here names two streets, so no intersections are ranked.",
      hasMap &&
        unplaced > 0 &&
        `Not on the map, for want of a position: ${plural(unplaced, "crash", "crashes")} (${share(unplaced, crashes)}). They count everywhere else.`,
      !hasMap &&
        "There is no map, because none of these crashes has a position. The city's full export has them: `roadsafe fetch crashes`.",
      hasMap &&
        places.outlines.length === 0 &&
        "For neighbourhood outlines, run `roadsafe fetch taxi-zones` and build.",
    ],
  };
}

function rankedList(sites: readonly (Intersection & { rank: string })[]): HTMLElement {
  return table(sites, {
    Rank: (site) => el("span", { class: "pin" }, site.rank),
    Intersection: (site) =>
      el(
        "span",
        { class: "place" },
        el("b", {}, site.name),
        el("small", {}, site.borough === "Unknown" ? "Borough not recorded" : site.borough),
      ),
    Crashes: (site) => count(site.crashes),
    Injured: (site) => count(site.injured),
    Killed: (site) => count(site.killed),
  });
}

function mainArea(squares: readonly { southWest: Position; northEast: Position; value: number }[]): Position[] {
  const allowance = STRAYS * sum(squares, "value");
  const edge = (corner: "southWest" | "northEast", axis: 0 | 1) => {
    let passed = 0;
    const outsideIn = highestFirst(squares, (square) => square[corner][axis] * (corner === "northEast" ? 1 : -1));
    const first = outsideIn.find((square) => {
      passed += square.value;
      return passed > allowance;
    });
    return first?.[corner][axis] ?? 0;
  };
  return (["southWest", "northEast"] as const).map((corner) => [edge(corner, 0), edge(corner, 1)]);
}
