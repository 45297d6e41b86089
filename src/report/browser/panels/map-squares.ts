import { table } from "../../../page/browser/table.js";
import type { Places, Position } from "../../data.js";
import type { Square } from "../charts/map.js";
import { METRES_PER_DEGREE } from "../charts/map-frame.js";
import { count, crashCount } from "../format.js";
import type { Selection } from "../selection.js";
import { highestFirst, sum, sumBy } from "../sums.js";

type CrashSquare = Square & { readonly hurt: number };

const LISTED_SQUARES = 100;
/** The share of crashes on each side that may fall outside the map, so that a misplaced few do not shrink it. */
const STRAYS = 0.001;

export function gridSquares({ data: { places }, pick }: Selection): CrashSquare[] {
  const [width, height] = places.cellSize;
  return sumBy(pick(places.cells), ({ x, y }) => `${x} ${y}`, ["crashes", "hurt"]).map(({ x, y, crashes, hurt }) => ({
    southWest: [x * width, y * height],
    northEast: [(x + 1) * width, (y + 1) * height],
    value: crashes,
    hurt,
    tip: `${crashCount(crashes)} in this square\n${count(hurt)} injured or killed`,
  }));
}

export function squareMetres({ cellSize: [, height] }: Places): number {
  return Math.round((height * METRES_PER_DEGREE) / 10) * 10;
}

export function squaresTable(squares: readonly CrashSquare[]): HTMLElement {
  return table(highestFirst(squares, (square) => square.value).slice(0, LISTED_SQUARES), {
    "Worst squares, by south-west corner": ({ southWest: [longitude, latitude] }) =>
      `${latitude.toFixed(4)}, ${longitude.toFixed(4)}`,
    Crashes: (square) => count(square.value),
    "Injured or killed": (square) => count(square.hurt),
  });
}

/** The two corners of the area that holds all but the strays. */
export function mainArea(squares: readonly Square[]): Position[] {
  const allowance = STRAYS * sum(squares, "value");
  const edge = (corner: "southWest" | "northEast", axis: 0 | 1) => {
    let passed = 0;
    for (const square of highestFirst(squares, (square) => square[corner][axis] * (corner === "northEast" ? 1 : -1))) {
      passed += square.value;
      if (passed > allowance) return square[corner][axis];
    }
    return 0;
  };
  return (["southWest", "northEast"] as const).map((corner) => [edge(corner, 0), edge(corner, 1)]);
}
