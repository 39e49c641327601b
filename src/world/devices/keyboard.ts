import { buttonBy } from "../buttons";
import type { Entities, Entity } from "../entity";
import type { Deed } from "../player-state";
import { isUnchanged, NO_ENTITY, portNamed } from "../ports";
import { device, type Controls, type SettingsOf } from "./device";
import { flag, numberAt, numbers, strings } from "./fields";
import { BACKSPACE, characterOf, keyCodeOf, NEWLINE, RETURN } from "./key-codes";
import { Witness } from "./witness";

const MAX_TEXT = 1024;
const MAX_BUFFERED = 256;
/** The cells before this one are the buffer. From here, each tells whether a key is down. */
const FIRST_KEY_CELL = 32;
const CELLS = 256;
const RESET = "Reset Output String";

const isOneOf = (button: number, ...codes: string[]): boolean =>
  codes.includes(buttonBy("number", button)?.code ?? "");

const settings = {
  autoBuffer: flag("Release clears buffer", true),
  enterIsNewline: flag("Enter gives 10", true),
};

class Typing extends Witness {
  user?: Entity;
  text = "";
  buffer: number[] = [];
  /** The code of each key that is down, by the game's number for it. */
  readonly held = new Map<number, number>();
}

type Self = Controls<SettingsOf<typeof settings>, Typing>;

export const keyboard = device({
  label: "Keyboard",
  doc: "Takes what you type, from when you use it until you press Esc.",
  category: "Inputs",
  className: "gmod_wire_keyboard",
  model: "models/jaanus/wiretool/wiretool_input.mdl",
  body: { shape: "box", size: [30, 60, 22], finish: "plastic" },
  settings,
  useLabel: "Type on it",

  createState: () => new Typing(),

  ports: () => ({
    inputs: numbers("Kick", RESET),
    outputs: [
      ...numbers("Memory"),
      ...strings("Output", "OutputChar"),
      { name: "ActiveKeys", type: "array" },
      { name: "User", type: "entity" },
      ...numbers("InUse"),
    ],
  }),

  onInput(self, name) {
    if (name === RESET) setText(self, "");
  },

  step(self) {
    const { entity, world, state } = self;
    const isLocked = numberAt(entity, "Kick") !== 0;
    if (state.user && (isLocked || !world.walkers.has(state.user))) seat(self, undefined);
    for (const player of world.walkers.keys()) {
      const deeds = state.nextDeeds(player, entity, keysAndUses);
      if (!isLocked) for (const deed of deeds) heed(self, player, deed);
    }
  },

  cells: ({ state }) => ({
    read: (address) => readCell(state, Math.floor(address)),
    write(address, value) {
      if (Math.floor(address) === 0) state.buffer.shift();
      else unbuffer(state, value);
      return true;
    },
  }),
});

function readCell({ buffer, held }: Typing, address: number): number {
  if (address === 0) return buffer.length;
  if (address < FIRST_KEY_CELL) return buffer[address - 1] ?? 0;
  const code = address - FIRST_KEY_CELL;
  const hasCode = ([button, pressed]: [number, number]): boolean =>
    [pressed, keyCodeOf(button, false), keyCodeOf(button, true)].includes(code);
  return Number(address < CELLS && [...held].some(hasCode));
}

/** The keyboard that a player is typing on. */
export function keyboardUsedBy(entities: Entities, player: number): Entity | undefined {
  for (const entity of entities.values()) {
    const user = entity.type === "keyboard" && portNamed(entity.outputs, "User");
    if (user && isUnchanged(user.value, { entity: player })) return entity;
  }
  return undefined;
}

/** Using something also counts as a press of the use key, which was not typed. */
function keysAndUses(deeds: Deed[]): Deed[] {
  const hasUse = deeds.some(({ kind }) => kind === "use");
  return deeds.filter((deed) =>
    deed.kind === "button" ? !(hasUse && isOneOf(deed.button, "KeyE")) : deed.kind === "use",
  );
}

function heed(self: Self, player: Entity, deed: Deed): void {
  const { entity, world, state } = self;
  if (deed.kind === "use") {
    const used = world.entities.get(deed.entity);
    if (state.user === player && used?.type === "keyboard") seat(self, undefined);
    else if (!state.user && used === entity) seat(self, player);
  }
  if (deed.kind !== "button" || state.user !== player) return;
  if (!deed.isDown) release(self, deed.button);
  else if (isOneOf(deed.button, "Escape", "AltLeft")) seat(self, undefined);
  else press(self, deed.button);
}

function seat(self: Self, user: Entity | undefined): void {
  const { state } = self;
  state.held.clear();
  announce(self, 0);
  state.user = user;
  if (user || self.settings.autoBuffer) state.buffer = [];
  self.output("User", { entity: user?.id ?? NO_ENTITY });
  self.output("InUse", Number(user !== undefined));
}

function press(self: Self, button: number): void {
  const { state } = self;
  const isShifted = [...state.held.keys()].some((key) => isOneOf(key, "ShiftLeft", "ShiftRight"));
  const usual = keyCodeOf(button, isShifted);
  if (usual === undefined) return;
  const code = usual === NEWLINE && !self.settings.enterIsNewline ? RETURN : usual;
  // A second press with no release between is a second stroke.
  release(self, button);
  state.held.set(button, code);
  if (state.buffer.length < MAX_BUFFERED) state.buffer.push(code);
  setText(self, code === BACKSPACE ? state.text.slice(0, -1) : state.text + characterOf(code));
  announce(self, code);
}

function release(self: Self, button: number): void {
  const { state } = self;
  const code = state.held.get(button);
  if (code === undefined) return;
  state.held.delete(button);
  if (self.settings.autoBuffer) unbuffer(state, code);
  announce(self, 0);
}

function unbuffer({ buffer }: Typing, code: number): void {
  if (buffer.includes(code)) buffer.splice(buffer.indexOf(code), 1);
}

function setText(self: Self, text: string): void {
  self.state.text = text.slice(-MAX_TEXT);
  self.output("Output", self.state.text);
}

function announce(self: Self, code: number): void {
  const table = [...self.state.held.values()].map((held, index) => [index + 1, held] as const);
  self.output("Memory", code);
  self.output("OutputChar", characterOf(code));
  self.output("ActiveKeys", { table });
}
