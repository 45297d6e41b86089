// A program of its own, which gives up the lease of a command that was killed: its input ends when that command does.
const [projectDir = "", lease = ""] = process.argv.slice(2);

process.stdin.resume().once("end", async () => {
  const [{ releaseLease }, { stateDir }] = await Promise.all([import("./lease.js"), import("./state-dir.js")]);
  await releaseLease(stateDir(projectDir), lease);
});
