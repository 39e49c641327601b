import type { Entity } from "./entity";

/** Something that a player did, or that happened to them. */
export type Deed =
  | { kind: "button"; button: number; isDown: boolean }
  | { kind: "action"; action: number; isDown: boolean }
  | { kind: "mouse"; x: number; y: number }
  | { kind: "wheel"; steps: number }
  | { kind: "typing"; isTyping: boolean }
  | { kind: "use"; entity: number }
  | { kind: "grab"; entity: number; isHeld: boolean }
  | { kind: "seat"; entity: number; isIn: boolean }
  | { kind: "hurt"; attacker: number; health: number; damage: number }
  | { kind: "death"; attacker: number; inflictor: number }
  | { kind: "spawn"; isFirst: boolean };

/** The figures that chips can change, as they are for a new player. */
const USUAL_TRAITS = {
  walkSpeed: 200,
  runSpeed: 400,
  jumpPower: 240,
  gravity: 1,
  armor: 0,
  maxArmor: 100,
  frags: 0,
  deaths: 0,
};

export type Traits = typeof USUAL_TRAITS;

/** What only players have. Each is absent until it is first set. */
export interface PlayerState {
  /** The seat that they are in. */
  seat?: number;
  /** The bits of ACTIONS that they hold. */
  actions?: number;
  traits?: Partial<Traits>;
  /** The tick at which they died. */
  diedAt?: number;
  /** The bits of STATUS. */
  status?: number;
  /** While they are AFK, the world's time at their last input, in seconds. */
  idleSince?: number;
  isTyping?: boolean;
  /** What the figure is made to do, on one client. */
  animation?: { name: string; start: number; rate: number };
  /** How often something other than their own mouse has turned them. */
  turns?: number;
  /** What they see through, if not their own eyes. */
  viewEntity?: number;
  /** Where the mouse is on their HUD, in its pixels. */
  cursor?: readonly [x: number, y: number];
  /** The latest, for each realm's chips to hear of. `serial` counts up. */
  deeds?: (Deed & { serial: number; tick: number })[];
  /** What chips ask of the page. Only the player's own client sets it. */
  controls?: { isLocked: boolean; hasCursor: boolean };
  /** On a seat: nobody may get in or out by themselves. */
  isLocked?: boolean;
}

const MAX_DEEDS = 128;

export function traitOf(player: Entity, trait: keyof Traits): number {
  return player.traits?.[trait] ?? USUAL_TRAITS[trait];
}

/** Keeps a deed through the next tick. The caller must report the change to the world. */
export function recordDeed(player: Entity, tick: number, deed: Deed): void {
  const earlier = player.deeds ?? [];
  const serial = (earlier.at(-1)?.serial ?? 0) + 1;
  const recent = earlier.filter((other) => other.tick >= tick - 1).slice(1 - MAX_DEEDS);
  player.deeds = [...recent, { ...deed, serial, tick }];
}
