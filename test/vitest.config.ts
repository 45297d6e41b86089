import { execSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { SlowFilesFirst } from "./support/file-order.js";

const DIST = fileURLToPath(new URL("../dist/", import.meta.url));

execSync("npm run --silent build", { stdio: "inherit" });

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["test/interop/**"],
    globalSetup: "test/support/server.ts",
    // An import from src gets the compiled file, which Node runs as it is. Vitest's own copy would be much slower.
    alias: [{ find: /^(\.\.\/)+src\/(?!.*\/browser\/)/, replacement: DIST }],
    server: { deps: { external: [/\/dist\//] } },
    sequence: { sequencer: SlowFilesFirst },
    maxWorkers: 2,
    isolate: false,
    // Fewer collections of garbage, and no second core spent on them.
    execArgv: ["--min-semi-space-size=64", "--max-semi-space-size=64", "--single-threaded-gc"],
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
