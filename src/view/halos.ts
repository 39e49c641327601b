import {
  BackSide,
  Group,
  Mesh,
  MeshBasicMaterial,
  SphereGeometry,
  type BufferGeometry,
} from "three";
import { RoundedBoxGeometry } from "three/addons/geometries/RoundedBoxGeometry.js";
import { bodyOf } from "../world/devices";
import type { Entities, Entity } from "../world/entity";
import type { Rgba } from "../world/ports";
import { centreOf } from "../world/trace";
import { column, dispose } from "./models/parts";
import { setPose, toColor } from "./space";

const WIDTH = 3;

type Shell = Mesh<BufferGeometry, MeshBasicMaterial>;

/** Outlines: the inside of a slightly larger shape, which shows around the real one. */
export class Halos extends Group {
  private shells = new Map<Entity, Shell>();

  update(halos: { entity: number; color: Rgba }[], entities: Entities): void {
    const previous = this.shells;
    this.shells = new Map();
    for (const { entity: id, color } of halos) {
      const entity = entities.get(id);
      if (!entity || this.shells.has(entity)) continue;
      const shell = previous.get(entity) ?? createShell(entity);
      previous.delete(entity);
      this.shells.set(entity, shell);
      setPose(shell, {
        pos: centreOf(entity),
        ang: entity.type === "player" ? [0, 0, 0] : entity.ang,
      });
      shell.scale.set(...(entity.settings.scale ?? ([1, 1, 1] as const)));
      shell.material.color.copy(toColor(color));
      this.add(shell);
    }
    for (const shell of previous.values()) dispose(shell);
  }
}

function createShell(entity: Entity): Shell {
  const { shape, size } = bodyOf(entity);
  const [x, y, z] = size.map((side) => side + 2 * WIDTH);
  const material = new MeshBasicMaterial({ side: BackSide, toneMapped: false });
  if (shape === "sphere") return new Mesh(new SphereGeometry(x / 2), material);
  if (shape === "cylinder")
    return new Mesh(column(x / 2, -z / 2, z / 2, material).geometry, material);
  return new Mesh(new RoundedBoxGeometry(x, y, z, 2, WIDTH), material);
}
