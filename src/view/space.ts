// The scene uses the game's own axes, with Z up, so positions need no conversion.

import { Color, Object3D, Quaternion, SRGBColorSpace, Vector3 } from "three";
import {
  anglesOfQuaternion,
  quaternionOf,
  type Angles,
  type Pose,
  type Vec3,
} from "../world/geometry";

Object3D.DEFAULT_UP.set(0, 0, 1);

export const toVector = (v: Vec3): Vector3 => new Vector3(...v);
export const fromVector = ({ x, y, z }: Vector3): Vec3 => [x, y, z];

export function toQuaternion(ang: Angles): Quaternion {
  return new Quaternion().copy(quaternionOf(ang));
}

export function setPose(object: Object3D, { pos, ang }: Pose): void {
  object.position.set(...pos);
  object.quaternion.copy(quaternionOf(ang));
}

export function poseOf({ position, quaternion }: Object3D): Pose {
  return { pos: fromVector(position), ang: anglesOfQuaternion(quaternion) };
}

/** A camera looks down its own -Z with +Y up, where an entity looks down +X with +Z up. */
const CAMERA_TO_ENTITY = new Quaternion(0.5, -0.5, -0.5, 0.5);

export function aimCamera(camera: Object3D, pose: Pose): void {
  setPose(camera, pose);
  camera.quaternion.multiply(CAMERA_TO_ENTITY);
}

export function toColor([r, g, b]: readonly number[]): Color {
  return new Color().setRGB(r / 255, g / 255, b / 255, SRGBColorSpace);
}
