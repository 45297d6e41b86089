import { readFileSync } from "node:fs";
import { join } from "node:path";
import { packageRoot } from "../../common/package-root.js";
import { plural } from "../../common/text.js";

type Row = Readonly<Record<string, unknown>>;

/** What to call one and many of each measure, in the order of telling. Null for one that is only a checksum. */
type Wording = Readonly<Record<string, readonly [string, string] | null>>;

/** The subjects' reconciliations in the order of telling, with each measure's names in words. */
function wordMeasures(subjects: readonly (readonly Row[])[]) {
  const wording: Wording = JSON.parse(readFileSync(join(packageRoot, "models", "audit", "measures.json"), "utf8"));
  const known = Object.keys(wording);
  const worded = (row: Row) => {
    const measure = String(row.measure);
    const plain = measure.replaceAll("_", " ");
    const [one, many] = wording[measure] ?? [plain, plain];
    const place = known.includes(measure) ? known.indexOf(measure) : known.length;
    return { row, one, many, place, isChecksum: wording[measure] === null };
  };
  return subjects
    .map((rows) => rows.map(worded).sort((a, b) => a.place - b.place))
    .sort(([a], [b]) => (a?.place ?? 0) - (b?.place ?? 0));
}

/** A checksum, such as the cents paid, is of interest only when it is off. */
export function measuresToShow(subjects: readonly (readonly Row[])[]) {
  return wordMeasures(subjects)
    .flat()
    .filter(({ row, isChecksum }) => !isChecksum || Number(row.unexplained) !== 0);
}

/** A line for each subject's reconciliation, such as "30 crashes, 27 people injured, 1 person killed". */
export function describeTotals(subjects: readonly (readonly Row[])[]): string[] {
  return wordMeasures(subjects).map((measures) =>
    measures
      .filter(({ isChecksum }) => !isChecksum)
      .map(({ row, one, many }) =>
        row.published === null ? `no count of ${many}` : plural(Number(row.published), one, many),
      )
      .join(", "),
  );
}
