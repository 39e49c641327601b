import type { ELK, ElkExtendedEdge, ElkNode } from "elkjs/lib/elk-api";
import type { Circuit, Link } from "./circuit";
import { feedbackOf } from "./feedback";
import { figureOf, type Figure, type PlacedPin, type Point } from "./symbols";

interface Route extends Link {
  points: Point[];
}

/** A circuit, laid out. */
export interface Plan {
  width: number;
  height: number;
  figures: (Figure & Point)[];
  routes: Route[];
  /** Where the wires of an output part from each other, by that pin's id. */
  junctions: Map<string, Point[]>;
}

const OPTIONS = {
  "elk.algorithm": "layered",
  "elk.direction": "RIGHT",
  "elk.edgeRouting": "ORTHOGONAL",
  "elk.padding": "[top=12,left=16,bottom=24,right=16]",
  "elk.separateConnectedComponents": "false",
  "elk.spacing.nodeNode": "22",
  "elk.spacing.edgeNode": "14",
  "elk.spacing.edgeEdge": "12",
  "elk.layered.spacing.nodeNodeBetweenLayers": "36",
  "elk.layered.spacing.edgeNodeBetweenLayers": "16",
  "elk.layered.spacing.edgeEdgeBetweenLayers": "12",
  "elk.layered.cycleBreaking.strategy": "DEPTH_FIRST",
  // Parts start from the order in which they were built.
  "elk.layered.considerModelOrder.strategy": "PREFER_NODES",
  "elk.layered.crossingMinimization.semiInteractive": "true",
};

/** The straightest placement takes minutes on a large tangle, so it is for this many wires at most. */
const MAX_CAREFUL_LINKS = 60;
const CAREFUL = {
  "elk.layered.nodePlacement.strategy": "NETWORK_SIMPLEX",
  // Two parts change places only to save two crossings, so they hold still as they are wired.
  "elk.layered.considerModelOrder.crossingCounterNodeInfluence": "1.5",
};
const QUICK = {
  "elk.layered.nodePlacement.strategy": "BRANDES_KOEPF",
  "elk.layered.thoroughness": "1",
};

/** The same circuit always gives the same plan. */
export async function arrange(elk: ELK, { parts, links }: Circuit): Promise<Plan> {
  const figures = parts.map(figureOf);
  const linked = new Set(links.flatMap(({ from, to }) => [from, to]));
  const feedback = feedbackOf(parts, links);
  const graph = await elk.layout<ElkNode>({
    id: "circuit",
    layoutOptions: { ...OPTIONS, ...(links.length > MAX_CAREFUL_LINKS ? QUICK : CAREFUL) },
    children: figures.map((figure, index) => nodeOf(figure, index, linked)),
    edges: links.map((link) => {
      const [source, target] = feedback.has(link) ? [link.to, link.from] : [link.from, link.to];
      return { id: `link:${link.to}`, sources: [source], targets: [target] };
    }),
  });
  const { width = 0, height = 0, children = [], edges = [] } = graph;
  const routes = links.map((link, index) => {
    const points = pointsOf(edges[index]);
    return { ...link, points: feedback.has(link) ? points.reverse() : points };
  });
  const junctions = new Map<string, Point[]>();
  links.forEach(({ from }, index) =>
    junctions.set(from, [...(junctions.get(from) ?? []), ...(edges[index].junctionPoints ?? [])]),
  );
  const placed = figures.map((figure, index) => {
    const { x = 0, y = 0 } = children[index];
    return { ...figure, x, y };
  });
  return { width, height, figures: placed, routes, junctions };
}

function nodeOf(figure: Figure, index: number, linked: Set<string>): ElkNode {
  const pins = figure.pins.filter(({ isSpare }) => !isSpare);
  const column = outerColumn(figure, pins, linked);
  const isTerminal = figure.form === "button" || figure.form === "indicator";
  return {
    id: `part:${figure.part.key}`,
    width: figure.width,
    height: figure.height,
    layoutOptions: {
      "elk.portConstraints": "FIXED_POS",
      ...(column && { "elk.layered.layering.layerConstraint": column }),
      // These stay in the order of a truth table, whatever that costs.
      ...(column && isTerminal && { "elk.position": `(0,${index})` }),
    },
    ports: pins.map(({ id, side, tip, root }) => ({
      id,
      ...tip,
      layoutOptions: {
        "elk.port.side": tip.y > root.y ? "SOUTH" : side === "input" ? "WEST" : "EAST",
      },
    })),
  };
}

function outerColumn({ part }: Figure, pins: PlacedPin[], linked: Set<string>): string | undefined {
  if (pins.every(({ side }) => side === "input")) return "LAST_SEPARATE";
  const isFed = pins.some(({ id, side }) => side === "input" && linked.has(id));
  return part.type === "button" && !isFed ? "FIRST_SEPARATE" : undefined;
}

function pointsOf({ sections = [] }: ElkExtendedEdge): Point[] {
  return sections.flatMap(({ startPoint, bendPoints = [], endPoint }) => [
    startPoint,
    ...bendPoints,
    endPoint,
  ]);
}
