import * as Plot from "@observablehq/plot";
import type { Places, Position } from "../../data.js";
import { count } from "../format.js";
import type { Chart } from "../panel.js";
import { distinct } from "../sums.js";
import { fitFrame, type MapFrame, spreadOut } from "./map-frame.js";
import { INK, plot, RAMP, TIP, withLegend } from "./theme.js";

export interface MapLayers {
  readonly squares: readonly Square[];
  readonly pins: readonly { readonly position: Position; readonly label: string; readonly tip: string }[];
  readonly outlines: Places["outlines"];
  /** What must be in view. */
  readonly focus: readonly Position[];
  readonly legend: string;
}

export interface Square {
  readonly southWest: Position;
  readonly northEast: Position;
  readonly value: number;
  readonly tip: string;
}

const CLASS_QUANTILES = [0.3, 0.55, 0.75, 0.9, 0.97];
const PIN = { colour: "#c2500a", radius: 10 };

export function map({ squares, pins, outlines, focus, legend }: MapLayers): Chart {
  const floors = classFloors(squares.map((square) => square.value));
  const shade = (index: number) => RAMP[Math.round(((index + 1) * RAMP.length) / floors.length) - 1] ?? INK;
  const keys = floors.map((floor, index) => [classLabel(floor, floors[index + 1]), shade(index)] as const);
  return (width) => {
    const height = Math.min(width, 490);
    const frame = fitFrame(focus, width, height);
    const boxes = squares.map(({ southWest, northEast, value, tip }) => {
      const [[x1, y1], [x2, y2]] = [frame.toPixel(southWest), frame.toPixel(northEast)];
      return {
        x1,
        y1,
        x2,
        y2,
        x: (x1 + x2) / 2,
        y: (y1 + y2) / 2,
        tip,
        fill: shade(floors.findLastIndex((floor) => floor <= value)),
      };
    });
    const sites = pins.map((pin) => frame.toPixel(pin.position));
    const heads = spreadOut(sites, 2 * PIN.radius + 1).map(([x, y], index) => ({
      ...pins[index],
      x,
      y,
      site: sites[index],
    }));
    const land = outlines.map(({ rings }) => ({
      type: "Polygon",
      coordinates: rings.map((ring) => ring.map(frame.toPixel)),
    }));
    const isUnderPin = (box: { x: number; y: number }) =>
      heads.some(({ x, y }) => Math.hypot(x - box.x, y - box.y) < PIN.radius);
    const at = { x: "x", y: "y" };
    const chart = plot({
      width,
      height,
      margin: 0,
      projection: "identity",
      x: { type: "identity", axis: null },
      y: { type: "identity", axis: null },
      marks: [
        Plot.geo(land, { fill: "#f1f0ec", clip: "frame" }),
        Plot.geo(boxes, { geometry: polygonOf, fill: "fill", clip: "frame", shapeRendering: "crispEdges" }),
        Plot.geo(land, { stroke: INK, strokeOpacity: 0.22, strokeWidth: 0.5, clip: "frame" }),
        Plot.link(heads, {
          x1: "x",
          y1: "y",
          x2: (head) => head.site[0],
          y2: (head) => head.site[1],
          stroke: PIN.colour,
          markerEnd: "dot",
        }),
        Plot.dot(heads, { ...at, r: PIN.radius, fill: PIN.colour, stroke: "white", strokeWidth: 1.5 }),
        Plot.text(heads, { ...at, text: "label", fill: "white", fontWeight: 700, fontSize: 11 }),
        ...scaleBar(frame, width, height),
        Plot.tip(
          [...heads, ...boxes.filter((box) => !isUnderPin(box))],
          Plot.pointer({ ...at, ...TIP, title: "tip", maxRadius: 14 }),
        ),
      ],
    });
    return withLegend(chart, keys, legend);
  };
}

function polygonOf({ x1, y1, x2, y2 }: Record<"x1" | "y1" | "x2" | "y2", number>) {
  return {
    type: "Polygon",
    coordinates: [
      [
        [x1, y1],
        [x2, y1],
        [x2, y2],
        [x1, y2],
        [x1, y1],
      ],
    ],
  };
}

/** Where each colour starts. Quantiles keep the few worst squares from washing out the rest. */
function classFloors(values: readonly number[]): number[] {
  const sorted = values.toSorted((one, other) => one - other);
  const rounded = CLASS_QUANTILES.map((quantile) =>
    Number((sorted[Math.floor(quantile * sorted.length)] ?? 1).toPrecision(2)),
  );
  return distinct([1, ...rounded]);
}

function classLabel(floor: number, next?: number): string {
  if (next === undefined) return `${count(floor)}+`;
  return next === floor + 1 ? count(floor) : `${count(floor)}–${count(next - 1)}`;
}

function scaleBar({ metresPerPixel }: MapFrame, width: number, height: number): Plot.Markish[] {
  const metres = [10_000, 5000, 2000, 1000, 500, 200].find((length) => length / metresPerPixel < width / 5) ?? 100;
  const [end, y] = [width - 4, height - 4];
  return [
    Plot.line(
      [
        [end - metres / metresPerPixel, y],
        [end, y],
      ],
      { stroke: INK },
    ),
    Plot.text([[end, y - 10]], {
      text: () => (metres < 1000 ? `${metres} m` : `${metres / 1000} km`),
      textAnchor: "end",
      fontSize: 11,
    }),
  ];
}
