import {
  sampleStack,
  slicesBefore,
  utf8Text,
  WORK_PER_SLICE,
  type LuaFunction,
  type Proto,
} from "../lua";
import { nameOfChunk } from "./failure";
import { functionNameIn } from "./function-name";
import type { Instance } from "./instance";
import { SECONDS_PER_WORK_UNIT } from "./quota";

const MAX_NAME_LENGTH = 60;
const SECONDS_PER_SAMPLE = WORK_PER_SLICE * SECONDS_PER_WORK_UNIT;

/** Why the host calls a function. */
export type Role = "main" | "hook" | "timer" | "receiver" | "callback";

const ROLE_NAMES: Record<Role, string> = {
  main: "Main file",
  hook: "Hook",
  timer: "Timer",
  receiver: "Net receiver",
  callback: "Callback",
};

/** A function, and where it is defined. Without a file, it is not Lua code. */
export interface Place {
  name: string;
  file?: string;
  line?: number;
}

/** Exact. It leaves out any callback that ran inside this one. */
export interface CallbackCost extends Place {
  seconds: number;
  calls: number;
}

/** From samples. `seconds` includes library calls, and `totalSeconds` Lua calls too. */
export interface FunctionCost extends Place {
  seconds: number;
  totalSeconds: number;
}

export interface Costs {
  callbacks: CallbackCost[];
  functions: FunctionCost[];
}

const OUTSIDE: Place = { name: "Outside callbacks" };

/** Books one instance's simulated CPU time to its callbacks and functions. It only ever looks. */
export class Profile {
  private readonly callbacks = new Map<string, CallbackCost>();
  private readonly functions = new Map<Proto, FunctionCost>();
  private readonly places = new WeakMap<Proto, Place>();
  /** What a function without a name of its own was first run as. */
  private readonly roles = new WeakMap<Proto, string>();
  private running = OUTSIDE;
  private bookedWork: number;
  private bookedSlices: number;

  constructor(private readonly instance: Instance) {
    this.bookedWork = instance.lua.work;
    this.bookedSlices = slicesBefore(this.bookedWork);
    instance.profile = this;
    instance.lua.onSample = (depth) => this.sample(depth);
  }

  detach(): void {
    this.instance.profile = this.instance.lua.onSample = undefined;
  }

  /** Runs `body`, which calls `fn`. `name` is the event's, the timer's or the message's. */
  measure<Result>(
    role: Role,
    name: string,
    fn: LuaFunction | undefined,
    body: () => Result,
  ): Result {
    const id = role === "hook" && fn ? this.instance.hooks.idOf(name, fn) : undefined;
    const label = [ROLE_NAMES[role], shown(name), id && `(${shown(id)})`].filter(Boolean).join(" ");
    const proto = fn?.proto;
    if (proto && !this.roles.has(proto)) this.roles.set(proto, label);
    const outer = this.running;
    this.switchTo({ ...(proto && this.placeOf(proto)), name: label });
    this.accountOf(this.running).calls++;
    try {
      return body();
    } finally {
      this.switchTo(outer);
    }
  }

  /** What has been used since the last call. */
  take(): Costs {
    this.switchTo(this.running);
    const costs = {
      callbacks: [...this.callbacks.values()],
      functions: [...this.functions.values()],
    };
    this.callbacks.clear();
    this.functions.clear();
    return costs;
  }

  private switchTo(next: Place): void {
    const { work } = this.instance.lua;
    if (work > this.bookedWork)
      this.accountOf(this.running).seconds += (work - this.bookedWork) * SECONDS_PER_WORK_UNIT;
    this.bookedWork = work;
    this.bookedSlices = slicesBefore(work);
    this.running = next;
  }

  private accountOf(place: Place): CallbackCost {
    const key = `${place.file}:${place.line}:${place.name}`;
    const account = this.callbacks.get(key) ?? { ...place, seconds: 0, calls: 0 };
    this.callbacks.set(key, account);
    return account;
  }

  private sample(depth: number): void {
    const slices = slicesBefore(this.instance.lua.work);
    const seconds = (slices - this.bookedSlices) * SECONDS_PER_SAMPLE;
    if (seconds <= 0) return;
    const stack = sampleStack(depth);
    // A callback's first instructions have no caller to blame, and wait for the next look.
    if (stack.length === 0) return;
    this.bookedSlices = slices;
    for (const proto of new Set(stack)) {
      const cost = this.functions.get(proto) ?? {
        ...this.placeOf(proto),
        seconds: 0,
        totalSeconds: 0,
      };
      cost.totalSeconds += seconds;
      if (proto === stack[0]) cost.seconds += seconds;
      this.functions.set(proto, cost);
    }
  }

  private placeOf(proto: Proto): Place {
    const known = this.places.get(proto);
    if (known) return known;
    const { chunkName, firstLine } = proto;
    const file = nameOfChunk(chunkName);
    const text = this.instance.bundle.files.find(({ path }) => path === file)?.text ?? "";
    const name =
      firstLine === 0
        ? "(top level)"
        : (functionNameIn(text.split("\n", firstLine)[firstLine - 1] ?? "") ??
          this.roles.get(proto) ??
          "(anonymous)");
    const place = { name, file, line: Math.max(firstLine, 1) };
    this.places.set(proto, place);
    return place;
  }
}

function shown(bytes: string): string {
  return utf8Text(bytes.slice(0, MAX_NAME_LENGTH));
}
