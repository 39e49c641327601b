// How a lamp or a light reads its On and colour inputs.

import type { Entity } from "../entity";
import type { Vec3 } from "../geometry";
import { asColor, drivenNumber, drivenVector } from "./fields";

export const CHANNELS = ["Red", "Green", "Blue"];

export interface Shine {
  isOn: boolean;
  color: Vec3;
}

/** `base` gives the channels that no input drives. With On left alone, a colour lights it. */
export function shineOf(entity: Entity, base: Vec3, startsOn: boolean): Shine {
  const rgb = drivenVector(entity, "RGB");
  const [red, green, blue] = CHANNELS.map((name) => drivenNumber(entity, name));
  const [usualRed, usualGreen, usualBlue] = rgb ?? base;
  const on = drivenNumber(entity, "On");
  const hasColor = (rgb ?? red ?? green ?? blue) !== undefined;
  return {
    isOn: on === undefined ? startsOn || hasColor : on !== 0,
    color: asColor([red ?? usualRed, green ?? usualGreen, blue ?? usualBlue]),
  };
}
