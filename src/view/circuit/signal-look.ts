import type { Entity } from "../../world/entity";
import type { Port } from "../../world/ports";

/** How a signal is drawn. The shaders take the index. Each differs in more than its colour. */
export const LOOKS = ["off", "on", "negative", "text", "place", "other", "oscillating"] as const;

export type Look = (typeof LOOKS)[number];

export const LOOK_COLORS: Record<Look, string> = {
  off: "#3d4759",
  on: "#ffb020",
  negative: "#5b9dff",
  text: "#b9a4ff",
  place: "#3fd0e8",
  other: "#7fd98c",
  oscillating: "#f03e3e",
};

export const [OFF, ON, NEGATIVE, TEXT, PLACE, OTHER, OSCILLATING] = LOOKS.keys();

export function lookOf({ type, value }: Port): number {
  if (typeof value === "number") return value > 0 ? ON : value < 0 ? NEGATIVE : OFF;
  if (type === "string") return TEXT;
  return type === "vector" || type === "vector2" || type === "angle" ? PLACE : OTHER;
}

export function lookOfGate({ isOscillating, outputs }: Entity): number {
  return isOscillating ? OSCILLATING : outputs.length > 0 ? lookOf(outputs[0]) : OFF;
}
