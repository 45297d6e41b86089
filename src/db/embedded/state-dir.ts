import { randomBytes } from "node:crypto";
import { chmodSync, mkdirSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readIfPresent } from "./processes.js";

/** The layout of a project's `.roadsafe` folder. */
export interface StateDir {
  readonly root: string;
  /** Belongs to the server's user, and holds `data` and the log. */
  readonly server: string;
  readonly data: string;
  readonly log: string;
  readonly leases: string;
  readonly mutex: string;
  /** Exists from `db start` until `db stop`. */
  readonly keepRunning: string;
  readonly credentials: string;
}

export interface Credentials {
  readonly password: string;
  /** The port last used, tried first so that saved BI connections keep working. */
  readonly port?: number;
}

export function stateDir(projectDir: string): StateDir {
  const root = join(projectDir, ".roadsafe");
  const server = join(root, "postgres");
  return {
    root,
    server,
    data: join(server, "data"),
    log: join(server, "server.log"),
    leases: join(root, "leases"),
    mutex: join(root, "mutex"),
    keepRunning: join(root, "keep-running"),
    credentials: join(root, "credentials.json"),
  };
}

export function createStateDir(state: StateDir): void {
  mkdirSync(state.leases, { recursive: true, mode: 0o700 });
  mkdirSync(state.server, { recursive: true, mode: 0o700 });
  chmodSync(state.root, 0o711);
  writeFileSync(join(state.root, ".gitignore"), "*\n");
}

export function generatePassword(): string {
  return randomBytes(24).toString("base64url");
}

export function readCredentials(state: StateDir): Credentials | undefined {
  const text = readIfPresent(state.credentials);
  try {
    return text === undefined ? undefined : JSON.parse(text);
  } catch {
    // The parser's own message may quote the password.
    return undefined;
  }
}

export function writeCredentials(state: StateDir, credentials: Credentials): void {
  const draft = `${state.credentials}.new`;
  writeFileSync(draft, JSON.stringify(credentials), { mode: 0o600, flush: true });
  renameSync(draft, state.credentials);
}
