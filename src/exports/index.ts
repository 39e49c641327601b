// What `import "wirefall"` gives. Its declarations are built from this file alone, so nothing that
// it exports may name a type from elsewhere.

import { z } from "zod";
import { DIALECTS } from "../chip/detect";
import { buttonActions, pressButtons } from "../cli/button-action";
import { Playthrough } from "../cli/playthrough";
import { errorOf, printOf } from "../cli/transcript";
import { ACTION_FORMS, readAction } from "../sim/actions";
import { reachesOwner, type Frame } from "../sim/messages";
import { CHIP_KINDS } from "../world/devices/chips";
import { MAX_PLAYERS } from "../world/entity";
import { NO_ENTITY } from "../world/ports";
import { Refusal } from "../world/refusal";

/** As the options of `wirefall run` with the same names. */
export interface OpenOptions {
  /** What the chips run in. By default, what their code needs. */
  as?: "processor" | "screen" | "hud" | "emitter";
  /** By default it is detected. */
  dialect?: "tutorial" | "starfallex";
  /** Where includes start. By default, the main file's folder. */
  root?: string;
  /** From 1, the default, to 64. The first owns the chips, and does the actions. */
  players?: number;
  /** Seeds `math.random`. By default 0. */
  seed?: number;
}

/** A vector or an angle is three numbers, an entity its index or null, and a table an array or object. */
export type PortValue =
  number | string | boolean | null | readonly PortValue[] | { readonly [key: string]: PortValue };

export interface Print {
  readonly tick: number;
  readonly realm: "server" | "client";
  readonly text: string;
}

export interface ChipError {
  readonly file: string;
  readonly line: number;
  readonly realm: "server" | "client";
  readonly message: string;
}

/** A running world. Its time passes only in `step`. */
export interface World {
  /** The last tick that has run. Tick 0 starts the chips, and each later one is 0.015 s. */
  readonly tick: number;
  /** A copy of the first chip's outputs, or with no chip, of the named indicators and displays. */
  readonly outputs: Readonly<Record<string, PortValue>>;
  /** A copy of every line so far that the owner would see. */
  readonly prints: readonly Print[];
  /** A copy of every error so far. A chip that fails stops, and the world goes on. */
  readonly errors: readonly ChipError[];
  /** In the next tick, sets the wired button of that name, or else the first chip's input. */
  setInput(name: string, value: PortValue): void;
  /** In the next tick, does an action of `wirefall run`, such as "say hello". Throws if it is none. */
  act(action: string): void;
  /**
   * Runs that many ticks, or one. Await it before doing anything else to the world.
   * If an input or an action cannot be carried out, it rejects after that tick.
   */
  step(ticks?: number): Promise<void>;
  /** Frees the physics engine's memory. Only `tick`, `prints` and `errors` can be read afterwards. */
  dispose(): void;
}

const openSchema = z.object({
  files: z.array(z.string()).min(1),
  options: z.strictObject({
    as: z.enum(CHIP_KINDS).optional(),
    dialect: z.enum(DIALECTS).optional(),
    root: z.string().optional(),
    players: z.int().min(1).max(MAX_PLAYERS).optional(),
    seed: z.int().optional(),
  }),
});

/**
 * Opens chips (.txt, .lua, .zip) or one world (.wirefall), and runs tick 0.
 * Rejects if a file cannot be read. A chip's own faults go to `errors` instead.
 */
export async function open(
  files: string | readonly string[],
  options: OpenOptions = {},
): Promise<World> {
  const { data, error } = openSchema.safeParse({ files: [files].flat(), options });
  if (error) throw new TypeError(z.prettifyError(error));
  const world = new OpenWorld(await Playthrough.start(data.files, data.options, () => {}));
  try {
    await world.step();
    return world;
  } catch (error) {
    world.dispose();
    throw error;
  }
}

// Its private members are private at run time too, so that no program comes to depend on them.
class OpenWorld implements World {
  #playthrough: Playthrough | undefined;
  #isStepping = false;
  #tick = -1;
  readonly #prints: Print[] = [];
  readonly #errors: ChipError[] = [];

  constructor(playthrough: Playthrough) {
    this.#playthrough = playthrough;
  }

  get tick(): number {
    return this.#tick;
  }

  get outputs(): World["outputs"] {
    return structuredClone(this.#idle().outputs) as World["outputs"];
  }

  get prints(): Print[] {
    return [...this.#prints];
  }

  get errors(): ChipError[] {
    return [...this.#errors];
  }

  setInput(input: string, value: PortValue): void {
    if (value === undefined) throw new TypeError(`${input} needs a value`);
    const playthrough = this.#idle();
    const text = textOf(value);
    const commands = pressButtons(input, text, playthrough) ?? [
      { type: "setInput", key: playthrough.target(), input, text },
    ];
    playthrough.schedule(commands.map((command) => ({ tick: this.#tick + 1, command })));
  }

  act(action: string): void {
    const playthrough = this.#idle();
    const subject = JSON.stringify(action);
    const chip = (): string => playthrough.target(`${subject} needs a chip, and there is none`);
    const asked = { tick: this.#tick + 1, action, subject };
    const actions = buttonActions(asked, playthrough) ?? readAction(asked, chip);
    if (!actions) throw new Refusal(`${subject} is not one of: ${ACTION_FORMS}`);
    playthrough.schedule(actions);
  }

  async step(ticks = 1): Promise<void> {
    if (!Number.isSafeInteger(ticks) || ticks < 0)
      throw new RangeError(`step takes a whole number of ticks, not ${ticks}`);
    const playthrough = this.#idle();
    this.#isStepping = true;
    try {
      for (let left = ticks; left > 0; left--)
        throwRefusals(await playthrough.step((frame) => this.#note(frame)));
    } finally {
      this.#isStepping = false;
    }
  }

  dispose(): void {
    if (this.#playthrough) this.#idle().session.dispose();
    this.#playthrough = undefined;
  }

  #idle(): Playthrough {
    if (!this.#playthrough) throw new Error("The world has been disposed of.");
    if (this.#isStepping) throw new Error("The world is in the middle of a step. Await it first.");
    return this.#playthrough;
  }

  #note({ tick, log }: Frame): void {
    this.#tick = tick;
    for (const line of log.filter(reachesOwner)) {
      if (line.kind === "print") this.#prints.push(printOf(line));
      if (line.kind === "error") this.#errors.push(errorOf(line.failure, line.origin.realm));
    }
  }
}

function throwRefusals({ tick, log }: Frame): void {
  const reasons = log.flatMap((line) => (line.kind === "refusal" ? line.text : []));
  if (reasons.length > 0) throw new Refusal(`tick ${tick}: ${reasons.join(" ")}`);
}

/** As a person would type it. */
function textOf(value: PortValue): string {
  if (typeof value === "string") return value;
  if (value === null) return String(NO_ENTITY);
  return typeof value === "object" ? JSON.stringify(value) : String(Number(value));
}
