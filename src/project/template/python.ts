// The parts of Python's behaviour that dbt templates lean on.
import { isDeepStrictEqual } from "node:util";

/** A float such as 100.0. JavaScript would print 100, and SQL would then divide as integers. */
class WholeFloat extends Number {
  override toString(): string {
    return `${this.valueOf()}.0`;
  }
}

const tuples = new WeakSet<unknown[]>();

export function toFloat(value: unknown): unknown {
  return Number.isSafeInteger(Number(value)) ? new WholeFloat(value) : Number(value);
}

function plain(value: unknown): unknown {
  return value instanceof WholeFloat ? value.valueOf() : value;
}

export function isNumber(value: unknown): boolean {
  return typeof plain(value) === "number";
}

function isDict(value: unknown): value is Record<string, unknown> {
  return value instanceof Object && Object.getPrototypeOf(value) === Object.prototype;
}

export function isTrue(value: unknown): boolean {
  return Array.isArray(value) || isDict(value) ? Object.keys(value).length > 0 : Boolean(plain(value));
}

export function isEqual(left: unknown, right: unknown): boolean {
  return plain(left) === plain(right) || isDeepStrictEqual(left, right);
}

export function iterable(value: unknown): unknown {
  return isDict(value) ? Object.keys(value) : value;
}

/** Lists and tuples print with their brackets and quotes, which `in {{ (1, 2) }}` and `array{{ names }}` rely on. */
export function printable(value: unknown): unknown {
  if (value instanceof WholeFloat) return String(value);
  if (!Array.isArray(value)) return value;
  const items = value.map((item) => (typeof item === "string" ? quoted(item) : String(printable(item ?? "None"))));
  return tuples.has(value) ? `(${items.join(", ")}${items.length === 1 ? "," : ""})` : `[${items.join(", ")}]`;
}

function quoted(text: string): string {
  return text.includes("'") ? JSON.stringify(text) : `'${text.replaceAll("\\", "\\\\")}'`;
}

const ARITHMETIC = {
  Add: (left: number, right: number) => left + right,
  Sub: (left: number, right: number) => left - right,
  Mul: (left: number, right: number) => left * right,
  Div: (left: number, right: number) => left / right,
  FloorDiv: (left: number, right: number) => Math.floor(left / right),
  Mod: (left: number, right: number) => left - right * Math.floor(left / right),
  Pow: (left: number, right: number) => left ** right,
};

export function isArithmetic(operation: string): boolean {
  return operation in ARITHMETIC;
}

function calculate(operation: keyof typeof ARITHMETIC, left: unknown, right: unknown): unknown {
  if (!isNumber(left) || !isNumber(right)) {
    if (operation === "Add") return Array.isArray(left) ? left.concat(right) : `${left}${right}`;
    throw new Error(`RoadSafe does not support arithmetic on ${JSON.stringify(isNumber(left) ? right : left)}`);
  }
  const result = ARITHMETIC[operation](Number(left), Number(right));
  return operation !== "Div" && Number.isInteger(left) && Number.isInteger(right) ? result : toFloat(result);
}

export const PYTHON_OPERATORS = {
  __is_true: isTrue,
  __if_true: (value: unknown) => isTrue(value) && value,
  __is_equal: isEqual,
  __calculate: calculate,
  __float: toFloat,
  __tuple: (...items: unknown[]) => {
    tuples.add(items);
    return items;
  },
  __iterable: iterable,
  __printable: printable,
  __concat: (...parts: unknown[]) => parts.map((part) => (part === null ? "None" : printable(part))).join(""),
};

/** At most `most` cuts, and the rest in one piece. */
function split(text: string, separator?: string, most = -1): string[] {
  const pieces = separator === undefined ? text.trim().split(/\s+/) : text.split(separator);
  return most < 0 || pieces.length <= most
    ? pieces
    : [...pieces.slice(0, most), pieces.slice(most).join(separator ?? " ")];
}

function strip(text: string, characters?: string): string {
  if (characters === undefined) return text.trim();
  const set = `[${characters.replace(/[\\\]^-]/g, "\\$&")}]+`;
  return text.replace(new RegExp(`^${set}|${set}$`, "g"), "");
}

const STRING_METHODS: Readonly<Record<string, (text: string, ...args: never[]) => unknown>> = {
  lower: (text) => text.toLowerCase(),
  upper: (text) => text.toUpperCase(),
  strip,
  split,
  replace: (text, from: string, to: string, most?: number) => split(text, from, most).join(to),
  join: (text, items: unknown[]) => items.join(text),
  startswith: (text, prefixes: string | string[]) => [prefixes].flat().some((prefix) => text.startsWith(prefix)),
  endswith: (text, suffixes: string | string[]) => [suffixes].flat().some((suffix) => text.endsWith(suffix)),
};

type MemberLookup = (target: unknown, name: unknown, ...rest: unknown[]) => unknown;

export function addPythonMethods(runtime: object): void {
  const lookUp: MemberLookup = Reflect.get(runtime, "memberLookup");
  const memberLookup: MemberLookup = (target, name, ...rest) => {
    if (rest.length > 0) {
      const slice = lookUp(target, name, ...rest);
      return typeof target === "string" && Array.isArray(slice) ? slice.join("") : slice;
    }
    if (Array.isArray(target) && name === "extend") return (items: unknown[]) => target.push(...items);
    if (isDict(target) && Object.hasOwn(target, `${name}`)) return target[`${name}`];
    if (isDict(target) && name === "update") return (more: object) => Object.assign(target, more);
    if ((Array.isArray(target) || typeof target === "string") && typeof name === "number") return target.at(name);
    const method = typeof target === "string" && Object.hasOwn(STRING_METHODS, `${name}`) && STRING_METHODS[`${name}`];
    return method ? (...args: never[]) => method(target, ...args) : lookUp(target, name);
  };
  Reflect.set(runtime, "memberLookup", memberLookup);
}
