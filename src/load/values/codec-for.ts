import type { SourceColumn } from "../../project/sources.js";
import type { DateOrder, DecimalMark } from "../options.js";
import { type Codec, noShortcut } from "./codec.js";
import type { Convention } from "./convention.js";
import { geometryCodec, jsonCodec } from "./json-codec.js";
import { momentCodec, timeCodec } from "./moment-codec.js";
import { numberCodec } from "./number-codec.js";
import type { TimeStyle } from "./parse-moment.js";
import { booleanCodec, digitsCodec, textCodec } from "./text-codec.js";

export interface Conventions {
  readonly dateOrder: Convention<DateOrder>;
  readonly decimalMark: Convention<DecimalMark>;
  readonly timeStyle: Convention<TimeStyle>;
}

export function codecFor(column: SourceColumn, conventions: Conventions): Codec {
  const { write, writeBytes } = codecOfType(column, conventions);
  // The shortcuts do not know a column's own words for null.
  return { write, writeBytes: column.rules.null_values.length > 0 ? noShortcut : writeBytes };
}

function codecOfType(column: SourceColumn, { dateOrder, decimalMark, timeStyle }: Conventions): Codec {
  switch (column.type) {
    case "text":
      return column.rules.digits ? digitsCodec(column.rules.digits) : textCodec(column.rules);
    case "boolean":
      return booleanCodec;
    case "jsonb":
      return column.rules.geometry ? geometryCodec : jsonCodec;
    case "time":
      return timeCodec(timeStyle);
    case "date":
    case "timestamp":
    case "timestamptz":
      return momentCodec(column.type, dateOrder);
    default:
      return numberCodec(column, decimalMark);
  }
}
