// Nunjucks reads nearly all of Jinja's syntax. This file mends the rest, through parts that its typings leave out.
import nunjucks from "nunjucks";

interface Place {
  readonly lineno: number;
  readonly colno: number;
}

export interface SyntaxNode extends Place {
  readonly typename: string;
  readonly fields: readonly string[];
  [field: string]: unknown;
}

interface Token extends Place {
  readonly type: string;
  readonly value: string;
}

interface Tokenizer {
  readonly index: number;
  readonly tags: { VARIABLE_END: string };
  nextToken(): Token | null;
}

interface Parser {
  parseAsRoot(): SyntaxNode;
  parseMul(): SyntaxNode;
  parsePow(): SyntaxNode;
  skipValue(type: string, value: string): boolean;
}

type NodeName = "Node" | "FunCall" | "Symbol" | "NodeList" | "Literal" | "Not" | (typeof PRODUCTS)[number][1];

interface Internals {
  lexer: { lex(source: string): Tokenizer };
  parser: { Parser: new (tokens: Tokenizer) => Parser };
  nodes: Record<NodeName, new (...fields: unknown[]) => SyntaxNode>;
}

export interface Syntax {
  readonly root: SyntaxNode;
  /** Whether a number was written with a point, or a bracket closed after a comma. The tree keeps neither. */
  isFloatOrTuple(node: SyntaxNode): boolean;
}

const { lexer, parser, nodes } = nunjucks as unknown as Internals;

export { nodes };

const PRODUCTS = [
  ["*", "Mul"],
  ["/", "Div"],
  ["//", "FloorDiv"],
  ["%", "Mod"],
] as const;
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t", r: "\r", "\n": "" };

export function parseTemplate(text: string): Syntax {
  const source = translateTags(text);
  const noted = new Set<string>();
  const placeOf = ({ lineno, colno }: Place) => `${lineno}:${colno}`;
  const reader = new parser.Parser(tokenize(source, (token) => noted.add(placeOf(token))));
  // In Jinja these four bind equally, from left to right.
  reader.parseMul = () => {
    for (let node = reader.parsePow(); ; ) {
      const product = PRODUCTS.find(([sign]) => reader.skipValue("operator", sign));
      if (!product) return node;
      node = new nodes[product[1]](node.lineno, node.colno, node, reader.parsePow());
    }
  };
  return { root: reader.parseAsRoot(), isFloatOrTuple: (node) => noted.has(placeOf(node)) };
}

function translateTags(source: string): string {
  return source
    .replace(/(\{%-?\s*)do\s/g, "$1set _ = ")
    .replace(/(\{%-?\s*)test\s+/g, "$1macro test_")
    .replace(/(\{%-?\s*)endtest\b/g, "$1endmacro");
}

function tokenize(source: string, note: (floatOrTuple: Token) => void): Tokenizer {
  const tokens = lexer.lex(source);
  const read = tokens.nextToken.bind(tokens);
  const parentheses: Token[] = [];
  let openDicts = 0;
  tokens.nextToken = () => {
    // The end of two nested dicts is not the end of the tag.
    tokens.tags.VARIABLE_END = openDicts > 0 ? "\0" : "}}";
    const start = tokens.index;
    const token = read();
    if (token?.type === "left-curly") openDicts++;
    if (token?.type === "right-curly") openDicts--;
    if (token?.type === "left-paren") parentheses.push(token);
    if (token?.type === "right-paren") parentheses.pop();
    if (token?.type === "float") note(token);
    if (token?.type === "string") return { ...token, value: unescaped(source.slice(start + 1, tokens.index - 1)) };
    const closer = token?.type === "comma" && source.slice(tokens.index).match(/^\s*([)\]}])/)?.[1];
    if (!closer) return token;
    const opener = parentheses.at(-1);
    if (closer === ")" && opener) note(opener);
    return tokens.nextToken();
  };
  return tokens;
}

/** Python keeps a backslash that escapes nothing, as the one in the pattern `\d`. */
function unescaped(text: string): string {
  return text.replace(/\\([ntr\n\\'"])/g, (_, character: string) => ESCAPES[character] ?? character);
}
