// The game's textures are not here. Each path gets a pattern that its name suggests.

import * as portable from "../../../math";
import { clamp } from "../../../world/geometry";
import { fingerprint } from "../../../world/sounds";

export const STAND_IN_SIZE = 64;

/** From fractions of the width and height to red, green, blue and alpha, each from 0 to 1. */
type Pattern = (u: number, v: number) => readonly number[];

const faded = (alpha: number): number[] => [1, 1, 1, clamp(alpha, 0, 1)];
const fromCentre = (u: number, v: number): number => 2 * Math.hypot(u - 0.5, v - 0.5);
const disc = (u: number, v: number): number =>
  clamp(((1 - fromCentre(u, v)) * STAND_IN_SIZE) / 2, 0, 1);

function hues(turn: number): number[] {
  const level = (offset: number): number =>
    clamp(Math.abs(((6 * turn + offset) % 6) - 3) - 1, 0, 1);
  return [level(0), level(4), level(2), 1];
}

/** Blocks in `rows` and `columns`, with dark joints. Every other row is shifted by half a block. */
function blocks(color: readonly number[], columns: number, rows: number): Pattern {
  return (u, v) => {
    const row = Math.floor(v * rows);
    const across = u * columns + (row % 2) / 2;
    const isJoint = Math.min((across % 1) / columns, v - row / rows) < 1 / STAND_IN_SIZE;
    const shade = isJoint
      ? 0.6
      : 0.9 + 0.1 * portable.sin(5 * row + 2 * (Math.floor(across) % columns));
    return [...color.map((level) => level * shade), 1];
  };
}

const GLOWING = /sprites\/|glow|flare|effects\/|trails\/|cable\/.*laser/;

const PATTERNS: [RegExp, Pattern][] = [
  [/center_gradient/, (u) => faded(1 - 2 * Math.abs(u - 0.5))],
  [/gradient(?:-d|_up)/, (_, v) => faded(v)],
  [/gradient(?:-u|_down)/, (_, v) => faded(1 - v)],
  [/gradient-r/, (u) => faded(u)],
  [/gradient/, (u) => faded(1 - u)],
  [/hsv|gui\/colors/, (_, v) => hues(1 - v)],
  [/reticle|crosshair|scope|ring\b/, (u, v) => faded(1.5 - 32 * Math.abs(fromCentre(u, v) - 0.9))],
  [/circle|sent_ball/, (u, v) => faded(disc(u, v))],
  [/laser|beam|trails\//, (u) => faded((1 - 2 * Math.abs(u - 0.5)) ** 2)],
  [
    /glow|flare|smoke|particle|sprites\/|effects\//,
    (u, v) => faded(portable.pow(Math.max(1 - fromCentre(u, v), 0), 1.5)),
  ],
  [/white|color|^$/, () => [1, 1, 1, 1]],
  [/black/, () => [0, 0, 0, 1]],
  [/wood|plank/, blocks([0.82, 0.62, 0.38], 5, 1)],
  [/brick/, blocks([0.7, 0.35, 0.25], 4, 8)],
  [/concrete|stone|metal|steel/, blocks([0.72, 0.73, 0.75], 1, 2)],
];

/** Whether the game would add it to what is behind, like light. */
export function isGlowing(path: string): boolean {
  return GLOWING.test(path) && !/sent_ball|ring\b/.test(path);
}

/** Where the name suggests nothing: a disc for an icon, or else checks, in a colour of its own. */
export function standInPattern(path: string): Pattern {
  const known = PATTERNS.find(([name]) => name.test(path));
  if (known) return known[1];
  const own = ["r", "g", "b"].map((channel) => (90 + 130 * fingerprint(channel + path)) / 255);
  if (/icon/.test(path)) return (u, v) => [...own, disc(u, v)];
  const [dark, light] = [
    [...own, 1],
    [...own.map((level) => level + 0.12), 1],
  ];
  return (u, v) => (u < 0.5 === v < 0.5 ? dark : light);
}

/** RGBA, with alpha multiplied in. */
export function standInPixels(path: string): Uint8Array {
  const pattern = standInPattern(path);
  const pixels = new Uint8Array(4 * STAND_IN_SIZE ** 2);
  for (let pixel = 0; pixel < STAND_IN_SIZE ** 2; pixel++) {
    const [column, row] = [pixel % STAND_IN_SIZE, Math.floor(pixel / STAND_IN_SIZE)];
    const color = pattern((column + 0.5) / STAND_IN_SIZE, (row + 0.5) / STAND_IN_SIZE);
    for (let channel = 0; channel < 4; channel++)
      pixels[4 * pixel + channel] = Math.round(255 * color[3] * (channel < 3 ? color[channel] : 1));
  }
  return pixels;
}
