// The parts of Python's behaviour that dbt templates lean on.

function isDict(value: unknown): value is object {
  return value instanceof Object && value.constructor === Object;
}

function isTrue(value: unknown): boolean {
  return Array.isArray(value) || isDict(value) ? Object.keys(value).length > 0 : Boolean(value);
}

function add(left: unknown, right: unknown): unknown {
  if (Array.isArray(left)) return left.concat(right);
  return typeof left === "number" && typeof right === "number" ? left + right : `${left}${right}`;
}

export const PYTHON_OPERATORS = { __is_true: isTrue, __add: add };

export const PYTHON_FILTERS = {
  as_bool: (value: unknown) => (typeof value === "string" ? value.toLowerCase() === "true" : isTrue(value)),
  as_number: Number,
  as_text: String,
  tojson: (value: unknown) => JSON.stringify(value),
  unique: (values: unknown[]) => [...new Set(values)],
};

const STRING_METHODS: Readonly<Record<string, (text: string, ...args: never[]) => unknown>> = {
  lower: (text) => text.toLowerCase(),
  upper: (text) => text.toUpperCase(),
  strip: (text) => text.trim(),
  split: (text, separator?: string) => (separator === undefined ? text.trim().split(/\s+/) : text.split(separator)),
  replace: (text, from: string, to: string) => text.split(from).join(to),
  join: (text, items: unknown[]) => items.join(text),
  startswith: (text, prefix: string) => text.startsWith(prefix),
  endswith: (text, suffix: string) => text.endsWith(suffix),
};

type MemberLookup = (target: unknown, name: unknown, ...rest: unknown[]) => unknown;

export function addPythonMethods(runtime: object): void {
  const lookUp: MemberLookup = Reflect.get(runtime, "memberLookup");
  const memberLookup: MemberLookup = (target, name, ...rest) => {
    if (Array.isArray(target) && name === "extend") return (items: unknown[]) => target.push(...items);
    if (name === "update" && isDict(target) && !(name in target)) return (more: object) => Object.assign(target, more);
    if (Array.isArray(target) && typeof name === "number" && rest.length === 0) return target.at(name);
    const method = typeof target === "string" && Object.hasOwn(STRING_METHODS, `${name}`) && STRING_METHODS[`${name}`];
    return method ? (...args: never[]) => method(target, ...args) : lookUp(target, name, ...rest);
  };
  Reflect.set(runtime, "memberLookup", memberLookup);
}
