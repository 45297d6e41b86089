import type { Command } from "commander";
import { printable } from "../../text.js";
import { run } from "../run.js";

export function addDocsCommand(program: Command): void {
  program
    .command("docs")
    .description("write the catalog and lineage as one HTML file that opens offline")
    .option("--out <file>", "where to write it (default: catalog.html in the project folder)")
    .action((options: { out?: string }, command: Command) =>
      run(command, async (context) => {
        const { writeCatalog } = await import("../../catalog/write-catalog.js");
        context.print(printable(await writeCatalog({ ...context, ...options })));
      }),
    );
}
