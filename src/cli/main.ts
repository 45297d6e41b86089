#!/usr/bin/env node
import { createProgram } from "./program.js";
import { reportFailure } from "./run.js";

// A reader such as `head` may leave early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
  process.exit();
});

await createProgram().parseAsync().catch(reportFailure);
