import { BaseSequencer } from "vitest/node";

/**
 * The first builds the demo, which later files then find ready. The second waits for autovacuum to reach its database,
 * which is quick while there are few. The others take long for their size, and would keep one worker busy at the end.
 */
const FIRST = ["docs/demo-warehouse", "runner/concurrency", "db/embedded", "docs/walk-through", "cli/commands"];

export class SlowFilesFirst extends BaseSequencer {
  async sort(files) {
    const first = FIRST.flatMap((name) => files.filter(({ moduleId }) => moduleId.endsWith(`/${name}.test.ts`)));
    return [...new Set([...first, ...(await super.sort(files))])];
  }
}
