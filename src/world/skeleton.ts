// Bones and attachments. Every figure has the same ones, and they stay in a standing pose.

import { bodyOf } from "./devices";
import { isSeat } from "./devices/prop";
import { EYE_HEIGHT, type Entity } from "./entity";
import { add, poseToWorld, ZERO, type Pose, type Vec3 } from "./geometry";
import type { Mount } from "./mechanics";
import { solidOf } from "./solid";

export interface Bone {
  name: string;
  /** An index, or -1 for the root. */
  parent: number;
  /** From between the feet. */
  pos: Vec3;
}

export interface Attachment {
  name: string;
  pos: Vec3;
  /** It turns with a player's gaze. */
  isOnHead?: boolean;
}

type BoneRow = [name: string, parent: string, pos: Vec3];

const limbs = (side: string, left: number): BoneRow[] => [
  [`${side}_Clavicle`, "Spine4", [0, 2 * left, 58]],
  [`${side}_UpperArm`, `${side}_Clavicle`, [0, 8 * left, 57]],
  [`${side}_Forearm`, `${side}_UpperArm`, [0, 10 * left, 46]],
  [`${side}_Hand`, `${side}_Forearm`, [2, 11 * left, 35]],
  [`${side}_Thigh`, "Pelvis", [0, 4 * left, 37]],
  [`${side}_Calf`, `${side}_Thigh`, [1, 4 * left, 20]],
  [`${side}_Foot`, `${side}_Calf`, [0, 4 * left, 4]],
  [`${side}_Toe0`, `${side}_Foot`, [6, 4 * left, 1]],
];

const FIGURE_ROWS: BoneRow[] = [
  ["Pelvis", "", [0, 0, 38]],
  ["Spine", "Pelvis", [0, 0, 41]],
  ["Spine1", "Spine", [0, 0, 45]],
  ["Spine2", "Spine1", [0, 0, 49]],
  ["Spine4", "Spine2", [0, 0, 57]],
  ["Neck1", "Spine4", [0, 0, 60]],
  ["Head1", "Neck1", [0, 0, 63]],
  ...limbs("R", -1),
  ...limbs("L", 1),
];

const FIGURE_BONES: Bone[] = FIGURE_ROWS.map(([name, parent, pos]) => ({
  name: `ValveBiped.Bip01_${name}`,
  parent: FIGURE_ROWS.findIndex(([other]) => other === parent),
  pos,
}));
const RIGID_BONES: Bone[] = [{ name: "static_prop", parent: -1, pos: ZERO }];

const FIGURE_ATTACHMENTS: Attachment[] = [
  { name: "eyes", pos: [0, 0, EYE_HEIGHT], isOnHead: true },
  { name: "mouth", pos: [4, 0, 62], isOnHead: true },
  { name: "chest", pos: [5, 0, 52] },
  { name: "forward", pos: [2, 0, 63], isOnHead: true },
  { name: "anim_attachment_RH", pos: [3, -11, 32] },
  { name: "anim_attachment_LH", pos: [3, 11, 32] },
  { name: "anim_attachment_head", pos: [0, 0, 68], isOnHead: true },
];
const SEAT_ATTACHMENTS: Attachment[] = [
  { name: "vehicle_feet_passenger0", pos: ZERO },
  { name: "vehicle_driver_eyes", pos: [0, 0, 32] },
];

function isFigure(entity: Entity): boolean {
  return entity.type === "player" || bodyOf(entity).finish === "figure";
}

/** Indexes count from 0. */
export function bonesOf(entity: Entity): readonly Bone[] {
  return isFigure(entity) ? FIGURE_BONES : RIGID_BONES;
}

/** Indexes count from 1. */
export function attachmentsOf(entity: Entity): readonly Attachment[] {
  if (isSeat(entity)) return SEAT_ATTACHMENTS;
  return isFigure(entity) ? FIGURE_ATTACHMENTS : [];
}

/** A player's body turns with their gaze, and does not tilt. */
function bodyFrame(entity: Entity): Pose {
  return entity.type === "player" ? { pos: entity.pos, ang: [0, entity.ang[1], 0] } : entity;
}

function onBody(entity: Entity, { pos, ang }: Pose): Pose {
  const feet = isFigure(entity) ? solidOf(entity).min[2] : 0;
  return poseToWorld({ pos: add(pos, [0, 0, feet]), ang }, bodyFrame(entity));
}

export function bonePose(entity: Entity, index: number): Pose | undefined {
  const bone = bonesOf(entity)[index] as Bone | undefined;
  const { pos = ZERO, ang = ZERO } = entity.boneChanges?.[index] ?? {};
  return bone && onBody(entity, { pos: add(bone.pos, pos), ang });
}

export function attachmentPose(entity: Entity, index: number): Pose | undefined {
  const attachment = attachmentsOf(entity)[index - 1] as Attachment | undefined;
  const pitch = attachment?.isOnHead && entity.type === "player" ? entity.ang[0] : 0;
  return attachment && onBody(entity, { pos: attachment.pos, ang: [pitch, 0, 0] });
}

/** The frame that a child of `parent` is placed in. */
export function mountFrame(parent: Entity, { attachment, bone }: Mount): Pose {
  if (attachment !== undefined) return attachmentPose(parent, attachment) ?? parent;
  return (bone === undefined ? undefined : bonePose(parent, bone)) ?? bodyFrame(parent);
}
