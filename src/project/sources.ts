/** What the runner needs to know of a source that the loader fills. */
export interface SourceDeclaration {
  /** The name of its table in `staging`. */
  readonly name: string;
  /** The YAML file that declares it. */
  readonly path: string;
  /** A SQL expression over a staged row. `audit.source_changes` lists its values for the rows that changed. */
  readonly changesBy: string;
}

export function readSources(_projectDir: string): SourceDeclaration[] {
  return [];
}
