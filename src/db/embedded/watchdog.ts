// A program of its own, which gives up the lease of a command that was killed: its input ends when that command does.
const [projectDir = "", lease = ""] = process.argv.slice(2);
const LAUNCH_MS = 3000;

process.stdin.resume().once("end", async () => {
  const [{ releaseLease }, { stateDir }] = await Promise.all([import("./lease.js"), import("./state-dir.js")]);
  await releaseLease(stateDir(projectDir), lease);
  // A server that the command had only just launched had no pid file yet, and was missed.
  setTimeout(() => releaseLease(stateDir(projectDir), lease), LAUNCH_MS);
});
