import { type Client, isConnectionLimit } from "./client.js";
import type { Warehouse } from "./warehouse.js";

/** Up to `count` more connections, or as many as the server allows. */
export async function connectUpTo(warehouse: Warehouse, count: number): Promise<Client[]> {
  const clients: Client[] = [];
  try {
    while (clients.length < count) clients.push(await warehouse.connect());
  } catch (error) {
    if (!isConnectionLimit(error)) throw error;
  }
  return clients;
}

/** Lends a few connections to many jobs, the highest priority first. */
export class Turns {
  private readonly idle: Client[];
  private readonly waiting: { priority: number; start(client: Client): void }[] = [];

  constructor(readonly clients: readonly Client[]) {
    this.idle = [...clients];
  }

  get hasWaitingJobs(): boolean {
    return this.waiting.length > 0;
  }

  async use<Result>(work: (client: Client) => Promise<Result>, priority = 0): Promise<Result> {
    const client = await this.take(priority);
    try {
      return await work(client);
    } finally {
      this.idle.push(client);
      this.startSoon();
    }
  }

  /** Waits for the jobs that are running. Those that have not begun never will. */
  async finish(): Promise<void> {
    this.waiting.length = 0;
    await Promise.all(this.clients.map(() => this.take(Number.MAX_VALUE)));
  }

  private take(priority: number): Promise<Client> {
    this.startSoon();
    return new Promise((start) => this.waiting.push({ priority, start }));
  }

  /** Waits a turn, so that the jobs which a finished one has just unblocked can compete for its place. */
  private startSoon(): void {
    setImmediate(() => {
      this.waiting.sort((first, second) => second.priority - first.priority);
      for (const client of this.idle.splice(0, this.waiting.length)) this.waiting.shift()?.start(client);
    });
  }
}
