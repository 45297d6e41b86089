import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chownSync, closeSync, openSync, realpathSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { text } from "node:stream/consumers";
import { UnavailableError } from "../../errors.js";

/** PostgreSQL refuses to run as root, so root runs it as an existing unprivileged user. */
export const isRoot = process.getuid?.() === 0;

export function isOpenToOthers(path: string): boolean {
  const real = realpathSync(path);
  return (statSync(real).mode & 0o001) !== 0 && (dirname(real) === real || isOpenToOthers(dirname(real)));
}

/** Whoever owns the server's folder runs the server. A folder of root's is first given to `nobody`. */
export function serverUser(serverDir: string): { uid?: number; gid?: number } {
  if (!isRoot) return {};
  if (statSync(serverDir).uid === 0) {
    const id = (flag: string) => execFileSync("id", [flag, "nobody"], { encoding: "utf8" }).trim();
    execFileSync("chown", ["-R", `${id("-u")}:${id("-g")}`, serverDir]);
  }
  const { uid, gid } = statSync(serverDir);
  return { uid, gid };
}

export function giveToServerUser(serverDir: string, path: string): void {
  const { uid, gid } = serverUser(serverDir);
  if (uid !== undefined && gid !== undefined) chownSync(path, uid, gid);
}

/** Runs a PostgreSQL program. `args` gets the path by which that program can reach `serverDir`. */
export async function runAsServerUser(
  serverDir: string,
  program: string,
  args: (reachableDir: string) => string[],
): Promise<{ succeeded: boolean; errors: string }> {
  // Under root's private home the server's user cannot walk down to its folder, but can use a descriptor of it.
  const needsDescriptor = isRoot && !isOpenToOthers(dirname(serverDir));
  if (needsDescriptor && process.platform !== "linux") {
    throw new UnavailableError(
      `PostgreSQL cannot run as root, and no other user can reach ${serverDir}. Run without sudo.`,
    );
  }
  const descriptors = needsDescriptor ? [openSync(serverDir, "r")] : [];
  try {
    const child = spawn(program, args(needsDescriptor ? "/proc/self/fd/3" : serverDir), {
      ...serverUser(serverDir),
      cwd: dirname(program),
      env: { PATH: process.env.PATH, SystemRoot: process.env.SystemRoot, COMSPEC: process.env.COMSPEC, LC_ALL: "C" },
      // Its own process group keeps Ctrl-C from reaching the server.
      detached: true,
      windowsHide: true,
      stdio: ["ignore", "ignore", "pipe", ...descriptors],
    });
    const errors = child.stderr ? text(child.stderr).catch(String) : "";
    const [status] = await once(child, "exit");
    if (status !== 0) return { succeeded: false, errors: (await errors).trim() };
    child.stderr?.destroy();
    return { succeeded: true, errors: "" };
  } finally {
    descriptors.forEach(closeSync);
  }
}
