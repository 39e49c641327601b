import { libraryError } from "../../../chip/failure";
import { LuaTable, NO_RESULTS, t } from "../../../lua";
import type { Entity } from "../../../world/entity";
import { bounded, WORLD_EXTENT, ZERO, type Pose, type Vec3 } from "../../../world/geometry";
import type { BoneChange } from "../../../world/mechanics";
import { attachmentPose, attachmentsOf, bonePose, bonesOf } from "../../../world/skeleton";
import { approximate, notSimulated } from "../../core/declare";
import { wrapMatrix } from "../../core/matrix";
import { ANGLE, VECTOR } from "../../core/tuples";
import { change } from "./local";
import { getter, method } from "./method";
import { matrixOf } from "./pose";

const STIFF =
  "Every figure has the same bones and attachments, in a standing pose. Other models have one bone.";
const POSE_COST = 600;
const bone = t.optional(t.integer("bone"), 0);

function indexNamed(list: readonly { name: string }[], wanted: string): number {
  const lower = wanted.slice(0, 256).toLowerCase();
  return list.findIndex(({ name }) => name.toLowerCase() === lower);
}

export function boneNamed(self: Entity, name: string): number | undefined {
  const index = indexNamed(bonesOf(self), name);
  return index < 0 ? undefined : index;
}

/** 0 if there is none. */
export const attachmentNamed = (self: Entity, name: string): number =>
  indexNamed(attachmentsOf(self), name) + 1;

function poseOfBone(self: Entity, index: number): Pose {
  const pose = bonePose(self, index);
  if (!pose) throw libraryError(`Invalid bone ${index}`);
  return pose;
}

const wrapPose = ({ pos, ang }: Pose): LuaTable[] => [VECTOR.wrap(pos), ANGLE.wrap(ang)];

const CHANGES: [name: string, part: keyof BoneChange, type: typeof VECTOR, usual: Vec3][] = [
  ["Position", "pos", VECTOR, ZERO],
  ["Angles", "ang", ANGLE, ZERO],
  ["Scale", "scale", VECTOR, [1, 1, 1]],
];

const skeleton = [
  getter(
    "Entity:getBoneCount",
    "number",
    "Returns how many bones it has.",
    (self) => bonesOf(self).length,
  ),
  method("Entity:lookupBone", {
    doc: "Returns a bone's index, which counts from 0, or nil.",
    params: [t.string("name")],
    returns: "number?",
    cost: POSE_COST,
    run: (_, self, name) => boneNamed(self, name),
  }),
  method("Entity:getBoneName", {
    doc: "Returns a bone's name.",
    params: [bone],
    returns: "string",
    run: (_, self, index) =>
      index in bonesOf(self) ? bonesOf(self)[index].name : "__INVALIDBONE__",
  }),
  method("Entity:getBoneParent", {
    doc: "Returns the bone that a bone hangs from, or -1.",
    params: [bone],
    returns: "number",
    run: (_, self, index) => (index in bonesOf(self) ? bonesOf(self)[index].parent : -1),
  }),
  method("Entity:getChildBones", {
    doc: "Lists the bones that hang from a bone.",
    params: [bone],
    returns: "table",
    cost: POSE_COST,
    run: (_, self, index) =>
      LuaTable.list(bonesOf(self).flatMap(({ parent }, child) => (parent === index ? child : []))),
  }),
  method("Entity:getBonePosition", {
    doc: "Returns a bone's position and angles, in the world.",
    params: [bone],
    returns: "Vector, Angle",
    cost: POSE_COST,
    run: (_, self, index) => wrapPose(poseOfBone(self, index)),
  }),
  method("Entity:getBoneMatrix", {
    doc: "Returns a bone's pose in the world, as a matrix.",
    params: [bone],
    returns: "VMatrix",
    cost: POSE_COST,
    run: (_, self, index) => wrapMatrix(matrixOf(poseOfBone(self, index))),
  }),
  ...["translateBoneToPhysBone", "translatePhysBoneToBone"].map((name) =>
    method(`Entity:${name}`, {
      doc: "Converts between bones and physics objects. Every bone is on the first.",
      params: [bone],
      returns: "number",
      run: (_, self, index) => (index in bonesOf(self) ? 0 : -1),
    }),
  ),
  method("Entity:lookupAttachment", {
    doc: "Returns an attachment's index, or 0.",
    params: [t.string("name")],
    returns: "number",
    cost: POSE_COST,
    run: (_, self, name) => attachmentNamed(self, name),
  }),
  method("Entity:getAttachment", {
    doc: "Returns an attachment's position and angles in the world, or nothing.",
    params: [t.integer("index")],
    returns: "Vector?, Angle?",
    cost: POSE_COST,
    run(_, self, index) {
      const pose = attachmentPose(self, index);
      return pose ? wrapPose(pose) : NO_RESULTS;
    },
  }),
  getter(
    "Entity:getAttachments",
    "table",
    "Lists the attachments, each with `id` and `name`.",
    (self) =>
      LuaTable.list(
        attachmentsOf(self).map(({ name }, at) => LuaTable.record({ id: at + 1, name })),
      ),
  ),
];

export const boneLibrary = [
  ...skeleton.map((declaration) => approximate(STIFF, declaration)),
  ...CHANGES.flatMap(([name, part, type, usual]) => [
    method(`Entity:manipulateBone${name}`, {
      doc: `Changes a bone's ${name.toLowerCase()}.`,
      differs: "The stand-in does not bend: only what reads or follows that bone sees the change.",
      params: [bone, type.param("value")],
      permission: "entities.setRenderProperty",
      run(chip, self, index, value) {
        poseOfBone(self, index);
        const own = { ...self.boneChanges?.[index], [part]: bounded(value, WORLD_EXTENT) };
        self.boneChanges = { ...self.boneChanges, [index]: own };
        change(chip, self);
      },
    }),
    method(`Entity:getManipulateBone${name}`, {
      doc: `Returns what \`manipulateBone${name}\` set.`,
      params: [bone],
      returns: type.name,
      run: (_, self, index) => type.wrap(self.boneChanges?.[index]?.[part] ?? usual),
    }),
  ]),
  notSimulated("Entity:manipulateBoneJiggle", { doc: "Makes a bone wobble.", cosmetic: true }),
  notSimulated("Entity:setupBones", {
    doc: "Works out the bones afresh.",
    cosmetic: true,
    realm: "client",
  }),
  notSimulated("Entity:setBoneMatrix", { doc: "Places a bone.", cosmetic: true, realm: "client" }),
  notSimulated("Entity:setIK", { doc: "Lets a model's feet follow the ground.", cosmetic: true }),
  notSimulated("Entity:setPose", { doc: "Blends a model's animations.", cosmetic: true }),
  notSimulated("Entity:setEyeTarget", { doc: "Makes a model look at a point.", cosmetic: true }),
  notSimulated("Entity:getFlexes", { doc: "Lists the parts of a model's face that can move." }),
  notSimulated("Entity:setFlexScale", { doc: "Exaggerates a model's expression.", cosmetic: true }),
  notSimulated("Entity:setFlexWeight", { doc: "Moves a part of a model's face.", cosmetic: true }),
];
