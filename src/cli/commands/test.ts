import type { Command } from "commander";
import { BuildError } from "../../common/errors.js";
import { plural } from "../../common/text.js";
import { run } from "../run.js";
import { addSelectionOptions, readSelectionFlags, type SelectionFlags } from "../selection-options.js";

export function addTestCommand(program: Command): void {
  addSelectionOptions(
    program.command("test"),
    "tests, or the tests of these models: name, +name, name+, tag:name or a path",
  )
    .description("run the data tests on what is published (unit tests run only in a build)")
    .option("--json", "print the results as JSON")
    .action((flags: SelectionFlags & { json?: boolean }, command: Command) =>
      run(command, async (context) => {
        const { testPublished } = await import("../../modelling/runner/testing/test-published.js");
        const { requireWarehouse } = await import("../../db/warehouse.js");
        const { reportTests, summariseTests } = await import("../show-tests.js");
        const tests = await testPublished({ ...requireWarehouse(context), ...(await readSelectionFlags(flags)) });
        reportTests(tests, context.reporter);
        context.print(flags.json ? JSON.stringify(tests, null, 2) : summariseTests(tests));
        const failed = tests.filter(({ status }) => status === "fail");
        if (failed.length > 0) throw new BuildError(`${plural(failed.length, "blocking test")} failed.`);
      }),
    );
}
