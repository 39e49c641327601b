// Curves from 0 to 1, for animation.

import { t } from "../../../lua";
import * as portable from "../../../math";
import { api, type Declaration } from "../../core/declare";

type Curve = (fraction: number) => number;

const OVERSHOOT = 1.70158;

const back =
  (overshoot: number): Curve =>
  (x) =>
    x * x * ((overshoot + 1) * x - overshoot);

const elastic =
  (period: number): Curve =>
  (x) =>
    x === 0 ? 0 : portable.pow(2, 10 * x - 10) * portable.cos((2 * Math.PI * (1 - x)) / period);

/** Four arcs, each a quarter as high as the next. */
function bounce(x: number): number {
  const at = 2.75 * (1 - x);
  const [top, height] =
    at < 1 ? [0, 1] : at < 2 ? [1.5, 1 / 4] : at < 2.5 ? [2.25, 1 / 16] : [2.625, 1 / 64];
  return height - (at - top) ** 2;
}

/** Each as it eases in. A second curve is for the two halves of `easeInOut`, where they differ. */
const CURVES: Record<string, [whole: Curve, half?: Curve]> = {
  Sine: [(x) => 1 - portable.cos((x * Math.PI) / 2)],
  Quad: [(x) => x ** 2],
  Cubic: [(x) => portable.pow(x, 3)],
  Quart: [(x) => portable.pow(x, 4)],
  Quint: [(x) => portable.pow(x, 5)],
  Expo: [(x) => (x === 0 ? 0 : portable.pow(2, 10 * x - 10))],
  Circ: [(x) => 1 - Math.sqrt(1 - x * x)],
  Back: [back(OVERSHOOT), back(1.525 * OVERSHOOT)],
  Elastic: [elastic(0.3), elastic(0.45)],
  Bounce: [bounce],
};

function easing(way: string, family: string, where: string, curve: Curve): Declaration {
  return api(`math.ease${way}${family}`, {
    doc: `Eases a fraction from 0 to 1 with a ${family.toLowerCase()} curve at ${where}.`,
    params: [t.numeric("fraction")],
    returns: "number",
    cost: 25,
    run: (_, fraction) => curve(fraction),
  });
}

/** Speeds up evenly, keeps its speed, and slows down evenly. */
function ramp(x: number, easeIn: number, easeOut: number): number {
  if (x === 0 || x === 1 || easeIn + easeOut === 0) return x;
  const excess = Math.max(easeIn + easeOut, 1);
  const [rising, falling] = [easeIn / excess, easeOut / excess];
  const speed = 2 / (2 - rising - falling);
  if (x < rising) return (speed * x * x) / (2 * rising);
  if (x < 1 - falling) return speed * (x - rising / 2);
  return 1 - (speed * (1 - x) ** 2) / (2 * falling);
}

export const easingLibrary = [
  ...Object.entries(CURVES).flatMap(([family, [whole, half = whole]]) => [
    easing("In", family, "the start", whole),
    easing("Out", family, "the end", (x) => 1 - whole(1 - x)),
    easing("InOut", family, "both ends", (x) =>
      x < 0.5 ? half(2 * x) / 2 : 1 - half(2 - 2 * x) / 2,
    ),
  ]),
  api("math.easeInOut", {
    doc: "Eases a fraction from 0 to 1, with given shares of it for speeding up and for slowing down.",
    params: [
      t.numeric("fraction"),
      t.optional(t.numeric("easeIn"), 0),
      t.optional(t.numeric("easeOut"), 1),
    ],
    returns: "number",
    cost: 25,
    run: (_, fraction, easeIn, easeOut) => ramp(fraction, easeIn, easeOut),
  }),
];
