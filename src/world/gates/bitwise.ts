import { category, numbers, type GateDefinition } from "./gate";

function onBits(
  label: string,
  doc: string,
  inputs: string,
  run: (a: number, b: number) => number,
): GateDefinition {
  return {
    label,
    doc,
    inputs: numbers(inputs),
    prepare:
      ({ lua }) =>
      (a: number, b: number | undefined) =>
        run(lua.toBits(a), lua.toBits(b ?? 0)),
  };
}

export const bitwise = category("Bitwise", {
  bnot: onBits("Bitwise Not", "A with all its 32 bits flipped.", "A", (a) => ~a),
  band: onBits("Bitwise And", "The bits that are set in both.", "A B", (a, b) => a & b),
  bor: onBits("Bitwise Or", "The bits that are set in either.", "A B", (a, b) => a | b),
  bxor: onBits("Bitwise Xor", "The bits that are set in just one.", "A B", (a, b) => a ^ b),
  bshl: onBits("Shift Left", "A, moved B bits up.", "A B", (a, b) => a << b),
  bshr: onBits(
    "Shift Right",
    "A, moved B bits down, with zeros coming in.",
    "A B",
    (a, b) => (a >>> b) | 0,
  ),
});
