import { queryRows } from "../db/client.js";
import type { Warehouse } from "../db/warehouse.js";
import type { Project } from "../project/nodes.js";
import { type ProjectOptions, readProject } from "../project/read-project.js";
import { withCitusKeys } from "./citus-keys.js";

export type Variables = Pick<ProjectOptions, "vars">;

/** The project as it applies to this warehouse: a subject with no data has no models. */
export async function readLoadedProject(
  { client, projectDir, isCitus }: Warehouse,
  { vars }: Variables = {},
): Promise<Project> {
  const sources = await queryRows<{ source: string }>(client, "select distinct source from audit.loads");
  const project = readProject(projectDir, { vars, loaded: new Set(sources.map(({ source }) => source)) });
  return isCitus ? withCitusKeys(project) : project;
}
