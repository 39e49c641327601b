const NUMBER_BYTES = 4;
const CONTAINER_BYTES = 2;

/** Roughly the bytes that plain data takes on its way to a client. */
export function weightOf(value: unknown): number {
  if (typeof value === "string") return CONTAINER_BYTES + value.length;
  if (typeof value !== "object" || value === null) return NUMBER_BYTES;
  let bytes = CONTAINER_BYTES;
  for (const part of Object.values(value)) bytes += weightOf(part);
  return bytes;
}
