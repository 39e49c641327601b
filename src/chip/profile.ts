import {
  sampleStack,
  slicesBefore,
  utf8Text,
  WORK_PER_SLICE,
  type LuaFunction,
  type Proto,
} from "../lua";
import { keyOf, type CallbackCost, type Costs, type FunctionCost, type Place } from "./costs";
import { nameOfChunk } from "./failure";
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

const OUTSIDE: Place = { name: "Outside callbacks" };

/** Books one instance's simulated CPU time to its callbacks and functions. It only ever looks. */
export class Profile {
  private readonly callbacks = new Map<string, CallbackCost>();
  private readonly functions = new Map<Proto, FunctionCost>();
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
    const key = keyOf(place);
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
    const { chunkName, firstLine } = proto;
    const file = nameOfChunk(chunkName);
    if (firstLine === 0) return { name: "(top level)", file, line: 1 };
    const own = this.instance.modules.nameOf(proto);
    const name = own === undefined ? (this.roles.get(proto) ?? "(anonymous)") : shown(own);
    return { name, file, line: firstLine };
  }
}

function shown(bytes: string): string {
  return utf8Text(bytes.slice(0, MAX_NAME_LENGTH));
}
