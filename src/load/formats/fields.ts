import { CsvError, parse } from "csv-parse/sync";
import type { Spans } from "./spans.js";

/** The fields of the record just scanned. Undefined if its quotes make no sense. */
export function fieldsOf(spans: Spans): string[] | undefined {
  if (spans.quoting === "plain") return Array.from({ length: spans.count }, (_, index) => spans.at(index) ?? "");
  const delimiter = String.fromCharCode(spans.delimiter);
  const text = spans.text();
  const read = (options: { escape?: string; trim?: boolean; relax_quotes?: boolean }) => {
    try {
      return parse(text, { delimiter, ...options })[0];
    } catch (error) {
      if (error instanceof CsvError) return undefined;
      throw error;
    }
  };
  if (spans.quoting === "escaped") return read({ relax_quotes: true });
  // Spaces around the quotes, Spark's \" for a quote, or quotes that were simply not doubled.
  return read({ trim: delimiter !== "\t" }) ?? read({ escape: "\\" }) ?? read({ relax_quotes: true });
}

/** How many fields there are up to the last that holds something. */
export function filledWidth(fields: readonly string[]): number {
  return fields.findLastIndex((field) => /[^\s\p{Cc}]/u.test(field)) + 1;
}
