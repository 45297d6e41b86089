// Nunjucks evaluates Jinja as JavaScript. Where the two would silently differ, the syntax tree calls Python's way instead.
import { nodes, type Syntax, type SyntaxNode } from "./parse.js";
import { isArithmetic, type PYTHON_OPERATORS } from "./python.js";

export function isNode(value: unknown): value is SyntaxNode {
  return value instanceof nodes.Node;
}

export function childFields(node: SyntaxNode): string[] {
  // A `set` block keeps its body outside its declared fields.
  return node.typename === "Set" ? [...node.fields, "body"] : [...node.fields];
}

export function rewrite(node: SyntaxNode, syntax: Syntax): SyntaxNode {
  refuseUnsupported(node);
  const visit = (value: unknown) => (isNode(value) ? rewrite(value, syntax) : value);
  for (const field of childFields(node)) {
    const value = node[field];
    node[field] = Array.isArray(value) ? value.map(visit) : visit(value);
  }
  const at = [node.lineno, node.colno];
  const call = (name: keyof typeof PYTHON_OPERATORS, ...args: unknown[]) =>
    new nodes.FunCall(...at, new nodes.Symbol(...at, name), new nodes.NodeList(...at, args));
  const asCondition = (value: unknown): unknown =>
    isNode(value) && ["And", "Or"].includes(value.typename)
      ? Object.assign(value, { left: asCondition(value.left), right: asCondition(value.right) })
      : call("__is_true", value);
  const children = nodesIn(node.children);

  switch (node.typename) {
    case "If":
    case "InlineIf":
      return Object.assign(node, { cond: asCondition(node.cond) });
    case "Not":
      return Object.assign(node, { target: asCondition(node.target) });
    case "Or":
      return Object.assign(node, { left: call("__if_true", node.left) });
    case "For":
      return isNode(node.name) && node.name.typename === "Symbol"
        ? Object.assign(node, { arr: call("__iterable", node.arr) })
        : node;
    case "Output":
      return Object.assign(node, {
        children: children.map((child) => (child.typename === "TemplateData" ? child : call("__printable", child))),
      });
    case "Concat":
      return call("__concat", node.left, node.right);
    case "Compare": {
      const [operand] = nodesIn(node.ops);
      if (operand?.type !== "==" && operand?.type !== "!=") return node;
      const isEqual = call("__is_equal", node.expr, operand.expr);
      return operand.type === "==" ? isEqual : new nodes.Not(...at, isEqual);
    }
    case "Literal":
      return typeof node.value === "number" && syntax.isFloatOrTuple(node) ? call("__float", node) : node;
    case "Neg":
      return call("__calculate", new nodes.Literal(...at, "Sub"), new nodes.Literal(...at, 0), node.target);
    case "Group":
      return children.length > 1 || syntax.isFloatOrTuple(node) ? call("__tuple", ...children) : node;
    default:
      return isArithmetic(node.typename)
        ? call("__calculate", new nodes.Literal(...at, node.typename), node.left, node.right)
        : node;
  }
}

function nodesIn(field: unknown): SyntaxNode[] {
  return Array.isArray(field) ? field.filter(isNode) : [];
}

function refuseUnsupported(node: SyntaxNode): void {
  const refuse = (what: string) => {
    throw Object.assign(new Error(`RoadSafe does not support ${what}`), { lineno: node.lineno + 1 });
  };
  if (node.typename === "For" && isNode(node.arr) && node.arr.typename === "InlineIf")
    refuse("`for … if`: put an `if` inside the loop");
  if (node.typename === "Set" && nodesIn(node.targets).length > 1) refuse("`set a, b`: set one name at a time");
  if (node.typename === "Compare" && nodesIn(node.ops).length > 1)
    refuse("`a < b < c`: join two comparisons with `and`");
}
