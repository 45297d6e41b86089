import { CORE_SCHEMA, load, Type } from "js-yaml";
import type { z } from "zod";
import { messageOf, UsageError } from "../errors.js";
import type { ProjectFile } from "./files.js";
import { toFloat } from "./template/python.js";

const MERGE_KEY = new Type("tag:yaml.org,2002:merge", { kind: "scalar", resolve: (text) => text === "<<" });
// Dates stay text, and `<<` merges work as they do in dbt.
const SCHEMA = CORE_SCHEMA.extend({ implicit: [MERGE_KEY] });
const FLOAT = new Type("tag:yaml.org,2002:float", {
  kind: "scalar",
  resolve: (text) => /^[-+]?(\d+\.\d*|\.\d+)(e[-+]?\d+)?$/i.test(text),
  construct: toFloat,
});
const SCHEMA_WITH_FLOATS = SCHEMA.extend({ implicit: [FLOAT] });

/** Parses a YAML file and checks its shape, reporting every fault at once. Variables need `keepsFloats`, or 1.0 prints as 1. */
export function parseYaml<Shape extends z.ZodType>(
  file: Pick<ProjectFile, "path" | "text">,
  shape: Shape,
  { keepsFloats = false } = {},
): z.output<Shape> {
  let document: unknown;
  try {
    document = load(file.text, { schema: keepsFloats ? SCHEMA_WITH_FLOATS : SCHEMA }) ?? {};
  } catch (error) {
    throw new UsageError(`${file.path} is not valid YAML: ${messageOf(error)}`);
  }
  return checkShape(file.path, document, shape);
}

export function checkShape<Shape extends z.ZodType>(path: string, value: unknown, shape: Shape): z.output<Shape> {
  const result = shape.safeParse(value);
  if (result.success) return result.data;
  const faults = result.error.issues.map((issue) => {
    const fault =
      issue.code === "unrecognized_keys" ? `RoadSafe does not support ${issue.keys.join(", ")}` : issue.message;
    return [path, describePlace(value, issue.path), fault].filter(Boolean).join(": ");
  });
  throw new UsageError(faults.join("\n"));
}

/** Calls list entries by their names: `models.orders.columns.id`. */
function describePlace(document: unknown, path: readonly PropertyKey[]): string {
  let value = document;
  return path
    .map((step) => {
      value = Reflect.get(Object(value), step);
      return String((typeof step === "number" && Reflect.get(Object(value), "name")) || step);
    })
    .join(".");
}
