import { setTimeout as sleep } from "node:timers/promises";

/** Waits for a condition. The test's own timeout bounds the wait. */
export async function until(condition) {
  while (!(await condition())) await sleep(25);
}
