import { Group, MeshBasicMaterial, type Material } from "three";
import type { Entity } from "../../world/entity";
import type { Vec3 } from "../../world/geometry";
import { block, CASING, Model, paint } from "./parts";

/** The joints of a figure, as angles in radians. Positive swings a limb backwards. */
export interface Posture {
  nod: number;
  arms: readonly [left: number, right: number];
  legs: readonly [left: number, right: number];
}

/** A small jointed robot, 72 units tall, that stands on its origin and faces along X. */
export class Figure extends Model {
  readonly suit = paint("#fff");
  readonly head: Group;
  private readonly arms: Group[];
  private readonly legs: Group[];

  constructor(color: string) {
    super();
    const { suit } = this;
    suit.color.set(color);
    const [shell, dark] = [paint("#f2f4f8", { roughness: 0.35 }), paint(CASING)];
    const eyes = new MeshBasicMaterial({ color: "#7ff0ff" });
    const limb = (
      size: Vec3,
      material: Material,
      pivot: Vec3,
      tip: Vec3,
      tipMaterial: Material,
    ): Group =>
      this.joint(pivot).add(
        block(size, material, [0, 0, -size[2] / 2 + 2], 3),
        block(tip, tipMaterial, [(tip[0] - size[0]) / 2, 0, -size[2] + 1], 2.4),
      );

    this.add(
      block([14, 21, 26], suit, [0, 0, 41], 4.5),
      block([7, 15, 17], shell, [-9, 0, 43], 2.5),
    );
    this.head = this.joint([0, 0, 56]).add(
      block([17, 19, 16], shell, [0, 0, 8], 5),
      block([4, 15, 8], dark, [7.2, 0, 8], 1.9),
      ...[-3.4, 3.4].map((side) => block([1, 2.4, 3.6], eyes, [9.1, side, 8], 0.5)),
    );
    this.arms = [1, -1].map((side) =>
      limb([6.4, 6.4, 22], suit, [0, 14 * side, 50], [6.6, 6.6, 6], shell),
    );
    this.legs = [1, -1].map((side) =>
      limb([8, 8, 27], dark, [0, 5.4 * side, 29], [12, 8.6, 6], shell),
    );
  }

  pose({ nod, arms, legs }: Posture): void {
    this.head.rotation.y = nod;
    this.arms.forEach((arm, side) => (arm.rotation.y = arms[side]));
    this.legs.forEach((leg, side) => (leg.rotation.y = legs[side]));
  }

  private joint(pivot: Vec3): Group {
    const joint = new Group();
    joint.position.set(...pivot);
    this.add(joint);
    return joint;
  }
}

/** `vigour` runs from 0, standing, to about 1, running. */
export function striding(seconds: number, vigour: number, nod = 0): Posture {
  const swing = Math.sin(seconds * 10) * vigour * 0.9 + Math.sin(seconds * 1.5) * 0.02;
  return { nod, arms: [-swing, swing], legs: [swing * vigour ** 0.1, -swing * vigour ** 0.1] };
}

const POSTURES: Record<string, (seconds: number) => Posture> = {
  walk: (seconds) => striding(seconds * 0.7, 0.55),
  run: (seconds) => striding(seconds * 1.2, 1, 0.15),
  jump: (seconds) => {
    const lift = Math.abs(Math.sin(seconds * 4));
    return { nod: -0.2 * lift, arms: [-2.7 * lift, -2.7 * lift], legs: [0.5 * lift, -0.5 * lift] };
  },
  wave: (seconds) => ({ nod: 0, arms: [0, Math.sin(seconds * 9) * 0.35 - 2.6], legs: [0, 0] }),
  dance: (seconds) => {
    const beat = Math.sin(seconds * 7);
    return {
      nod: 0.25 * Math.sin(seconds * 14),
      arms: [beat - 1.8, -beat - 1.8],
      legs: [0.4 * beat, -0.4 * beat],
    };
  },
};

/** The posture of an entity's animation, at a time of the world's. */
export function playing(animation: Entity["animation"], seconds: number): Posture {
  return animated(
    animation && { name: animation.name, seconds: (seconds - animation.start) * animation.rate },
  );
}

/** The posture at a moment of a named animation. Without one, the figure stands. */
export function animated({ name, seconds } = { name: "", seconds: 0 }): Posture {
  return POSTURES[name]?.(seconds) ?? striding(seconds, 0);
}
