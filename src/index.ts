export { type BuildOptions, build } from "./build/build.js";
export { BuildFailedError, type BuildResult, type ModelResult, type TestResult } from "./build/result.js";
export type { WarehouseOptions } from "./db/warehouse.js";
export { BuildError, RoadsafeError, UnavailableError, UsageError } from "./errors.js";
export { load } from "./load/load.js";
export type { LoadOptions, LoadResult } from "./load/load-files.js";
export { query } from "./query/query.js";
export type { Reporter } from "./reporter.js";
