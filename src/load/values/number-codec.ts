import type { SourceColumn } from "../../project/sources.js";
import type { DecimalMark } from "../options.js";
import type { Codec } from "./codec.js";
import type { Convention } from "./convention.js";
import type { CopyBuffer } from "./copy-buffer.js";
import { numericStore } from "./numeric.js";
import { numberFromBytes, plainNumber } from "./parse-number.js";

interface NumberType {
  readonly largest: number;
  readonly isWhole: boolean;
  store(value: number, out: CopyBuffer): void;
}

const NUMBER_TYPES: Readonly<Record<string, NumberType>> = {
  smallint: { largest: 2 ** 15 - 1, isWhole: true, store: (value, out) => out.int16(value) },
  integer: { largest: 2 ** 31 - 1, isWhole: true, store: (value, out) => out.int32(value) },
  bigint: { largest: Number.MAX_SAFE_INTEGER, isWhole: true, store: (value, out) => out.int64(value) },
  // Adding zero turns -0 into 0, which would otherwise hash differently.
  "double precision": { largest: Number.MAX_VALUE, isWhole: false, store: (value, out) => out.float64(value + 0) },
};

export function numberCodec({ type, rules }: SourceColumn, marks: Convention<DecimalMark>): Codec {
  const { largest, isWhole, store } = NUMBER_TYPES[type] ?? numericType(type);
  const min = Math.max(rules.min ?? -largest, -largest);
  const max = Math.min(rules.max ?? largest, largest);
  return {
    write(value, out) {
      const plain = typeof value === "string" ? plainNumber(value, marks, isWhole) : value;
      if (plain === undefined || typeof plain === "object" || typeof plain === "boolean") return "is not a number";
      if (isWhole && typeof plain === "string" && hasLostDigits(plain)) return "has lost digits in a spreadsheet";
      const number = Number(plain);
      if (isWhole && !Number.isInteger(number)) return "is not a whole number";
      if (number >= min && number <= max) return void store(number, out);
      if (number < (rules.min ?? number)) return `is below ${rules.min}`;
      if (number > (rules.max ?? number)) return `is above ${rules.max}`;
      const long = type === "bigint" && typeof plain !== "number" && /^-?\d+$/.test(`${plain}`) && BigInt(plain);
      if (!long || BigInt.asIntN(64, long) !== long) return `is too large for ${type}`;
      return void out.view.setBigInt64(out.allot(8), long);
    },
    writeBytes(bytes, start, end, out) {
      const number = numberFromBytes(bytes, start, end, marks);
      if (!(number >= min && number <= max) || (isWhole && !Number.isInteger(number))) return false;
      store(number, out);
      return true;
    },
  };
}

/** Excel saves an id as it shows it, and 4.59E+06 would make one record of thousands. R's 1e+05 is exact. */
function hasLostDigits(plain: string): boolean {
  if (!plain.includes("E")) return false;
  const [, decimals = "", exponent] = /^-?\d(?:\.(\d*))?E\+?(\d+)$/.exec(plain) ?? [];
  return Number(exponent) > decimals.length;
}

function numericType(type: string): NumberType {
  const [precision = 0, scale = 0] = (type.match(/\d+/g) ?? []).map(Number);
  // Past 14 digits a double cannot be trusted with the last one.
  return { largest: (10 ** Math.min(precision, 14) - 1) / 10 ** scale, isWhole: false, store: numericStore(scale) };
}
