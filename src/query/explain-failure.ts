import { isConnectionLoss, isSqlError } from "../db/client.js";
import { describeSqlError, locate, showPosition } from "../db/sql-error.js";
import { BuildError } from "../errors.js";

const UNDEFINED_TABLE = "42P01";

export const HOW_TO_FIND_RELATIONS =
  'Tables appear once "roadsafe build" has published them, and "roadsafe ls" lists the models.';

/** Turns the server's complaint about `sql` into an error that points at the place. Other errors pass through. */
export function explainFailure(error: unknown, sql: string): unknown {
  if (!isSqlError(error) || isConnectionLoss(error)) return error;
  const lines = [describeSqlError(error)];
  if (error.position) {
    const { line, column } = locate(sql, Number(error.position));
    lines.push(showPosition(sql, line, column));
  }
  if (error.code === UNDEFINED_TABLE && error.routine === "parserOpenTable") lines.push(HOW_TO_FIND_RELATIONS);
  return new BuildError(lines.join("\n"), { cause: error });
}
