// What entities and particles need of the render library's materials.

import type { Instance } from "../../../chip/instance";
import type { MaterialLook } from "../../../world/looks";
import { texture, type Texture } from "../render/textures";

export type Material = Texture;
export const material = texture;

export function lookOfMaterial({ id }: Material): MaterialLook {
  return { path: "", texture: id };
}

export function ownMaterialNamed(_chip: Instance, _name: string): Material | undefined {
  return undefined;
}
