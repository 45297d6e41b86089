import type { Client } from "../db/client.js";
import type { Warehouse } from "../db/warehouse.js";
import type { Scratch } from "./scratch.js";

// Scratch work need not wait for the disk: the commit that publishes it flushes everything before it.
// Statistics only have to guide this build's plans, and autovacuum refines them later.
const WORKER_SETTINGS = `
  set synchronous_commit = off;
  set default_statistics_target = 20;
  select set_config(name, greatest(setting::bigint, 65536)::text, false)
  from pg_settings where name in ('work_mem', 'maintenance_work_mem')`;

interface Job {
  readonly priority: number;
  start(): void;
}

/** Runs jobs side by side on a few connections, the highest priority first. The first failure stops the rest. */
export class Pool {
  private readonly idle: Client[] = [];
  private readonly waiting: Job[] = [];
  private readonly running = new Map<Job, string>();
  private failure?: { readonly error: unknown };

  constructor(
    private readonly warehouse: Warehouse,
    private readonly scratch: Scratch,
    private readonly size: number,
  ) {}

  async run<Result>(label: string, priority: number, work: (client: Client) => Promise<Result>): Promise<Result> {
    const job = await new Promise<Job>((resolve) => {
      const queued: Job = { priority, start: () => resolve(queued) };
      this.waiting.push(queued);
      // Waits a turn, so that the jobs which a finished one has just unblocked can compete for its place.
      setImmediate(() => this.startJobs());
    });
    this.running.set(job, label);
    this.warehouse.reporter.progress(`Now ${[...new Set(this.running.values())].filter(Boolean).join(", ")}`);
    let client: Client | undefined;
    try {
      if (this.failure) throw this.failure.error;
      client = this.idle.pop() ?? (await this.connect());
      return await this.scratch.withCitusRetry(client, work);
    } catch (error) {
      this.failure ??= { error };
      throw error;
    } finally {
      if (client) this.idle.push(client);
      this.running.delete(job);
      setImmediate(() => this.startJobs());
    }
  }

  async close(): Promise<void> {
    await Promise.all(this.idle.splice(0).map((client) => client.end()));
  }

  private startJobs(): void {
    this.waiting.sort((first, second) => second.priority - first.priority);
    for (const job of this.waiting.splice(0, this.size - this.running.size)) {
      this.running.set(job, "");
      job.start();
    }
  }

  private async connect(): Promise<Client> {
    const client = await this.warehouse.connect();
    await client.query(WORKER_SETTINGS);
    return client;
  }
}

/** Like `Promise.all`, but lets every query end before it reports the first failure. */
export async function allFinished<Value>(work: readonly Promise<Value>[]): Promise<Value[]> {
  await Promise.allSettled(work);
  return Promise.all(work);
}
