import type { Client } from "../../db/client.js";
import { connectUpTo, Turns } from "../../db/turns.js";
import type { Warehouse } from "../../db/warehouse.js";
import type { Scratch } from "./scratch.js";

// Scratch work need not wait for the disk: the commit that publishes it flushes everything before it.
// Statistics only have to guide this build's plans, and autovacuum refines them later.
const WORKER_SETTINGS = `
  set synchronous_commit = off;
  set default_statistics_target = 20;
  select set_config(name, greatest(setting::bigint, 65536)::text, false)
  from pg_settings where name in ('work_mem', 'maintenance_work_mem')`;

/** Runs a build's jobs side by side. The first failure stops the rest. */
export class Pool {
  private turns = new Turns([]);
  private readonly running = new Map<Client, string>();
  private failure?: { readonly error: unknown };

  constructor(
    private readonly warehouse: Warehouse,
    private readonly scratch: Scratch,
  ) {}

  /** Makes do with the main connection alone, if the server allows no other. */
  async open(size: number): Promise<void> {
    const workers = await connectUpTo(this.warehouse, size);
    for (const client of workers) await client.query(WORKER_SETTINGS);
    this.turns = new Turns(workers.length > 0 ? workers : [this.warehouse.client]);
  }

  run<Result>(label: string, priority: number, work: (client: Client) => Promise<Result>): Promise<Result> {
    return this.turns.use(async (client) => {
      this.running.set(client, label);
      this.warehouse.reporter.progress(`Now ${[...new Set(this.running.values())].join(", ")}`);
      try {
        if (this.failure) throw this.failure.error;
        // A server on this machine has a core for each connection. While jobs wait, parallel workers only add work.
        if (/^(localhost$|127\.|::1$|\/)/.test(client.host)) {
          await client.query(`set max_parallel_workers_per_gather = ${this.turns.hasWaitingJobs ? 0 : "default"}`);
        }
        return await this.scratch.retryWithoutUnions(client, work);
      } catch (error) {
        this.failure ??= { error };
        throw error;
      } finally {
        this.running.delete(client);
      }
    }, priority);
  }

  async close(): Promise<void> {
    await Promise.all(this.turns.clients.map((client) => client !== this.warehouse.client && client.end()));
  }
}

/** Like `Promise.all`, but lets every query end before it reports the first failure. */
export async function allFinished<Work extends readonly unknown[] | []>(work: Work) {
  await Promise.allSettled(work);
  return Promise.all(work);
}
