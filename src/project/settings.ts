import { existsSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { ignored, mapping } from "./config-shapes.js";
import { readText } from "./files.js";
import { parseYaml } from "./yaml.js";

const SETTINGS_FILES = ["roadsafe.yml", "dbt_project.yml"];

const onlyFolder = (folder: string) =>
  z.array(z.literal(folder, { error: `RoadSafe does not support any folder but ${folder} here` })).optional();

const settingsFile = z.strictObject({
  name: z.string().default("roadsafe"),
  vars: mapping.nullish(),
  models: mapping.nullish(),
  seeds: mapping.nullish(),
  "model-paths": onlyFolder("models"),
  "seed-paths": onlyFolder("seeds"),
  "test-paths": onlyFolder("tests"),
  "macro-paths": onlyFolder("macros"),
  ...ignored("version", "config-version", "profile", "require-dbt-version", "flags", "clean-targets"),
  ...ignored("analysis-paths", "snapshot-paths", "docs-paths", "asset-paths", "target-path", "log-path"),
});

type Mapping = Readonly<Record<string, unknown>>;

export interface Settings {
  readonly vars: Mapping;
  /** The config that the settings file gives a project's file, by the folders on its path. */
  configFor(path: string): Mapping;
}

export function readSettings(projectDir: string): Settings {
  const path = SETTINGS_FILES.find((name) => existsSync(join(projectDir, name)));
  const file = { path: path ?? "", text: path ? readText(join(projectDir, path)) : "" };
  const settings = parseYaml(file, settingsFile, { keepsFloats: true });
  return {
    vars: { ...settings.vars, ...asMapping(settings.vars?.[settings.name]) },
    configFor(filePath) {
      const [root, ...steps] = filePath.replace(/\.\w+$/, "").split("/");
      const top = (root === "seeds" ? settings.seeds : settings.models) ?? {};
      return configAlong(top, settings.name in top ? [settings.name, ...steps] : steps);
    },
  };
}

function configAlong(level: Mapping, [step, ...rest]: readonly string[]): Mapping {
  const own = Object.entries(level)
    .filter(([key, value]) => value !== null && (key.startsWith("+") || key === "column_types" || !asMapping(value)))
    .map(([key, value]) => [key.replace(/^\+/, ""), value]);
  const below = step === undefined ? undefined : asMapping(level[step]);
  return mergeConfigs(Object.fromEntries(own), below && configAlong(below, rest));
}

/** Later configs win, except that tags add up. */
export function mergeConfigs(...configs: readonly (Mapping | null | undefined)[]): Mapping {
  return { ...Object.assign({}, ...configs), tags: configs.flatMap((config) => config?.tags ?? []) };
}

export function asMapping(value: unknown): Mapping | undefined {
  return mapping.safeParse(value).data;
}
