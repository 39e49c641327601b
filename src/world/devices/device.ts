import { z } from "zod";
import type { Entity } from "../entity";
import type { Angles } from "../geometry";
import type { StandIn } from "../models";
import type { Datum, PortSpec } from "../ports";

export const triple = z.tuple([z.number(), z.number(), z.number()]).readonly();

/** What a device may do to its own entity. */
export interface Controls<Settings> {
  readonly entity: Entity;
  readonly settings: Settings;
  configure(settings: Partial<Settings>): void;
  output(name: string, value: Datum): void;
}

/** One kind of thing that can be spawned. It keeps all its state in its entity. */
export interface Device<Shape extends z.ZodRawShape = z.ZodRawShape, Settings = SettingsOf<Shape>> {
  readonly label: string;
  /** The game's class name. */
  readonly className: string;
  readonly model: string;
  /** Its solid, where that does not follow from the model. */
  readonly body?: StandIn;
  /** How it stands when no angles are given. */
  readonly upright?: Angles;
  /** Whether it falls unless frozen on purpose. */
  readonly isLoose?: boolean;
  /** Whether physics ignores it. */
  readonly isGhost?: boolean;
  /** The fields that it adds to an entity in a world file. Each has a default. */
  readonly settings: Shape;
  /** Chips have none: their code declares them. */
  ports?(settings: Settings): { inputs: PortSpec[]; outputs: PortSpec[] };
  /** Sets the outputs after spawning and after each change of settings. */
  refresh?(device: Controls<Settings>): void;
  onInput?(device: Controls<Settings>, name: string, value: Datum): void;
  onUse?(device: Controls<Settings>, isPressed: boolean): void;
}

export type SettingsOf<Shape extends z.ZodRawShape> = z.output<z.ZodObject<Shape>>;

export function device<Shape extends z.ZodRawShape>(definition: Device<Shape>): Device<Shape> {
  return definition;
}
