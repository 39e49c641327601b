// What gates need of Lua, which the world may not import.

import {
  call,
  first,
  LuaError,
  LuaState,
  Random,
  runtimeError,
  standardLibrary,
  toBits,
  utf8Bytes,
  utf8Text,
} from "../lua";
import type { Entity } from "../world/entity";
import {
  MAX_GATE_STRING,
  type GateAllowance,
  type GateServices,
  type LuaServices,
} from "../world/gates/gate";
import { gateAllowances } from "./gate-allowances";
import type { Server } from "./server";

/** About 3 ms. A pattern that needs more is given up. */
const MAX_WORK = 2_000_000;
const MAX_MEMORY = 16 * MAX_GATE_STRING;

const FUNCTIONS = new Map(standardLibrary.map(({ name, fn }) => [name, fn]));

export function gateServices(server: Server): (gate: Entity) => GateServices {
  const { seed, startTime, onFault } = server.settings;
  const random = new Random(seed);
  const allowanceOf = server.room && gateAllowances(server);

  const callerFor =
    (allowance?: GateAllowance): LuaServices["call"] =>
    (name, ...args) => {
      const state = new LuaState(seed, undefined, MAX_MEMORY);
      state.onFault = onFault;
      state.onCheckpoint = () => {
        if (state.work > MAX_WORK) throw runtimeError("too slow for a gate");
      };
      try {
        const values = args.map((arg) => (typeof arg === "string" ? utf8Bytes(arg) : arg));
        const result = first(state.enter(() => call(FUNCTIONS.get(name), ...values)));
        if (typeof result === "number") return result;
        return typeof result === "string" && result.length <= MAX_GATE_STRING
          ? utf8Text(result)
          : undefined;
      } catch (error) {
        if (error instanceof LuaError) return undefined;
        throw error;
      } finally {
        allowance?.spend(state.work);
      }
    };

  return (gate) => {
    const allowance = allowanceOf?.(gate);
    return {
      startTime,
      random: () => random.next(),
      lua: { call: callerFor(allowance), toBits, bytesOf: utf8Bytes, textOf: utf8Text },
      allowance,
    };
  };
}
