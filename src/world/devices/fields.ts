// What many devices' ports and settings have in common.

import { z } from "zod";
import type { Entity } from "../entity";
import { clamp, type Vec3 } from "../geometry";
import { isUnchanged, portNamed, UNWIRED_VALUES } from "../ports";
import type { Datum, PortSpec, PortType } from "../ports";
import { triple } from "./device";

const portsOfType =
  (type: PortType) =>
  (...names: string[]): PortSpec[] =>
    names.map((name) => ({ name, type }));

export const numbers = portsOfType("normal");
export const strings = portsOfType("string");
export const vectors = portsOfType("vector");

/** Red, green and blue, from 0 to 255. The inspector gives it a colour picker. */
export const colorField = triple.meta({ format: "color" });

export const flag = (label: string, initial = false): z.ZodDefault<z.ZodBoolean> =>
  z.boolean().default(initial).describe(label);

export const asColor = (color: Vec3): Vec3 =>
  color.map((part) => clamp(part, 0, 255) || 0) as unknown as Vec3;

/** The number at an input. NaN, and an input that is not there, count as 0. */
export function numberAt(entity: Entity, name: string): number {
  return Number(portNamed(entity.inputs, name)?.value) || 0;
}

/** An input overrides a setting once it is wired, or holds more than its unwired value. */
function driven(entity: Entity, name: string): Datum | undefined {
  const port = portNamed(entity.inputs, name);
  if (!port) return undefined;
  const isWired = entity.wires.some(({ input }) => input === name);
  return isWired || !isUnchanged(UNWIRED_VALUES[port.type], port.value) ? port.value : undefined;
}

export function drivenNumber(entity: Entity, name: string): number | undefined {
  const value = driven(entity, name);
  return typeof value === "number" ? value || 0 : undefined;
}

export function drivenString(entity: Entity, name: string): string | undefined {
  const value = driven(entity, name);
  return typeof value === "string" ? value : undefined;
}

export function drivenVector(entity: Entity, name: string): Vec3 | undefined {
  const value = driven(entity, name);
  return typeof value === "object" && "vector" in value ? value.vector : undefined;
}
