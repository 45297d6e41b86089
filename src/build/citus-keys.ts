import { uniqueName } from "../db/sql.js";
import { isModel, type Key, type Model, type Node, type Project } from "../project/nodes.js";

/** Fits the keys to what Citus can enforce shard by shard. The tests of the original keys still run, as queries. */
export function withCitusKeys(project: Project): Project {
  const fit = (node: Node) =>
    isModel(node) ? { ...node, keys: node.keys.flatMap((key) => fitKey(project, node, key)) } : node;
  return { ...project, nodes: new Map([...project.nodes].map(([name, node]) => [name, fit(node)])) };
}

function fitKey({ nodes }: Project, model: Model, key: Key): Key[] {
  const column = model.config.distribute_by;
  if (key.kind === "foreign") {
    const parent = nodes.get(key.parent);
    const parentColumn = parent && isModel(parent) && parent.config.distribute_by;
    const staysOnOneNode = !parentColumn || (column && key.columns[key.parentColumns.indexOf(parentColumn)] === column);
    return staysOnOneNode ? [key] : [];
  }
  if ((key.kind !== "primary" && key.kind !== "unique") || !column || key.columns.includes(column)) return [key];
  return [{ ...key, columns: [...key.columns, column], name: uniqueName(key.name, column) }];
}
