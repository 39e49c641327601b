// The Mesh type: triangles that a client has built, and the limits on them.

import { Burst } from "../../../chip/burst";
import { libraryError } from "../../../chip/failure";
import type { Instance } from "../../../chip/instance";
import { Handle, t, type LuaTable } from "../../../lua";
import { TICK_SECONDS } from "../../../world/clock";
import { MAX_PLAYERS } from "../../../world/entity";
import { VERTEX } from "../../../world/looks";
import type { Host } from "../../../chip/host";
import { perChip, perOwner } from "../../core/state";
import { ObjectType } from "../../core/types";

export const MAX_VERTICES = 65535;
const MAX_TRIANGLES = 1_000_000;
const MAX_MESHES = 1000;
const TRIANGLES_DRAWN_PER_FRAME = 50_000;

const MESH = new ObjectType("Mesh");

const inUse = perOwner(() => ({ meshes: 0, triangles: 0 }));
const idCounts = new WeakMap<Host, number>();

/** Drawing a mesh takes its `triangleCount` from this. */
export const drawAllowance = perOwner(
  (host) =>
    new Burst(
      "rendered triangles",
      TRIANGLES_DRAWN_PER_FRAME,
      TRIANGLES_DRAWN_PER_FRAME / TICK_SECONDS,
      () => host.tick * TICK_SECONDS,
    ),
);

export const trianglesLeft = (chip: Instance): number => MAX_TRIANGLES - inUse(chip).triangles;

/** A chip's meshes, by id. */
const meshesOf = perChip((chip) => {
  const meshes = new Map<number, Mesh>();
  chip.cleanups.add(() => meshes.forEach((one) => one.destroy(chip)));
  return meshes;
});

export class Mesh {
  /** No other client uses the same id. */
  readonly id: number;
  /** Laid out as `VERTEX` says, three to a triangle, and clockwise as seen from the front. */
  vertices: Float32Array = new Float32Array(0);
  isValid = true;

  constructor(chip: Instance) {
    if (inUse(chip).meshes >= MAX_MESHES)
      throw libraryError(`Too many meshes: a player may have ${MAX_MESHES}`);
    const count = (idCounts.get(chip.host) ?? 0) + 1;
    idCounts.set(chip.host, count);
    this.id = count * MAX_PLAYERS + (chip.host.playerId ?? 0);
    inUse(chip).meshes++;
    meshesOf(chip).set(this.id, this);
  }

  get triangleCount(): number {
    return this.vertices.length / (3 * VERTEX.size);
  }

  /** A mesh is filled once, and keeps the array. */
  fill(chip: Instance, vertices: Float32Array): this {
    checkRoomFor(chip, vertices.length / (3 * VERTEX.size));
    this.vertices = vertices;
    inUse(chip).triangles += this.triangleCount;
    return this;
  }

  destroy(chip: Instance): void {
    if (!meshesOf(chip).delete(this.id)) return;
    inUse(chip).meshes--;
    inUse(chip).triangles -= this.triangleCount;
    this.vertices = new Float32Array(0);
    this.isValid = false;
  }

  wrap(): LuaTable {
    return MESH.adopt(new Handle(this));
  }
}

export function checkRoomFor(chip: Instance, triangles: number): void {
  if (triangles > trianglesLeft(chip))
    throw libraryError(`Too many mesh triangles: a player may have ${MAX_TRIANGLES}`);
}

/** A parameter that gives the Mesh, and throws for one that has been destroyed. */
export const mesh = t.kind(MESH.name, (value) => {
  if (!MESH.includes(value)) return t.MISMATCH;
  const { target } = value as Handle<Mesh>;
  if (!target.isValid) throw libraryError("Tried to use invalid mesh.");
  return target;
});

/** Draws vertices at once, for `mesh.generate` without a Mesh. The render library provides it. */
export const immediate: { draw?: (chip: Instance, vertices: Float32Array) => void } = {};
