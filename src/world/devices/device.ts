import { z } from "zod";
import type { Entity } from "../entity";
import type { Cells } from "../gates/gate";
import type { Angles } from "../geometry";
import type { StandIn } from "../models";
import type { Datum, PortSpec } from "../ports";
import type { World } from "../world";

export const triple = z.tuple([z.number(), z.number(), z.number()]).readonly();

/** The groups of the spawn menu, in order. */
export const CATEGORIES = [
  "Chips",
  "Inputs",
  "Gates",
  "Displays",
  "Sensors",
  "Actuators",
  "Props",
] as const;
export type Category = (typeof CATEGORIES)[number];

/** What a device may do to its own entity. */
export interface Controls<Settings, State = unknown> {
  readonly entity: Entity;
  /** For physics, traces and the tick. */
  readonly world: World;
  /** What `createState` made for this entity. */
  readonly state: State;
  readonly settings: Settings;
  configure(settings: Partial<Settings>): void;
  output(name: string, value: Datum): void;
}

/** One kind of thing that can be spawned. What others can see of it is in its entity. */
export interface Device<
  Shape extends z.ZodRawShape = z.ZodRawShape,
  Settings = SettingsOf<Shape>,
  State = unknown,
> {
  readonly label: string;
  /** One sentence, for the spawn menu. */
  readonly doc: string;
  readonly category: Category;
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
  /**
   * The fields that it adds to an entity in a world file. Each has a default.
   * The inspector offers those that have a description, which is their label there.
   */
  readonly settings: Shape;
  /** What the inspector calls using it, where that does something. */
  readonly useLabel?: string;
  /** Chips have none: their code declares them. */
  ports?(settings: Settings): { inputs: readonly PortSpec[]; outputs: readonly PortSpec[] };
  /** What one entity remembers on the server. It is neither sent nor saved. */
  createState?(): State;
  /** Sets the outputs after spawning and after each change of settings. */
  refresh?(device: Controls<Settings, State>): void;
  onInput?(device: Controls<Settings, State>, name: string, value: Datum): void;
  /** Its hi-speed memory, if it has any. */
  cells?(device: Controls<Settings, State>): Cells | undefined;
  onUse?(device: Controls<Settings, State>, isPressed: boolean): void;
  onRemove?(device: Controls<Settings, State>): void;
  /** Runs in each tick after tick 0: after the chips have thought, and before physics. */
  step?(device: Controls<Settings, State>, tick: number): void;
}

export type SettingsOf<Shape extends z.ZodRawShape> = z.output<z.ZodObject<Shape>>;

export function device<Shape extends z.ZodRawShape, State = unknown>(
  definition: Device<Shape, SettingsOf<Shape>, State>,
): Device<Shape, SettingsOf<Shape>, State> {
  return definition;
}

/** The settings of an entity that is known to be of this device's type. */
export function settingsOf<Shape extends z.ZodRawShape>(
  _device: Device<Shape>,
  entity: Entity,
): SettingsOf<Shape> {
  return entity.settings as SettingsOf<Shape>;
}
