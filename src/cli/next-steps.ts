import { printable } from "../common/text.js";

/** Commands to try next, written so that they can be pasted. */
export function nextSteps(projectDir: string | undefined, steps: Readonly<Record<string, string>>): string {
  // npm sets this under `npx` and `npm run`, where the bare command is not on the user's path.
  // From another folder, a bare `npx` would offer to download a stranger's package of the same name.
  const program = process.env.npm_command ? "npx --no-install roadsafe" : "roadsafe";
  const folder = projectDir ? ` -C ${/^[\w./-]+$/.test(projectDir) ? projectDir : JSON.stringify(projectDir)}` : "";
  const width = Math.max(...Object.keys(steps).map((step) => step.length));
  const lines = Object.entries(steps).map(
    ([step, purpose]) => `  ${program}${folder} ${step.padEnd(width)}  # ${purpose}`,
  );
  return printable(["Try next:", ...lines].join("\n"));
}
