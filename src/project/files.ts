import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { packageRoot } from "../package-root.js";

/** A model, seed, test, macro or YAML file, from the package or from the project folder. */
export interface ProjectFile {
  /** From the package's or the project's root, with forward slashes. */
  readonly path: string;
  readonly isPackaged: boolean;
  readonly text: string;
}

const PACKAGED_FOLDERS = ["models", "seeds"];
const PROJECT_FOLDERS = ["models", "seeds", "tests", "macros", "snapshots"];

/** Packaged files come first, so that a project's file of the same name can replace one. */
export function readProjectFiles(projectDir: string, pattern: RegExp): ProjectFile[] {
  const read = (root: string, folders: readonly string[], isPackaged: boolean) =>
    folders
      .flatMap((folder) => listFiles(root, folder))
      .filter((path) => pattern.test(path))
      .map((path) => ({ path, isPackaged, text: readText(join(root, path)) }));
  const isPackageItself = join(projectDir, "/") === packageRoot;
  return [
    ...read(packageRoot, PACKAGED_FOLDERS, true),
    ...(isPackageItself ? [] : read(projectDir, PROJECT_FOLDERS, false)),
  ];
}

export function readText(path: string): string {
  const bytes = readFileSync(path);
  const encoding = bytes[0] === 0xff && bytes[1] === 0xfe ? "utf-16le" : "utf-8";
  return new TextDecoder(encoding).decode(bytes).replace(/\r\n?/g, "\n");
}

function listFiles(root: string, folder: string): string[] {
  if (!existsSync(join(root, folder))) return [];
  return readdirSync(join(root, folder))
    .filter((name) => !name.startsWith("."))
    .sort()
    .flatMap((name) => {
      const path = `${folder}/${name}`;
      return statSync(join(root, path)).isDirectory() ? listFiles(root, path) : [path];
    });
}

/** A model, seed or test is named after its file. */
export function fileStem({ path }: ProjectFile): string {
  return path.replace(/^.*\/|\.\w+$/g, "");
}
