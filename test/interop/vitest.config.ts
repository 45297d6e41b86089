import { defineConfig } from "vitest/config";
import config from "../vitest.config.js";

// Checks against other programs, which the ordinary tests must not need.
export default defineConfig({ test: { ...config.test, include: ["test/interop/**/*.test.ts"], exclude: [] } });
