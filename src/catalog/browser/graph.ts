import { Graph, layout } from "@dagrejs/dagre";
import { el, svg } from "../../page/browser/dom.js";
import type { Entry } from "../data.js";
import { addressOf, layerOf } from "./links.js";

interface Point {
  readonly x: number;
  readonly y: number;
}

const BOX = { height: 36, perCharacter: 6.6, padding: 22 };
/** Below this the names cannot be read, so a larger graph scrolls. */
const SMALLEST_SCALE = 0.75;

const shortName = ({ relation, schema }: Entry) => relation.slice(schema.length + 1);

export function graph(entries: readonly Entry[], chosen?: Entry): HTMLElement {
  const diagram = new Graph().setGraph({
    rankdir: "LR",
    nodesep: 10,
    edgesep: 4,
    ranksep: 36,
    marginx: 12,
    marginy: 12,
  });
  for (const entry of entries) {
    const characters = Math.max(shortName(entry).length, 0.8 * `${entry.schema} ${entry.kind}`.length);
    diagram.setNode(entry.name, { width: characters * BOX.perCharacter + BOX.padding, height: BOX.height });
  }
  for (const { name, inputs } of entries) {
    for (const input of inputs.filter((input) => diagram.hasNode(input))) diagram.setEdge(input, name, {});
  }
  layout(diagram);

  const edges = diagram
    .edges()
    .map((edge) => ({
      ends: [edge.v, edge.w],
      line: svg("path", { d: curve(diagram.edge(edge).points), class: "edge" }),
    }));
  const highlight = (name?: string) => {
    for (const { ends, line } of edges)
      line.classList.toggle(
        "lit",
        ends.some((end) => end === name),
      );
  };
  const boxes = entries.map((entry) => {
    const link = box(entry, diagram.node(entry.name), entry === chosen);
    for (const event of ["pointerenter", "focus"]) link.addEventListener(event, () => highlight(entry.name));
    link.addEventListener("pointerleave", () => highlight(chosen?.name));
    return link;
  });
  highlight(chosen?.name);
  const { width = 0, height = 0 } = diagram.graph();
  const size = `min-width:${width * SMALLEST_SCALE}px;max-width:${width}px`;
  const picture = svg(
    "svg",
    { viewBox: `0 0 ${width} ${height}`, style: size },
    ...edges.map(({ line }) => line),
    ...boxes,
  );
  return el("div", { class: "graph" }, picture);
}

function box(entry: Entry, { x, y, width, height }: Point & { width: number; height: number }, isChosen: boolean) {
  const classes = ["node", layerOf(entry.schema), isChosen ? "chosen" : "", entry.hasData ? "" : "unbuilt"];
  return svg(
    "a",
    {
      href: addressOf(entry.name),
      class: classes.join(" "),
      transform: `translate(${x - width / 2} ${y - height / 2})`,
    },
    svg("title", {}, entry.description || entry.relation),
    svg("rect", { width, height, rx: 6 }),
    svg("text", { x: 10, y: 14, class: "kind" }, `${entry.schema} ${entry.kind}`),
    svg("text", { x: 10, y: 28 }, shortName(entry)),
  );
}

/** A smooth line that bends at each of the layout's inner points. */
function curve(points: readonly Point[]): string {
  const steps = points.map(({ x, y }, index) => {
    const next = points[index + 1];
    if (index === 0 || !next) return `${index === 0 ? "M" : "L"}${x} ${y}`;
    return `Q${x} ${y} ${(x + next.x) / 2} ${(y + next.y) / 2}`;
  });
  return steps.join("");
}
