import { locate, showPosition } from "../../db/sql-error.js";
import { BuildError, messageOf, RoadsafeError } from "../../errors.js";
import { once } from "../../once.js";
import type { ProjectFile } from "../files.js";
import { type CompiledTemplate, compileTemplate, createEnvironment, MARK } from "./compile.js";
import { dbtFunctions, type ProjectFacts, type Scope } from "./dbt-functions.js";

export interface Template {
  render(scope: Scope): string;
  /** The file and line behind a 1-based character position of what `render` gave, with a caret where it is known. */
  showPosition(scope: Scope, position: number): string;
}

export interface Renderer {
  /** `context` holds extra names for this template alone. */
  template(file: ProjectFile, context?: object): Template;
  /** Renders a text value of the YAML `file`. */
  renderText(file: ProjectFile, text: string): string;
  hasMacro(name: string): boolean;
}

const MACRO_START = /\{%-?\s*(macro|test)\s+(\w+)/g;
// Comments may follow it, unless a character in them suggests that the semicolon is inside a string or a comment.
const CLOSING_SEMICOLON = /;(\s|--[^\n'"$*]*(?=\n|$)|\/\*[^*]*\*\/)*$/;

export function createRenderer(macroFiles: readonly ProjectFile[], facts: ProjectFacts): Renderer {
  let current: Scope = { relation: (name) => name };
  const environment = createEnvironment(dbtFunctions(facts, () => current));
  const macroNames = new Set<string>();

  for (const file of macroFiles) {
    // Compiling takes a few milliseconds a file, so it waits for the first call.
    const macros = once(() => explainFaults(file, () => exportsOf(compileTemplate(environment, file.path, file.text))));
    for (const [, tag, bareName] of file.text.matchAll(MACRO_START)) {
      const name = tag === "test" ? `test_${bareName}` : `${bareName}`;
      macroNames.add(name);
      environment.addGlobal(name, (...args: unknown[]) => callMacro(macros()[name], args));
    }
  }

  return {
    hasMacro: (name) => macroNames.has(name),
    renderText(file, text) {
      return text.includes("{{") ? this.template({ ...file, text }).render({ relation: String }) : text;
    },
    template(file, context) {
      const plain = once(() => compileTemplate(environment, file.path, file.text));
      const render = (compiled: () => CompiledTemplate, scope: Scope) => {
        current = scope;
        return explainFaults(file, () => compiled().render(context)).replace(CLOSING_SEMICOLON, "");
      };
      return {
        render: (scope) => render(plain, scope),
        showPosition(scope, position) {
          const marked = render(() => compileTemplate(environment, file.path, file.text, { isMarked: true }), scope);
          const { line, column } = locate(file.text, sourcePosition(file.text, marked, position));
          return `${file.path}:${line}\n${showPosition(file.text, line, column)}`;
        },
      };
    },
  };
}

/** A position inside the output of an expression or a macro is traced to where that expression starts. */
function sourcePosition(source: string, marked: string, position: number): number {
  const [lead = "", ...stretches] = marked.split(MARK.open);
  let remaining = position - 1 - [...lead].length;
  let offset = 0;
  for (const stretch of stretches) {
    if (remaining < 0) break;
    const [mark = "", text = ""] = stretch.split(MARK.close);
    const [start = 0, length = 0] = mark.split(",").map(Number);
    offset = start + Math.min([...text].slice(0, remaining).join("").length, length);
    remaining -= [...text].length;
  }
  return [...source.slice(0, offset)].length + 1;
}

function exportsOf(template: CompiledTemplate): Record<string, unknown> {
  let macros: Record<string, unknown> = {};
  template.getExported((error, exported) => {
    if (error) throw error;
    macros = exported;
  });
  return macros;
}

function callMacro(macro: unknown, args: unknown[]): unknown {
  return typeof macro === "function" ? macro(...args) : undefined;
}

function explainFaults<Result>(file: ProjectFile, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    const cause = error instanceof Error && error.cause ? error.cause : error;
    if (cause instanceof RoadsafeError) throw cause;
    // Nunjucks counts lines from 0 in the errors that it wraps, and from 1 in its own.
    const line = Number(Reflect.get(Object(error), "lineno")) + (cause === error ? 0 : 1);
    const reason = messageOf(cause)
      .replace(/^\(.*\)( \[Line .*\])?\n\s*/, "")
      .replace(/^Unable to call `(.*)`, which is undefined or falsey/, "There is no macro or function named $1")
      .replace(/^attempted to output null or undefined value/, "This expression has no value: is a name misspelt?")
      .replace(/^unknown block tag: (\w+)/, "RoadSafe does not support {% $1 %} here");
    const text = file.text.split("\n")[line - 1];
    throw new BuildError(
      text === undefined ? `${file.path}: ${reason}` : `${file.path}:${line}: ${reason}\n${line} | ${text}`,
    );
  }
}
