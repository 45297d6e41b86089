import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync, readFileSync } from "node:fs";
import { text } from "node:stream/consumers";

export function canRun(program, ...args) {
  return spawnSync(program, args, { stdio: "ignore" }).status === 0;
}

/** Runs a program to its end. Peak memory is that of its process tree, without the database server; Linux only. */
export async function measure(name, [program, ...args], { stdin, ...options } = {}) {
  const input = stdin ? openSync(stdin, "r") : "ignore";
  const startedAt = performance.now();
  const child = spawn(program, args, { stdio: [input, "pipe", "pipe"], ...options });
  const peaks = new Map();
  const watch = setInterval(() => notePeaks(child.pid, peaks), 100);
  const [[status], output, errors] = await Promise.all([once(child, "exit"), text(child.stdout), text(child.stderr)]);
  const seconds = (performance.now() - startedAt) / 1000;
  clearInterval(watch);
  if (stdin) closeSync(input);
  if (status !== 0) throw new Error(`${name} failed:\n${output.slice(-2000)}${errors.slice(-2000)}`);
  return { name, seconds, output, peakBytes: [...peaks.values()].reduce((sum, peak) => sum + peak, 0) };
}

function notePeaks(pid, peaks) {
  try {
    const kilobytes = readFileSync(`/proc/${pid}/status`, "utf8").match(/VmHWM:\s*(\d+)/)?.[1];
    if (kilobytes) peaks.set(pid, kilobytes * 1024);
    const children = readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8");
    for (const child of children.split(" ").filter(Boolean)) notePeaks(Number(child), peaks);
  } catch {
    // The process has ended, or this is not Linux.
  }
}
