import { isNestedTooDeep, isObject, parseJson } from "../formats/json-values.js";
import { withoutNul } from "./clean.js";
import { type Codec, noShortcut, type Value } from "./codec.js";
import type { CopyBuffer } from "./copy-buffer.js";

const JSONB_VERSION = "\x01";
const WKT = /^(?:SRID=\d+;)?\s*(MULTI)?(POINT|LINESTRING|POLYGON)\s*(?:Z\s*)?(\(.*\))\s*$/is;
const GEOJSON_NAMES: Readonly<Record<string, string>> = {
  POINT: "Point",
  LINESTRING: "LineString",
  POLYGON: "Polygon",
};

export const jsonCodec: Codec = {
  write(value, out) {
    const json = jsonOf(value);
    return json === undefined ? "is not JSON" : void store(json, out);
  },
  writeBytes: noShortcut,
};

/** Takes GeoJSON or WKT, in degrees, and stores GeoJSON. */
export const geometryCodec: Codec = {
  write(value, out) {
    const geometry = (typeof value === "string" && fromWkt(value)) || jsonOf(value);
    if (!isObject(geometry) || typeof geometry.type !== "string") return "is not a GeoJSON or WKT geometry";
    const positions = positionsIn(geometry.coordinates);
    if (positions.length === 0 || positions.some(([x, y]) => typeof x !== "number" || typeof y !== "number")) {
      return "is not a point, line or polygon";
    }
    if (positions.some(([x, y]) => Math.abs(Number(x)) > 180 || Math.abs(Number(y)) > 90)) {
      return "is in feet or metres (such as EPSG:2263), not degrees: convert it to WGS 84 (EPSG:4326)";
    }
    return void store({ type: geometry.type, coordinates: geometry.coordinates }, out);
  },
  writeBytes: noShortcut,
};

function jsonOf(value: Value): unknown {
  if (typeof value !== "string") return value;
  return isNestedTooDeep(value) ? undefined : parseJson(value);
}

function fromWkt(text: string): object | undefined {
  const [, multi, shape = "", body] = WKT.exec(text) ?? [];
  if (!body) return undefined;
  const type = `${multi ? "Multi" : ""}${GEOJSON_NAMES[shape.toUpperCase()]}`;
  const lists = body
    .replace(/[^(),\s][^(),]*/g, (position) => `[${position.trim().split(/\s+/).map(Number)}]`)
    .replaceAll("(", "[")
    .replaceAll(")", "]");
  const coordinates = jsonOf(lists);
  if (type === "Point") return { type, coordinates: positionsIn(coordinates)[0] };
  return { type, coordinates: type === "MultiPoint" ? positionsIn(coordinates) : coordinates };
}

function positionsIn(coordinates: unknown): unknown[][] {
  if (!Array.isArray(coordinates)) return [];
  return Array.isArray(coordinates[0]) ? coordinates.flatMap(positionsIn) : [coordinates];
}

function store(json: unknown, out: CopyBuffer): void {
  out.text(JSONB_VERSION + JSON.stringify(json, (_, part) => storable(part)));
}

/** jsonb refuses NULs and lone surrogates. Keys are sorted, since their order must not change a row's hash. */
function storable(part: unknown): unknown {
  if (typeof part === "string") return withoutNul(part).replace(/\p{Surrogate}/gu, "\ufffd");
  if (typeof part === "bigint") return Number(part);
  if (!isObject(part)) return part;
  const keys = Object.keys(part).sort();
  return Object.fromEntries(keys.map((key) => [storable(key), part[key]]));
}
