import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Command } from "commander";
import { plural } from "../../text.js";
import { run } from "../run.js";
import { addSelectionOptions, type SelectionFlags, selectedModels } from "../selection-options.js";

export function addCompileCommand(program: Command): void {
  addSelectionOptions(program.command("compile"))
    .description("print the SQL of the selected models, without a database")
    .option("--out <dir>", "write one file for each model into this folder instead")
    .action(({ out, ...flags }: SelectionFlags & { out?: string }, command: Command) =>
      run(command, async (context) => {
        const models = await selectedModels(context, flags);
        for (const { schema, alias, file, sql } of models) {
          const text = `-- ${schema}.${alias}, from ${file.path}\n${sql.trim()}\n`;
          if (out) writeFile(join(out, file.path.replace(/\.csv$/, ".sql")), text);
          else context.print(`${text};\n`);
        }
        if (out) context.print(`Wrote ${plural(models.length, "model")} to ${out}`);
      }),
    );
}

function writeFile(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}
