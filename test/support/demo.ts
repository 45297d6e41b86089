import { createProject } from "./project.js";

let built;

/** A project whose `demo` folder and database hold the demo. Tests share it, so they must only read. */
export function demoProject() {
  built ??= createProject().then(async (project) => ({ ...project, demo: await project.run(["demo", "demo"]) }));
  return built;
}
