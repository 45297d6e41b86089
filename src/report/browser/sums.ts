type Figures<Key extends string> = Readonly<Record<Key, number>>;

export const CASUALTIES = ["crashes", "injured", "killed"] as const;

export function sum<Key extends string>(rows: readonly Figures<NoInfer<Key>>[], key: Key): number {
  return rows.reduce((total, row) => total + row[key], 0);
}

/** One row for each group: its first, with the `measures` added up over the group. */
export function sumBy<Key extends string, Row extends Figures<Key>>(
  rows: readonly Row[],
  groupOf: (row: Row) => string | number,
  measures: readonly Key[],
): Row[] {
  const groups = new Map<string | number, Row[]>();
  for (const row of rows) {
    const group = groups.get(groupOf(row));
    if (group) group.push(row);
    else groups.set(groupOf(row), [row]);
  }
  return [...groups.values()].map((group) =>
    Object.assign({}, group[0], ...measures.map((measure) => ({ [measure]: sum(group, measure) }))),
  );
}

export function highestFirst<Row>(rows: readonly Row[], size: (row: Row) => number): Row[] {
  return rows.toSorted((one, other) => size(other) - size(one));
}

export function distinct<Value>(values: readonly Value[]): Value[] {
  return [...new Set(values)];
}
