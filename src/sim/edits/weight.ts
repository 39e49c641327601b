import type { Bundle } from "../../chip/bundle";

const VALUE_BYTES = 8;

/** About how many bytes it takes to keep or send plain data. */
export function weightOf(value: unknown): number {
  if (typeof value === "string") return VALUE_BYTES + value.length;
  if (typeof value !== "object" || value === null) return VALUE_BYTES;
  if (ArrayBuffer.isView(value)) return VALUE_BYTES + value.byteLength;
  let weight = VALUE_BYTES;
  if (Array.isArray(value)) for (const item of value) weight += weightOf(item);
  else for (const [name, field] of Object.entries(value)) weight += name.length + weightOf(field);
  return weight;
}

const bundleWeights = new WeakMap<Bundle, number>();

export function codeWeightOf(bundle: Bundle | undefined): number {
  if (!bundle) return 0;
  const weight = bundleWeights.get(bundle) ?? weightOf(bundle);
  bundleWeights.set(bundle, weight);
  return weight;
}
