import { UsageError } from "../../errors.js";
import type { SourceDeclaration } from "../../project/sources.js";
import type { JudgeRow } from "../formats/delimited.js";
import { excerpt, Refusal } from "../refusal.js";
import { bind, Header, isBound } from "./bind.js";

/** How well a header fits a source. */
export interface Match {
  readonly source: SourceDeclaration;
  readonly isRecognised: boolean;
  /** How many of the source's columns the header has. */
  readonly score: number;
  /** Headers that would have to be there too. */
  readonly lacking: readonly string[];
  /** Why the header is that of a look-alike. */
  readonly objection?: string;
}

/** Tells which source a header belongs to. A source that the user named needs only its required columns. */
export class Recogniser {
  readonly sources: readonly SourceDeclaration[];

  constructor(
    sources: readonly SourceDeclaration[],
    private readonly named?: string,
  ) {
    this.sources = sources.filter((source) => named === undefined || source.name === named);
    if (this.sources.length > 0) return;
    const names = sources.map((source) => source.name).sort();
    throw new UsageError(`There is no source "${named}". The sources are ${names.join(", ")}.`);
  }

  closest(names: readonly string[]): Match {
    const header = new Header(names);
    const rank = (match: Match) => (match.isRecognised ? 1e6 : match.objection ? 1e3 : 0) + match.score;
    return this.sources
      .map((source) => this.match(source, header))
      .reduce((best, match) => (rank(match) > rank(best) ? match : best));
  }

  recognise(names: readonly string[]): SourceDeclaration {
    const { source, isRecognised, score, lacking, objection } = this.closest(names);
    if (isRecognised) return source;
    if (objection) throw new Refusal(`${objection}.`);
    const found = `Its columns begin ${excerpt(names.slice(0, 8).join(", "), 120)}.`;
    if (this.named) throw new Refusal(`${source.name} needs columns that it lacks: ${lacking.join(", ")}. ${found}`);
    const closest = score > 0 ? ` The closest is ${source.name}, for which it lacks ${lacking.join(", ")}.` : "";
    throw new Refusal(
      `it is of no known source. ${found}${closest} ` +
        "Check that it has a header row, name its source with --source, or declare a new source.",
    );
  }

  /** A row that names one of the source's required columns, and holds no number, is a header. */
  judgeOfRows(source: SourceDeclaration): JudgeRow {
    const telling = source.columns.filter(({ rules }) => rules.required).flatMap(({ headers }) => headers);
    return (fields) => {
      if (fields.some((field) => /^\s*-?\d[\d\s.,:/-]*$/.test(field))) return "data";
      const header = new Header(fields);
      const { isRecognised } = this.match(source, header);
      if (!isRecognised && header.find(telling).length === 0) return "data";
      return source.rules.skip_other_tables ? "ignored table" : isRecognised ? "same source" : "other table";
    };
  }

  private match(source: SourceDeclaration, header: Header): Match {
    const present = bind(source, header)
      .filter((binding) => isBound(binding) && binding.column.headers.length > 0)
      .map(({ column }) => column.name);
    const absent = source.columns.filter(({ name, headers }) => headers.length > 0 && !present.includes(name));
    const [unidentified = []] = (this.named ? [] : source.rules.identified_by)
      .map((names) => absent.filter(({ name }) => names.includes(name)))
      .sort((a, b) => a.length - b.length);
    const needed = absent.filter((column) => column.rules.required || unidentified.includes(column));
    const lacking = (present.length === 0 && needed.length === 0 ? absent : needed).map(
      ({ headers }) => `${headers[0]}`,
    );
    const lookAlike = source.rules.not_with.find(({ headers }) => header.find(headers).length > 0);
    const objection = this.named || needed.some(({ rules }) => rules.required) ? undefined : lookAlike?.because;
    return {
      source,
      isRecognised: lacking.length === 0 && !objection,
      score: present.length,
      lacking,
      objection: lacking.length === 0 ? objection : undefined,
    };
  }
}
