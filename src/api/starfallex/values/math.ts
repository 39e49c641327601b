import { t } from "../../../lua";
import { clamp } from "../../../world/geometry";
import { api, type Declaration } from "../../core/declare";
import { roundTo } from "../../core/tuples";

function formula(
  name: string,
  params: string[],
  doc: string,
  run: (...values: number[]) => number,
): Declaration {
  return api(`math.${name}`, {
    doc,
    params: params.map(t.numeric),
    returns: "number",
    run: (_, ...values) => run(...values),
  });
}

const normalizeAngle = (degrees: number): number =>
  degrees - 360 * Math.floor((degrees + 180) / 360);

export const mathLibrary = [
  formula("clamp", ["value", "min", "max"], "Keeps a number between two limits.", clamp),
  formula("sign", ["x"], "Returns 1, -1 or 0, by the sign of a number.", (x) => Math.sign(x) || 0),
  formula(
    "lerp",
    ["fraction", "from", "to"],
    "Returns the number that is a fraction of the way between two others.",
    (fraction, from, to) => from + (to - from) * clamp(fraction, 0, 1),
  ),
  formula(
    "remap",
    ["value", "inMin", "inMax", "outMin", "outMax"],
    "Moves a number from one range to the same place in another.",
    (value, inMin, inMax, outMin, outMax) =>
      outMin + ((value - inMin) / (inMax - inMin)) * (outMax - outMin),
  ),
  formula(
    "approach",
    ["current", "target", "step"],
    "Moves a number towards a target, by at most `step`.",
    (current, target, step) => clamp(target, current - Math.abs(step), current + Math.abs(step)),
  ),
  formula(
    "distance",
    ["x1", "y1", "x2", "y2"],
    "Returns the distance between two points.",
    (x1, y1, x2, y2) => Math.sqrt((x2 - x1) ** 2 + (y2 - y1) ** 2),
  ),
  formula("normalizeAngle", ["degrees"], "Wraps an angle into -180 to 180.", normalizeAngle),
  formula(
    "angleDifference",
    ["a", "b"],
    "Returns the shortest turn from b to a, in degrees.",
    (a, b) => normalizeAngle(a - b),
  ),
  api("math.round", {
    doc: "Rounds to a number of decimals. Halves round up.",
    params: [t.numeric("value"), t.optional(t.numeric("decimals"), 0)],
    returns: "number",
    run: (_, value, decimals) => roundTo(value, decimals),
  }),
  api("math.rand", {
    doc: "Returns a random fraction between two numbers.",
    params: [t.numeric("min"), t.numeric("max")],
    returns: "number",
    run: (chip, min, max) => min + (max - min) * chip.lua.random.next(),
  }),
];
