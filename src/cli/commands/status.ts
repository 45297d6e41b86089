import type { Command } from "commander";
import { run } from "../run.js";

export function addStatusCommand(program: Command): void {
  program
    .command("status")
    .description("show the loads, their freshness, the last build, warnings, and where rows went")
    .option("--json", "print the status as JSON")
    .action(({ json }: { json?: boolean }, command: Command) =>
      run(command, async (context) => {
        const { withWarehouse } = await import("../../db/warehouse.js");
        const { readStatus } = await import("../../status/read-status.js");
        const { describeStatus } = await import("../../status/describe-status.js");
        const status = await withWarehouse(context, ({ client }) => readStatus(client));
        context.print(json ? JSON.stringify(status, null, 2) : describeStatus(status));
      }),
    );
}
