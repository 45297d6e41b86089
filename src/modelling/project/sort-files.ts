import { oncePerFile, type ProjectFile, usualPathOf } from "./files.js";

export type SortedFiles = ReturnType<typeof sortFiles>;

/** Tells what each file is, by its folder and its ending. */
export function sortFiles(files: readonly ProjectFile[]) {
  const matching = (pattern: RegExp) => files.filter((file) => pattern.test(pathInItsFolder(file)));
  return {
    macros: matching(/^(models\/)?(macros|tests\/generic)\/.*\.sql$/),
    tests: matching(/^(models\/)?tests\/(?!generic\/|fixtures\/).*\.sql$/),
    fixtures: matching(/^(models\/)?tests\/fixtures\/.*\.(sql|csv)$/),
    models: matching(/^(models\/(?!macros\/|tests\/).*\.(sql|py)|seeds\/.*\.csv)$/),
    snapshots: matching(/^snapshots\/.*\.(sql|ya?ml)$/),
    properties: matching(/^(?!snapshots\/).*\.ya?ml$/),
    docs: matching(/\.md$/),
  };
}

/** A publisher's folder, and any packaged one, has its own `macros`, `tests` and `seeds`, as a project does. */
const pathInItsFolder = oncePerFile((file) => {
  const folder = file.isPackaged
    ? /^models\/.+\/(?=(macros|tests|seeds)\/)/
    : /^models\/publishers\/[^/]+\/(?=(macros|tests|seeds)\/)/;
  return usualPathOf(file).replace(folder, "");
});
