// Which gates and wires get a label, and where on the page.

import { Matrix4, Vector3, type PerspectiveCamera } from "three";
import { labelOf, type Entity } from "../../world/entity";
import type { Vec3 } from "../../world/geometry";
import type { Port } from "../../world/ports";
import type { TagPlace } from "../models/name-tag";
import type { Cable } from "./cables";
import type { Block } from "./gate-blocks";
import { LOOKS, OSCILLATING, type Look } from "./signal-look";
import { shorten, valueText } from "./value-text";

export type LabelMode = "all" | "selection" | "none";

const MAX_LABELS = 48;
/** How many of the most wanted are tried for a free place. */
const MAX_TRIES = 160;
/** Beyond this, only what is singled out has a label. */
const REACH = 1200;
const DISTANCE_BANDS = 40;
/** In em, as the style sheet sets a label. */
const METRICS = { character: 0.62, padding: 1.1, height: 1.6 };

export interface Label {
  text: string;
  look: Look;
  /** What it names. The current wire is the one that a followed change is on. */
  kind: "gate" | "wire" | "current";
  /** The middle of the label, in pixels from the top left corner of the view. */
  x: number;
  y: number;
  width: number;
}

export interface LabelRequest {
  mode: LabelMode;
  selected: ReadonlySet<number>;
  hovered?: number;
  /** Labels keep clear of these. */
  nameTags?: readonly TagPlace[];
  /** The size of the view and of the labels' font, in pixels. */
  width: number;
  height: number;
  fontSize: number;
}

type Part = Cable | Block;

type Box = Pick<Label, "x" | "y" | "width"> & { height?: number };

/** The most wanted labels that fit without overlapping. */
export function placeLabels(
  blocks: readonly Block[],
  cables: readonly Cable[],
  camera: PerspectiveCamera,
  request: LabelRequest,
): Label[] {
  const { width, height, fontSize } = request;
  const lineHeight = METRICS.height * fontSize;
  const toClip = new Matrix4().multiplyMatrices(camera.projectionMatrix, camera.matrixWorldInverse);
  const point = new Vector3();
  const labels: Label[] = [];
  const taken = (request.nameTags ?? []).flatMap((tag) => boxOf(tag, camera, request) ?? []);
  const labelled = new Set<Port>();
  let tries = 0;
  for (const part of byPriority(blocks, cables, camera.position, request)) {
    const isGate = "entity" in part;
    // All the wires from one output would say the same.
    if (!isGate && labelled.has(part.output)) continue;
    point.fromArray(isGate ? part.top : part.middle).applyMatrix4(toClip);
    if (Math.max(Math.abs(point.x), Math.abs(point.y), Math.abs(point.z)) > 1) continue;
    const text = isGate ? gateText(part.entity) : shorten(valueText(part.output.value));
    const label: Label = {
      text,
      look: LOOKS[part.look],
      kind: isGate ? "gate" : part.isCurrent ? "current" : "wire",
      x: ((point.x + 1) / 2) * width,
      y: ((1 - point.y) / 2) * height - (isGate ? 0.55 * lineHeight : 0),
      width: (text.length * METRICS.character + METRICS.padding) * fontSize,
    };
    const overlaps = (other: Box): boolean =>
      Math.abs(other.y - label.y) < (lineHeight + (other.height ?? lineHeight)) / 2 &&
      Math.abs(other.x - label.x) < (other.width + label.width) / 2;
    if (!labels.some(overlaps) && (label.kind === "current" || !taken.some(overlaps))) {
      labels.push(label);
      if (!isGate) labelled.add(part.output);
    }
    if (labels.length === MAX_LABELS || ++tries === MAX_TRIES) break;
  }
  return labels;
}

function boxOf(tag: TagPlace, camera: PerspectiveCamera, view: LabelRequest): Box | undefined {
  const point = tag.bottom.clone().applyMatrix4(camera.matrixWorldInverse);
  if (point.z >= 0) return undefined;
  const pixelsPerUnit = (camera.projectionMatrix.elements[5] * view.height) / (-2 * point.z);
  return {
    x: view.width / 2 + point.x * pixelsPerUnit,
    y: view.height / 2 - (point.y + tag.height / 2) * pixelsPerUnit,
    width: tag.width * pixelsPerUnit,
    height: tag.height * pixelsPerUnit,
  };
}

/** The current hop, the hovered, the selected, loops, and then the rest from near to far. */
function* byPriority(
  blocks: readonly Block[],
  cables: readonly Cable[],
  eye: Vector3,
  { mode, selected, hovered }: LabelRequest,
): Generator<Part> {
  const [current, pointedAt, chosen, loops]: Part[][] = [[], [], [], []];
  const bands = Array.from({ length: DISTANCE_BANDS }, (): Part[] => []);
  const { x, y, z } = eye;
  const file = (part: Part, at: Vec3, from: Entity, to: Entity): void => {
    if (mode === "none") return;
    if (from.id === hovered || to.id === hovered) pointedAt.push(part);
    else if (selected.size > 0 && (selected.has(from.id) || selected.has(to.id))) chosen.push(part);
    else if (mode === "all") {
      const squared = (at[0] - x) ** 2 + (at[1] - y) ** 2 + (at[2] - z) ** 2;
      if (squared < REACH ** 2)
        bands[Math.floor((Math.sqrt(squared) / REACH) * DISTANCE_BANDS)].push(part);
    }
  };
  for (const block of blocks) {
    if (block.look === OSCILLATING && mode !== "none") loops.push(block);
    else file(block, block.top, block.entity, block.entity);
  }
  for (const cable of cables) {
    if (cable.isCurrent) current.push(cable);
    else if (cable.look !== OSCILLATING) file(cable, cable.middle, cable.source, cable.target);
  }
  for (const parts of [current, pointedAt, chosen, loops, ...bands]) yield* parts;
}

function gateText(gate: Entity): string {
  const name = shorten(labelOf(gate));
  if (gate.isOscillating) return `${name} oscillates`;
  return `${name} = ${shorten(gate.outputs.map(({ value }) => valueText(value)).join(", "))}`;
}
