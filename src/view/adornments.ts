import { Group, type PerspectiveCamera } from "three";
import type { Entities } from "../world/entity";

/** What entities add to the scene beside their models. */
export class Adornments extends Group {
  update(_entities: Entities, _camera: PerspectiveCamera, _seconds: number): void {}
}
