import {
  Box3,
  BoxGeometry,
  Color,
  Group,
  InstancedMesh,
  Matrix4,
  Object3D,
  Sphere,
  Vector3,
  type BufferGeometry,
  type Ray,
} from "three";
import { DEVICES } from "../../world/devices";
import type { Entity } from "../../world/entity";
import { GATES, type GateCategory } from "../../world/gates";
import type { Vec3 } from "../../world/geometry";
import { paint } from "../models/parts";
import { setPose, toColor, toVector } from "../space";
import { cellOf } from "./gate-faces";
import { GateSigns, SIGN_SIZE } from "./gate-signs";
import { lookOfGate } from "./signal-look";

const SIZE = DEVICES.gate.body?.size ?? [0, 0, 0];
const BOUNDS = new Box3().setFromCenterAndSize(new Vector3(), toVector(SIZE));
/** From the gate's centre to its sign's. */
const SIGN_HEIGHT = (SIZE[2] + SIGN_SIZE) / 2;
const SIGN_REACH = 0.58 * SIGN_SIZE;
const TAPER = 0.8;

const CATEGORY_COLORS: Record<GateCategory, string> = {
  Logic: "#4263eb",
  Arithmetic: "#e8590c",
  Comparison: "#d6336c",
  Bitwise: "#5f3dc4",
  Memory: "#0c8599",
  Selection: "#ae3ec9",
  Time: "#c92a2a",
  Trig: "#a9713a",
  String: "#845ef7",
  Vector: "#1c7ed6",
  Angle: "#697386",
};

/** A gate to which a chip has given another model is drawn as a prop. */
export function isBlock({ type, model }: Entity): boolean {
  return type === "gate" && model === DEVICES.gate.model;
}

/** A gate, with what was last drawn for it. */
export interface Block extends Pick<Entity, "pos" | "ang" | "color" | "settings"> {
  entity: Entity;
  look: number;
  /** The middle of the top edge of its sign. */
  top: Vec3;
}

/** Every gate, in two draw calls. Only what differs from the last frame is written again. */
export class GateBlocks extends Group {
  readonly shown: Block[] = [];
  private readonly signs = new GateSigns();
  private bodies = new InstancedMesh(taperedBox(), paint("#fff", { roughness: 0.45 }), 0);
  private readonly poser = new Object3D();

  constructor() {
    super();
    this.add(this.signs);
  }

  update(gates: readonly Entity[]): void {
    const { shown, signs } = this;
    if (gates.length > this.bodies.instanceMatrix.count) this.grow(2 * gates.length);
    const looks = signs.geometry.column("look");
    for (let index = 0; index < gates.length; index++) {
      const gate = gates[index];
      if (index === shown.length || !isCurrent(shown[index], gate))
        shown[index] = this.place(index, gate);
      const look = lookOfGate(gate);
      if (look !== shown[index].look) looks.setX(index, look).needsUpdate = true;
      shown[index].look = look;
    }
    shown.length = this.bodies.count = signs.geometry.instanceCount = gates.length;
    this.visible = gates.length > 0;
  }

  /** The nearest gate whose block or sign the ray meets. */
  pick(ray: Ray): { entity: Entity; point: Vector3; distance: number } | undefined {
    const sign = new Sphere(new Vector3(), SIGN_REACH);
    const hits = [];
    for (const { entity, pos } of this.shown) {
      sign.center.set(pos[0], pos[1], pos[2] + SIGN_HEIGHT);
      if (ray.distanceSqToPoint(sign.center) > 4 * SIGN_REACH ** 2) continue;
      const matrix = this.matrixOf(entity);
      const local = ray.clone().applyMatrix4(matrix.clone().invert());
      const point =
        local.intersectBox(BOUNDS, new Vector3())?.applyMatrix4(matrix) ??
        ray.intersectSphere(sign, new Vector3());
      if (point) hits.push({ entity, point, distance: point.distanceTo(ray.origin) });
    }
    return hits.sort((a, b) => a.distance - b.distance).at(0);
  }

  private place(index: number, entity: Entity): Block {
    const { bodies, signs } = this;
    const { pos, ang, color, settings } = entity;
    const [x, y, z] = pos;
    const { category } = GATES[settings.gate ?? "and"];
    bodies.setMatrixAt(index, this.matrixOf(entity));
    bodies.setColorAt(index, new Color(CATEGORY_COLORS[category]).multiply(toColor(color)));
    for (const changed of [
      bodies.instanceMatrix,
      bodies.instanceColor,
      signs.geometry.column("centre").setXYZ(index, x, y, z + SIGN_HEIGHT),
      signs.geometry.column("cell").setX(index, cellOf(settings.gate)),
    ])
      if (changed) changed.needsUpdate = true;
    const top = [x, y, z + SIGN_HEIGHT + SIGN_SIZE / 2] as const;
    return { entity, pos, ang, color, settings, look: -1, top };
  }

  private matrixOf(entity: Entity): Matrix4 {
    setPose(this.poser, entity);
    this.poser.updateMatrix();
    return this.poser.matrix;
  }

  private grow(capacity: number): void {
    const { geometry, material } = this.bodies;
    this.bodies.removeFromParent().dispose();
    this.bodies = new InstancedMesh(geometry, material, capacity);
    Object.assign(this.bodies, { castShadow: true, receiveShadow: true, frustumCulled: false });
    this.add(this.bodies);
    this.signs.geometry.reserve(capacity);
    this.shown.length = 0;
  }
}

function isCurrent(block: Block, gate: Entity): boolean {
  return (
    block.entity === gate &&
    block.pos === gate.pos &&
    block.ang === gate.ang &&
    block.color === gate.color &&
    block.settings === gate.settings
  );
}

function taperedBox(): BufferGeometry {
  const box = new BoxGeometry(...SIZE);
  const { position } = box.attributes;
  for (let at = 0; at < position.count; at++) {
    if (position.getZ(at) > 0)
      position.setXY(at, position.getX(at) * TAPER, position.getY(at) * TAPER);
  }
  box.computeVertexNormals();
  return box;
}
