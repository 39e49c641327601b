import type RAPIER from "@dimforge/rapier3d-compat";
import type { Vec3 } from "./geometry";

export const toRapier = ([x, y, z]: Vec3): RAPIER.Vector => ({ x, y, z });
export const fromRapier = ({ x, y, z }: RAPIER.Vector): Vec3 => [x, y, z];
