import type { DeviceType, Settings } from "./devices";
import type { Fastening } from "./fastenings";
import { add, bounded, WORLD_EXTENT, ZERO, type Angles, type Pose, type Vec3 } from "./geometry";
import type { Looks } from "./looks";
import type { Mechanics } from "./mechanics";
import type { PlayerState } from "./player-state";
import { portNamed, type Port, type Rgba } from "./ports";

/** Players take the indexes up to here, and everything else comes after. */
export const MAX_PLAYERS = 64;

/** The index of the world itself: the ground, and whatever is fixed to nothing else. */
export const WORLD_ID = 0;

/** Entities that exist on one client only take the indexes from here. */
export const FIRST_LOCAL_ID = 2 ** 30;

export const EYE_HEIGHT = 64;
/** From top to bottom, in degrees. */
export const FIELD_OF_VIEW = 70;
export const DEFAULT_VIEW_SIZE = [1280, 720] as const;

/** As a waiting wire's output: the first one that has the type of the input, once that is known. */
export const ANY_OUTPUT = "*";

/** The wire into one input. It waits, carrying nothing, until both its ports exist. */
export interface Wire {
  input: string;
  from: number;
  output: string;
  /** An output serves its wires from the lowest up. */
  order: number;
}

/** What everyone can see of the code that an entity runs. */
interface ChipStatus {
  /** Tells one start of the chip from the next. */
  run: number;
  title: string;
  author: string;
  dialect: string;
  /** Set when the server's copy has stopped on an error. */
  failed: boolean;
}

/** A spot on a screen, in its pixels. */
interface Pointer {
  screen: number;
  x: number;
  y: number;
}

/** One thing in the world, as plain data: the server owns it and clients hold copies. */
export interface Entity extends Looks, Mechanics, PlayerState {
  /** What chips see as the entity's index. Not saved. */
  readonly id: number;
  /** What world files and commands call it. */
  readonly key: string;
  type: DeviceType | "player";
  name: string;
  /** A player's id. */
  owner: number;
  model: string;
  /** The centre, or for a player, the feet. */
  pos: Vec3;
  /** For a player, where the eyes look. */
  ang: Angles;
  vel: Vec3;
  mass: number;
  frozen: boolean;
  color: Rgba;
  /** Absent until something sets it. Players then have 100, and other things 0. */
  health?: number;
  maxHealth?: number;
  /** Who last hurt it, with what, and when. */
  lastDamage?: { attacker: number; inflictor: number; tick: number };
  settings: Settings;
  inputs: Port[];
  outputs: Port[];
  wires: Wire[];
  /** The names of its ports that the timing diagram shows. */
  probes?: string[];
  /** The welds, axes and ropes that a person made, and that name it first. */
  fastenings?: readonly Fastening[];
  /** What it is welded or hinged to, by anyone. */
  joinedTo?: readonly number[];
  chip?: ChipStatus;
  /** How many times the game's CPU quota its user allows it. Not saved, so no world can ask for more. */
  quotaFactor?: number;
  /** Where a player's mouse is, which stands in for their aim. */
  pointer?: Pointer;
  /** The size of a player's HUD, in pixels. */
  viewSize?: readonly [width: number, height: number];
  /** The players who are linked to a HUD. */
  viewers?: number[];
  /** The chip that made it. It goes when that chip stops, and is not saved. */
  creator?: number;
  /** The tick in which it was spawned. */
  createdAt?: number;
  /** Its place in a saved world, where that is not its id: it was deleted and brought back. */
  rank?: number;
  /** What a player's Undo and Redo would do. */
  nextSteps?: { undo?: string; redo?: string };
  /** The game's class, where that does not follow from the type. */
  className?: string;
  /** The seats whose occupants are linked to a HUD. */
  linkedSeats?: number[];
  /** Whether a screen or HUD asks for the controls of whoever uses it. */
  locksControls?: boolean;
  /** Set while a feedback loop through it keeps reaching the limit of changes in a tick. */
  isOscillating?: boolean;
  /** Things pass through it. */
  isGhost?: boolean;
}

export type Entities = ReadonlyMap<number, Entity>;

/** An entity with nothing set but who and where it is. */
export function createEntity(
  id: number,
  key: string,
  type: Entity["type"],
  owner: number,
  pose: Pose,
): Entity {
  return {
    id,
    key,
    type,
    owner,
    name: "",
    model: "",
    pos: bounded(pose.pos, WORLD_EXTENT),
    ang: bounded(pose.ang, 1e6),
    vel: ZERO,
    mass: 0,
    frozen: false,
    color: [255, 255, 255, 255],
    settings: {},
    inputs: [],
    outputs: [],
    wires: [],
  };
}

export function createWorldEntity(): Entity {
  const world = createEntity(WORLD_ID, "the world", "prop", WORLD_ID, { pos: ZERO, ang: ZERO });
  return { ...world, model: "maps/gm_flatgrass.bsp", frozen: true };
}

/** Whether it exists on one client only. */
export const isLocal = ({ id }: Pick<Entity, "id">): boolean => id >= FIRST_LOCAL_ID;

export function eyePosition(entity: Entity): Vec3 {
  return entity.type === "player" ? add(entity.pos, [0, 0, EYE_HEIGHT]) : entity.pos;
}

/** What to call an entity in a message. */
export function labelOf(entity: Entity): string {
  return entity.name || entity.chip?.title || entity.key;
}

/** By index. */
export function playersIn(entities: Entities): Entity[] {
  const players: Entity[] = [];
  for (let id = 1; id <= MAX_PLAYERS; id++) {
    const player = entities.get(id);
    if (player) players.push(player);
  }
  return players;
}

/** Whether a wire into `input` has both its ends. */
export function sourceOf(entities: Entities, entity: Entity, input: string): Wire | undefined {
  const wire = entity.wires.find((candidate) => candidate.input === input);
  const source = wire && entities.get(wire.from);
  const type = entity.inputs.find((port) => port.name === input)?.type;
  return source && type && outputNamed(source, wire.output)?.type === type ? wire : undefined;
}

/** Besides its own outputs, every entity offers itself, as an entity and as a wirelink. */
export function outputsOf(entity: Entity): Port[] {
  const value = { entity: entity.id };
  return [
    ...entity.outputs,
    { name: "entity", type: "entity", value },
    { name: "wirelink", type: "wirelink", value },
  ];
}

export function outputNamed(entity: Entity, name: string): Port | undefined {
  return portNamed(entity.outputs, name) ?? portNamed(outputsOf(entity), name);
}
