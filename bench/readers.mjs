import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { canRun, measure } from "./measure.mjs";

const SECONDS = 20;
// The connections open and plan their first query in this time, which is left out.
const WARM_UP_SECONDS = 4;

/** 100 connections ask for 200 crashes a second between them, each through the ICBC view's seven joins. */
export async function* readersDuring({ dir, files }, url, build) {
  if (!canRun("pgbench", "--version")) return yield { name: "100 readers", skipped: "no pgbench" };
  const script = join(dir, "reader.sql");
  writeFileSync(
    script,
    `\\set id random(1, ${files.rows})\nselect * from gold.icbc_view where "ACCIDENT_NUMBER" = :id;\n`,
  );
  const read = async (name) => {
    const options = ["--no-vacuum", "--client=100", "--rate=200", `--time=${SECONDS}`, "--protocol=prepared", "--log"];
    await measure(name, ["pgbench", ...options, `--file=${script}`, url], { cwd: dir });
    const log = join(
      dir,
      readdirSync(dir).find((file) => file.startsWith("pgbench_log")),
    );
    const lines = readFileSync(log, "utf8").trim().split("\n");
    const queries = lines.map((line) => {
      const [, , micros, , endedAt] = line.split(" ").map(Number);
      return { seconds: micros / 1e6, endedAt };
    });
    const latencies = queries
      .filter(({ endedAt }) => endedAt >= queries[0].endedAt + WARM_UP_SECONDS)
      .map(({ seconds }) => seconds)
      .sort((a, b) => a - b);
    rmSync(log);
    return Object.entries({ median: 0.5, "99th percentile": 0.99, slowest: 1 }).map(([label, share]) => ({
      name: `${name}: ${label}`,
      seconds: latencies[Math.floor(share * (latencies.length - 1))],
    }));
  };
  yield* await read("100 readers");
  const lateBuild = new Promise((resolve) => setTimeout(resolve, (WARM_UP_SECONDS + 1) * 1000)).then(build);
  yield* (await Promise.all([read("100 readers during a build"), lateBuild])).flat();
}
