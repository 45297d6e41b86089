import type { Position } from "../../data.js";

export type Pixel = readonly [x: number, y: number];

export interface MapFrame {
  toPixel(position: Position): Pixel;
  readonly metresPerPixel: number;
}

export const METRES_PER_DEGREE = 111_200;
const MARGIN = 20;
const SMALLEST_SPAN_DEGREES = 0.01;

/** Fits the positions into a box. Over one city, squeezing the longitudes is projection enough. */
export function fitFrame(positions: readonly Position[], width: number, height: number): MapFrame {
  const extent = (axis: 0 | 1) => {
    const values = positions.map((position) => position[axis]).sort((one, other) => one - other);
    const [low = 0, high = 0] = [values[0], values.at(-1)];
    return { middle: (low + high) / 2, span: Math.max(high - low, SMALLEST_SPAN_DEGREES) };
  };
  const [across, up] = [extent(0), extent(1)];
  const squeeze = Math.cos((up.middle * Math.PI) / 180);
  const scale = Math.min((width - 2 * MARGIN) / (across.span * squeeze), (height - 2 * MARGIN) / up.span);
  return {
    toPixel: ([longitude, latitude]) => [
      width / 2 + (longitude - across.middle) * squeeze * scale,
      height / 2 - (latitude - up.middle) * scale,
    ],
    metresPerPixel: METRES_PER_DEGREE / scale,
  };
}

/** Moves each point outwards along a spiral until it is `gap` clear of those before it. */
export function spreadOut(points: readonly Pixel[], gap: number): Pixel[] {
  const placed: Pixel[] = [];
  for (const [x, y] of points) {
    let spot: Pixel = [x, y];
    for (let turn = 1; placed.some((other) => Math.hypot(other[0] - spot[0], other[1] - spot[1]) < gap); turn++) {
      spot = [x + (gap * 0.6 + turn) * Math.cos(turn), y + (gap * 0.6 + turn) * Math.sin(turn)];
    }
    placed.push(spot);
  }
  return placed;
}
