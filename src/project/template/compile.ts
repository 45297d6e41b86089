// Nunjucks reads Jinja's syntax but evaluates it as JavaScript. This file mends the places where the two would
// silently differ, by rewriting the syntax tree; that takes parts of Nunjucks which its typings leave out.
import nunjucks from "nunjucks";
import { MacroResult } from "./dbt-functions.js";
import { addPythonMethods, PYTHON_FILTERS, PYTHON_OPERATORS } from "./python.js";

interface SyntaxNode {
  readonly typename: string;
  readonly lineno: number;
  readonly colno: number;
  readonly fields: readonly string[];
  [field: string]: unknown;
}

interface Internals {
  parser: { parse(source: string): SyntaxNode };
  nodes: Record<"Node" | "FunCall" | "Symbol" | "NodeList" | "Array", new (...fields: unknown[]) => SyntaxNode>;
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

const { parser, nodes, compiler, Template } = nunjucks as unknown as Internals;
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
  for (const [name, filter] of Object.entries(PYTHON_FILTERS)) environment.addFilter(name, filter);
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
    const root = rewrite(parser.parse(translateTags(source)));
    if (isMarked) markText(root, source, { offset: 0 });
    const generator = new compiler.Compiler(path, true);
    generator.compile(root);
    compiled.set(key, new Function(generator.getCode())());
  }
  return new Template({ type: "code", obj: compiled.get(key) }, environment, path);
}

function translateTags(source: string): string {
  return source
    .replace(/(\{%-?\s*)do\s/g, "$1set _ = ")
    .replace(/(\{%-?\s*)test\s+/g, "$1macro test_")
    .replace(/(\{%-?\s*)endtest\b/g, "$1endmacro");
}

function isNode(value: unknown): value is SyntaxNode {
  return value instanceof nodes.Node;
}

function childFields(node: SyntaxNode): string[] {
  // A `set` block keeps its body outside its declared fields.
  return node.typename === "Set" ? [...node.fields, "body"] : [...node.fields];
}

function rewrite(node: SyntaxNode): SyntaxNode {
  const visit = (value: unknown) => (isNode(value) ? rewrite(value) : value);
  for (const field of childFields(node)) {
    const value = node[field];
    node[field] = Array.isArray(value) ? value.map(visit) : visit(value);
  }
  const call = (name: keyof typeof PYTHON_OPERATORS, ...args: unknown[]) => {
    const at = [node.lineno, node.colno];
    return new nodes.FunCall(...at, new nodes.Symbol(...at, name), new nodes.NodeList(...at, args));
  };
  const asCondition = (value: unknown): unknown =>
    isNode(value) && ["And", "Or"].includes(value.typename)
      ? Object.assign(value, { left: asCondition(value.left), right: asCondition(value.right) })
      : call("__is_true", value);

  if (node.typename === "For" && isNode(node.arr) && node.arr.typename === "InlineIf") {
    throw Object.assign(new Error("RoadSafe does not support `for … if`: put an `if` inside the loop"), {
      lineno: node.lineno + 1,
    });
  }
  if (node.typename === "If" || node.typename === "InlineIf") node.cond = asCondition(node.cond);
  if (node.typename === "Not") node.target = asCondition(node.target);
  if (node.typename === "Add") return call("__add", node.left, node.right);
  const isTuple = node.typename === "Group" && Array.isArray(node.children) && node.children.length > 1;
  return isTuple ? new nodes.Array(node.lineno, node.colno, node.children) : node;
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
