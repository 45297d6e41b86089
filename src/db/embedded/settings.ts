import { availableParallelism, totalmem } from "node:os";

/** Server settings for bulk work on this machine. `fsync`, `synchronous_commit` and full-page writes stay on. */
export function serverSettings(
  memoryBytes = Math.min(totalmem(), process.constrainedMemory?.() || Number.POSITIVE_INFINITY),
  cores = availableParallelism(),
): Record<string, string | number> {
  const share = (divisor: number, least: number, most: number) =>
    `${Math.round(Math.min(Math.max(memoryBytes / 2 ** 20 / divisor, least), most))}MB`;
  return {
    listen_addresses: "127.0.0.1",
    unix_socket_directories: "",
    max_connections: 150,
    shared_buffers: share(8, 64, 4096),
    effective_cache_size: share(2, 128, 65536),
    work_mem: share(128, 8, 256),
    maintenance_work_mem: share(32, 64, 1024),
    // A table written in the transaction that creates it is then synced once instead of logged as well.
    wal_level: "minimal",
    max_wal_senders: 0,
    max_wal_size: "4GB",
    checkpoint_timeout: "15min",
    max_parallel_workers_per_gather: Math.min(cores - 1, 4),
    max_parallel_maintenance_workers: Math.min(cores - 1, 4),
    random_page_cost: 1.1,
    // Containers give /dev/shm 64 MB, too little for a parallel hash join.
    ...(process.platform === "linux" && { dynamic_shared_memory_type: "sysv" }),
    jit: "off",
    timezone: "America/New_York",
  };
}
