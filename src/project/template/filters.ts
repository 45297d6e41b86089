import type { Environment } from "nunjucks";
import { isEqual, isNumber, isTrue, iterable, printable, toFloat } from "./python.js";

type Test = (value: unknown, ...args: unknown[]) => boolean;

/** Nunjucks has these methods, but its typings leave them out. */
interface WithTests {
  addTest(name: string, test: Test): void;
  getTest(name: string): Test;
}

/** Adds dbt's filters, and those of Jinja that Nunjucks lacks or gives another meaning. */
export function addFilters(environment: Environment): void {
  const tests = environment as Environment & WithTests;
  tests.addTest("number", isNumber);
  tests.addTest("equalto", isEqual);
  tests.addTest("in", (value, items) => [items].flat().some((item) => isEqual(item, value)));

  const attributeOf = (item: unknown, path: string) =>
    path.split(".").reduce((value, name) => Reflect.get(Object(value), name), item);
  const byAttribute =
    (isWanted: boolean) =>
    (items: unknown[], path: string, test?: string, ...args: unknown[]) =>
      items.filter((item) => (test ? tests.getTest(test) : isTrue)(attributeOf(item, path), ...args) === isWanted);
  const list = environment.getFilter("list");
  const filters = {
    as_bool: (value: unknown) => (typeof value === "string" ? value.toLowerCase() === "true" : isTrue(value)),
    as_number: Number,
    as_text: String,
    float: toFloat,
    list: (value: unknown) => list(iterable(value)),
    map: (items: unknown[], how: string | { attribute: string }, ...args: unknown[]) =>
      items.map((item) =>
        typeof how === "string" ? environment.getFilter(how)(item, ...args) : attributeOf(item, how.attribute),
      ),
    rejectattr: byAttribute(false),
    selectattr: byAttribute(true),
    string: (value: unknown) => String(printable(value)),
    tojson: (value: unknown) => JSON.stringify(value),
    unique: (values: unknown[]) => [...new Set(values)],
  };
  for (const [name, filter] of Object.entries(filters)) environment.addFilter(name, filter);
}
