import { fileStem, type ProjectFile } from "./files.js";

/**
 * Leaves out the packaged subjects that have no data, so that nobody pays for reading them. A subject is what has a
 * `models/gold_<subject>` folder. Its files are in folders named for it, and its sources in `models/staging/<subject>`.
 */
export function withoutIdleSubjects(
  files: readonly ProjectFile[],
  loaded: ReadonlySet<string>,
): readonly ProjectFile[] {
  const packaged = files.filter(({ isPackaged }) => isPackaged);
  const subjects = new Set(packaged.flatMap(({ path }) => path.match(/^models\/gold_(\w+)\//)?.[1] ?? []));
  const hasData = (subject: string) =>
    packaged.some((file) => file.path.startsWith(`models/staging/${subject}/`) && loaded.has(fileStem(file)));
  const idle = [...subjects]
    .filter((subject) => !hasData(subject))
    .map((subject) => new RegExp(`^models/((\\w+/|gold_)${subject}/|audit/reconciliation_${subject}\\.)`));
  const leftOut = packaged.filter(({ path }) => idle.some((pattern) => pattern.test(path)));
  const isReplaced = (file: ProjectFile) => files.some((own) => !own.isPackaged && fileStem(own) === fileStem(file));
  return leftOut.some(isReplaced) ? files : files.filter((file) => !leftOut.includes(file));
}
