import { BufferAttribute, Group, Mesh, type BufferGeometry, type MeshBasicMaterial } from "three";
import { mergeGeometries } from "three/addons/utils/BufferGeometryUtils.js";
import type { Entity } from "../../world/entity";
import { clamp, length, RADIANS, type Vec3 } from "../../world/geometry";
import { hasStatus } from "../../world/status";
import { Figure, playing, striding, type Posture } from "./figure";
import { block, paint, solid, type Model } from "./parts";
import { playerColor } from "./player-looks";

/** Blocks on the head, from the neck. Players whose colours are alike never get the same. */
const HEADGEAR: [size: Vec3, pos: Vec3][][] = [
  [],
  // A cap.
  [
    [
      [18, 20, 5],
      [0, 0, 15.5],
    ],
    [
      [9, 16, 1.6],
      [11, 0, 14],
    ],
  ],
  // An aerial.
  [
    [
      [1.2, 1.2, 5],
      [0, 0, 18],
    ],
    [
      [4.5, 4.5, 4.5],
      [0, 0, 22],
    ],
  ],
  // Headphones.
  [
    [
      [9, 4, 10],
      [0, 10.5, 8],
    ],
    [
      [9, 4, 10],
      [0, -10.5, 8],
    ],
    [
      [4, 22, 6],
      [0, 0, 14.5],
    ],
  ],
  // A crest.
  [
    [
      [18, 3.5, 12],
      [-1.5, 0, 15],
    ],
  ],
  // Ears.
  [
    [
      [3, 5, 9],
      [0, 5.5, 18.5],
    ],
    [
      [3, 5, 9],
      [0, -5.5, 18.5],
    ],
  ],
];

const DOZING: Posture = { nod: 0.6, arms: [0, 0], legs: [0, 0] };

export function createPlayer(id: number): Model {
  const figure = new Figure(playerColor(id));
  for (const [size, pos] of HEADGEAR[(id - 1) % HEADGEAR.length])
    figure.head.add(block(size, figure.suit, pos, Math.min(...size) / 2.2));
  for (const joint of [figure, ...figure.children])
    if (joint instanceof Group) fuse(joint as Group);
  figure.update = (player, seconds) => figure.pose(postureOf(player, seconds));
  return figure;
}

function postureOf(player: Entity, seconds: number): Posture {
  const { vel, ang, animation } = player;
  if (animation) return playing(animation, seconds);
  if (hasStatus(player, "AFK") || hasStatus(player, "TIMEOUT")) return DOZING;
  const pitch = ((ang[0] + 540) % 360) - 180;
  const vigour = Math.min(length([vel[0], vel[1], 0]) / 300, 1);
  // A crowd does not march in step.
  return striding(seconds + player.id, vigour, clamp(pitch, -45, 45) * RADIANS);
}

/** Makes a joint's blocks one mesh, which more than halves a crowd's draw calls. */
function fuse(joint: Group): void {
  const blocks = joint.children.filter(
    (child): child is Mesh<BufferGeometry, MeshBasicMaterial> => child instanceof Mesh,
  );
  const pieces = blocks.map(({ geometry, material, position }) => {
    const piece = (geometry.index ? geometry.toNonIndexed() : geometry).translate(
      position.x,
      position.y,
      position.z,
    );
    const color = material.color.toArray();
    const { length } = piece.getAttribute("position").array;
    const colors = Float32Array.from({ length }, (_, index) => color[index % 3]);
    return piece.setAttribute("color", new BufferAttribute(colors, 3));
  });
  const material = paint("#fff", { vertexColors: true, roughness: 0.5 });
  joint.remove(...blocks).add(solid(mergeGeometries(pieces), material));
}
