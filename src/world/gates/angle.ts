import { basisOf, isWithin, normalizeAngle, rightOf, ZERO, type Angles } from "../geometry";
import { angles, category, vectors } from "./gate";
import { mapParts, tripleGates } from "./triples";

export const angle = category("Angle", {
  ...tripleGates({ noun: "Angle", ports: angles, parts: "Pitch Yaw Roll", clampId: "clampa" }),
  angle_divide: {
    label: "Angle Divide",
    doc: "Each part of A over that of B, or zeros if B is all zeros.",
    inputs: angles("A B"),
    outputs: angles("Out"),
    compute: (a: Angles, b: Angles) =>
      isWithin(b, 0) ? ZERO : mapParts(a, (part, axis) => part / b[axis]),
  },
  angle_norm: {
    label: "Angle Normalize",
    doc: "A with each part wrapped into -180 to 180.",
    inputs: angles("A"),
    outputs: angles("Out"),
    compute: (a: Angles) => mapParts(a, normalizeAngle),
  },
  angle_fruvecs: {
    label: "Angle Directions",
    doc: "The axes of something that is turned by A.",
    inputs: angles("A"),
    outputs: vectors("Forward Up Right"),
    isTimed: true,
    compute(a: Angles) {
      const { forward, up } = basisOf(a);
      return [forward, up, rightOf(a)];
    },
  },
});
