import { LOADER_COLUMNS } from "../../../modelling/project/source-shape.js";
import type { Column } from "../survey/column.js";
import type { Survey } from "../survey/survey.js";

/** PostgreSQL's reserved words, as far as a header is likely to be one, or could be. */
const RESERVED = new Set([
  ...LOADER_COLUMNS,
  ...`all analyse analyze and any array as asc asymmetric authorization binary both case cast check collate collation
  column concurrently constraint create cross current_catalog current_date current_role current_schema current_time
  current_timestamp current_user default deferrable desc distinct do else end except false fetch for foreign freeze from
  full grant group having ilike in initially inner intersect into is isnull join lateral leading left like limit localtime
  localtimestamp natural not notnull null offset on only or order outer overlaps placing primary references returning
  right select session_user similar some symmetric system_user table tablesample then to trailing true union unique user
  using variadic verbose when where window with xmin xmax cmin cmax ctid tableoid`.split(/\s+/),
]);

export type Settings = Record<string, unknown>;

/** A column of the staging table. */
export interface Staged {
  readonly name: string;
  type: string;
  load: Settings;
}

/** A column of the mapping model. */
export interface Line {
  readonly target: string;
  readonly sql: string;
  /** The headers that it comes from. */
  readonly from: readonly string[];
  /** What was assumed, or with `isOff`, what could not be told. */
  readonly note?: string;
  /** Whether the line is only a suggestion, and so is written as a comment. */
  readonly isOff?: boolean;
}

/** A publisher's folder in the making. Every column of the file is staged, as text unless a guess needs a type. */
export class Draft {
  readonly staged = new Map<Column | string, Staged>();
  readonly lines: Line[] = [];
  /** Doubts that concern no one line. */
  readonly notes: string[] = [];
  readonly load: Settings = {};
  readonly publisher: Settings = {};
  private readonly used = new Set<Column>();

  constructor(readonly survey: Survey) {
    for (const column of survey.columns) this.add(column, column.words, "text", { headers: [column.header] });
  }

  /** The columns that hold something, and that no guess has taken. */
  get free(): Column[] {
    return this.survey.columns.filter((column) => !this.used.has(column) && column.distinct.length > 0);
  }

  /** The columns that nothing in force reads, even if a guess tried them. */
  get unused(): Column[] {
    const mapped = new Set(this.lines.flatMap(({ from }) => from));
    const key: unknown[] = Array.isArray(this.load.key) ? this.load.key : [];
    return this.survey.columns.filter((column) => !mapped.has(column.header) && !key.includes(this.nameOf(column)));
  }

  /** The free columns with these headers, the best evidence first. */
  named(patterns: readonly RegExp[]): Column[] {
    const { free } = this;
    return [...new Set(patterns.flatMap((pattern) => free.filter(({ words }) => pattern.test(words))))];
  }

  nameOf(column: Column): string {
    return (this.staged.get(column) as Staged).name;
  }

  /** Takes a column for a guess, and gives its name in SQL. */
  use(column: Column, type = "text", load: Settings = {}): string {
    const staged = this.staged.get(column) as Staged;
    this.used.add(column);
    staged.type = type;
    staged.load = { ...staged.load, ...load };
    return staged.name;
  }

  /** As `use`, for text in which "None" and the like are no name of anything. */
  useText(column: Column, load: Settings = {}): string {
    const { blanks } = column;
    return this.use(column, "text", { ...load, ...(blanks.length > 0 && { null_values: blanks }) });
  }

  /** Stages a column that the file does not have as such, or has under this header. */
  add(key: Column | string, words: string, type: string, load: Settings): string {
    const stem = words
      .replaceAll(" ", "_")
      .replace(/^(?=\d|$)/, "n")
      .slice(0, 56);
    const names = new Set([...this.staged.values()].map(({ name }) => name));
    let name = RESERVED.has(stem) ? `${stem}_` : stem;
    for (let number = 2; names.has(name); number++) name = `${stem}_v${number}`;
    this.staged.set(key, { name, type, load });
    return name;
  }

  map(target: string, sql: string, from: readonly Column[], note?: string): void {
    this.lines.push({ target, sql, from: from.map(({ header }) => header), note });
  }

  /** Leaves a column out, saying why. `sql` shows what the line might be. */
  leaveOut(target: string, note: string, sql = "…"): void {
    this.lines.push({ target, sql, from: [], note, isOff: true });
  }

  has(target: string): boolean {
    return this.lines.some((line) => line.target === target && !line.isOff);
  }
}
