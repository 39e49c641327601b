import { BoxGeometry, Group, Mesh, MeshBasicMaterial, type ColorRepresentation } from "three";
import { bodyOf } from "../world/devices";
import type { Entity } from "../world/entity";
import { setPose } from "./space";

const MARGIN = 2.5;
const THICKNESS = 0.8;
const LONGEST_ARM = 9;
const CORNERS = [-1, 1].flatMap((x) => [-1, 1].flatMap((y) => [-1, 1].map((z) => [x, y, z])));

/** Brackets on the corners of an entity. */
export class Highlight extends Group {
  private readonly material = new MeshBasicMaterial({ toneMapped: false });

  constructor() {
    super();
    const geometry = new BoxGeometry();
    this.add(
      ...Array.from({ length: 3 * CORNERS.length }, () => new Mesh(geometry, this.material)),
    );
  }

  show(entity: Entity | undefined, color: ColorRepresentation): void {
    this.visible = entity !== undefined && entity.type !== "player";
    if (!entity) return;
    this.material.color.set(color);
    setPose(this, entity);
    const reach = bodyOf(entity).size.map((side) => side / 2 + MARGIN);
    this.children.forEach((arm, index) => {
      const [corner, axis] = [CORNERS[Math.floor(index / 3)], index % 3];
      const length = Math.min(reach[axis] * 0.55, LONGEST_ARM);
      arm.scale.setScalar(THICKNESS).setComponent(axis, length + THICKNESS);
      arm.position.fromArray(
        corner.map((sign, along) => sign * (reach[along] - (along === axis ? length / 2 : 0))),
      );
    });
  }
}
