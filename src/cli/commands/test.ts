import type { Command } from "commander";
import { BuildError } from "../../errors.js";
import { plural } from "../../text.js";
import { run } from "../run.js";
import { addSelectionOptions, readSelectionFlags, type SelectionFlags } from "../selection-options.js";

export function addTestCommand(program: Command): void {
  addSelectionOptions(program.command("test"))
    .description("run the data tests on what is published")
    .option("--json", "print the results as JSON")
    .action((flags: SelectionFlags & { json?: boolean }, command: Command) =>
      run(command, async (context) => {
        const { testPublished } = await import("../../build/testing/test-published.js");
        const { reportTests, summariseTests } = await import("../show-tests.js");
        const tests = await testPublished({ ...context, ...(await readSelectionFlags(flags)) });
        reportTests(tests, context.reporter);
        context.print(flags.json ? JSON.stringify(tests, null, 2) : summariseTests(tests));
        const failed = tests.filter(({ status }) => status === "fail");
        if (failed.length > 0) throw new BuildError(`${plural(failed.length, "blocking test")} failed.`);
      }),
    );
}
