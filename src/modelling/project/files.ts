import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join, posix } from "node:path";
import { once } from "../../common/once.js";
import { packageRoot } from "../../common/package-root.js";
import { loadYaml } from "./yaml.js";

/** A model, seed, test, macro or YAML file, from the package or from the project folder. */
export interface ProjectFile {
  /** From the package's or the project's root, with forward slashes. */
  readonly path: string;
  /** See `usualPathOf`. */
  readonly usualPath?: string;
  readonly isPackaged: boolean;
  readonly text: string;
}

const PACKAGED_FOLDERS = ["models", "seeds"];
export const SETTINGS_FILES = ["roadsafe.yml", "dbt_project.yml"];
/** A project's folders, and the settings that move each. */
export const FOLDER_SETTINGS = {
  models: ["model-paths", "source-paths"],
  seeds: ["seed-paths", "data-paths"],
  tests: ["test-paths"],
  macros: ["macro-paths"],
  snapshots: ["snapshot-paths"],
  docs: ["docs-paths"],
};

// They cannot change while RoadSafe runs, and a stream or a scheduler asks for them in every build.
const packagedFiles = once((): ProjectFile[] =>
  PACKAGED_FOLDERS.flatMap((folder) => listFiles(packageRoot, folder)).map((path) => ({
    path,
    isPackaged: true,
    text: readText(join(packageRoot, path)),
  })),
);

/** Packaged files come first, so that a project's file of the same name can replace one. */
export function readProjectFiles(projectDir: string, pattern: RegExp): ProjectFile[] {
  const packaged = packagedFiles().filter(({ path }) => pattern.test(path));
  if (join(projectDir, "/") === packageRoot) return packaged;
  // Where one folder lies inside another, its files belong to the inner one.
  const usualPaths = new Map(
    ownFolders(projectDir)
      .sort((a, b) => a.folder.split("/").length - b.folder.split("/").length)
      .flatMap(({ folder, usual }) =>
        listFiles(projectDir, folder).map((path) => [path, usual + path.slice(folder.length)]),
      ),
  );
  const own = [...usualPaths]
    .filter(([path, usualPath]) => pattern.test(path) && (!usualPath.startsWith("docs/") || path.endsWith(".md")))
    .map(([path, usualPath]) => ({ path, usualPath, isPackaged: false, text: readText(join(projectDir, path)) }));
  return [...packaged, ...own];
}

/** Remembers what `read` makes of each file. A project's files are read anew for every build, and packaged ones are not. */
export function oncePerFile<Result>(read: (file: ProjectFile) => Result): (file: ProjectFile) => Result {
  const results = new WeakMap<ProjectFile, Result>();
  return (file) => {
    const result = results.get(file) ?? read(file);
    results.set(file, result);
    return result;
  };
}

/** It is empty where the project has none. */
export function readSettingsFile(projectDir: string): ProjectFile {
  const path = SETTINGS_FILES.find((name) => existsSync(join(projectDir, name)));
  return { path: path ?? "", isPackaged: false, text: path ? readText(join(projectDir, path)) : "" };
}

function ownFolders(projectDir: string): { folder: string; usual: string }[] {
  const file = readSettingsFile(projectDir);
  const settings = Object(file.text.includes("-paths") ? loadYaml(file) : {});
  // Reversed, so that a folder which is listed twice counts as the first kind: models before docs.
  return Object.entries(FOLDER_SETTINGS)
    .reverse()
    .flatMap(([usual, keys]) =>
      [keys.map((key) => settings[key]).find(Boolean) ?? (usual === "docs" ? [] : usual)]
        .flat()
        .map((folder) => ({ folder: posix.join(String(folder).replaceAll("\\", "/"), "."), usual })),
    );
}

/** The path that says what a file is: `models/…` for one in any of the `model-paths`, and so on. */
export function usualPathOf(file: ProjectFile): string {
  return file.usualPath ?? file.path;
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
