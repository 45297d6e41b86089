import { queryRow, relationExists } from "../../db/client.js";
import { qualify } from "../../db/sql.js";
import { BuildError } from "../../errors.js";
import { ensureStagingTable } from "../../load/staging-table.js";
import { labelOf, type Source } from "../../project/nodes.js";
import { columnsOf } from "../scratch.js";
import type { BuildContext, Candidate } from "./candidate.js";

export async function sourceCandidate({ warehouse, buildId }: BuildContext, source: Source): Promise<Candidate> {
  const { client } = warehouse;
  const next = qualify(source.schema, source.alias);
  if (!source.declaration) {
    if (!(await relationExists(client, next))) {
      throw new BuildError(
        `${source.file.path} declares the source ${source.name}, but there is no table ${labelOf(source)}.`,
      );
    }
    // Nothing tells when someone else's table changes, so every build takes it as new.
    return { node: source, next, version: buildId, epoch: "", columns: await columnsOf(client, next) };
  }
  await ensureStagingTable(warehouse, source.declaration);
  const latest = await queryRow<{ version: string; epoch: string }>(
    client,
    `select coalesce(max(change_id), 0) as version, coalesce(max(change_id) filter (where is_unload), 0) as epoch
     from audit.source_changes where source = $1`,
    [source.alias],
  );
  return { node: source, next, ...latest, columns: await columnsOf(client, next) };
}
