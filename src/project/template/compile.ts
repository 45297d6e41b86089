import nunjucks from "nunjucks";
import { MacroResult } from "./dbt-functions.js";
import { addFilters } from "./filters.js";
import { parseTemplate, type SyntaxNode } from "./parse.js";
import { addPythonMethods, PYTHON_OPERATORS } from "./python.js";
import { childFields, isNode, rewrite } from "./rewrite.js";

/** Parts of Nunjucks that its typings leave out. */
interface Internals {
  compiler: {
    Compiler: new (name: string, isStrict: boolean) => { compile(root: SyntaxNode): void; getCode(): string };
  };
  Template: new (
    source: { type: "code"; obj: unknown },
    environment: nunjucks.Environment,
    path: string,
  ) => CompiledTemplate;
}

export interface CompiledTemplate {
  render(context?: object): string;
  getExported(callback: (error: Error | null, exported: Record<string, unknown>) => void): void;
}

/** In marked output, each stretch of plain text starts with its offset in the source between these two. */
export const MARK = { open: "\uE000", close: "\uE001" };

const { compiler, Template } = nunjucks as unknown as Internals;
nunjucks.installJinjaCompat();
addPythonMethods(nunjucks.runtime);
catchReturns(nunjucks.runtime);

/** `return` ends the macro that it is in. Macros of one file call each other directly, so each must catch its own. */
function catchReturns(runtime: object): void {
  type Macro = (...args: unknown[]) => unknown;
  const makeMacro: (...parts: unknown[]) => Macro = Reflect.get(runtime, "makeMacro");
  Reflect.set(runtime, "makeMacro", (...parts: unknown[]): Macro => {
    const macro = makeMacro(...parts);
    return (...args) => {
      try {
        return String(macro(...args));
      } catch (thrown) {
        if (thrown instanceof MacroResult) return thrown.value;
        throw thrown;
      }
    };
  });
}

export function createEnvironment(globals: Readonly<Record<string, unknown>>): nunjucks.Environment {
  // `dev` keeps the original error as the cause of the one that Nunjucks throws.
  const options = { autoescape: false, throwOnUndefined: true, dev: true };
  const environment = new nunjucks.Environment([], options);
  for (const [name, value] of Object.entries({ ...PYTHON_OPERATORS, ...globals })) environment.addGlobal(name, value);
  addFilters(environment);
  return environment;
}

// A stream or a scheduler reads the same templates for every build.
const compiled = new Map<string, unknown>();

export function compileTemplate(
  environment: nunjucks.Environment,
  path: string,
  source: string,
  { isMarked = false } = {},
): CompiledTemplate {
  const key = JSON.stringify([source, isMarked]);
  if (!compiled.has(key)) {
    const syntax = parseTemplate(source);
    const root = rewrite(syntax.root, syntax);
    if (isMarked) markText(root, source, { offset: 0 });
    const generator = new compiler.Compiler(path, true);
    generator.compile(root);
    compiled.set(key, new Function(generator.getCode())());
  }
  return new Template({ type: "code", obj: compiled.get(key) }, environment, path);
}

function markText(node: SyntaxNode, source: string, cursor: { offset: number }): void {
  if (["Macro", "Capture", "Caller"].includes(node.typename)) return;
  if (node.typename === "TemplateData" && typeof node.value === "string") {
    const lineStart = source.split("\n", node.lineno).reduce((length, line) => length + line.length + 1, 0);
    const offset = source.indexOf(node.value, Math.max(cursor.offset, lineStart + node.colno));
    if (offset < 0) return;
    cursor.offset = offset + node.value.length;
    node.value = `${MARK.open}${offset},${node.value.length}${MARK.close}${node.value}`;
  }
  for (const child of childFields(node).flatMap((field) => node[field])) {
    if (isNode(child)) markText(child, source, cursor);
  }
}
