import type { Instance } from "../../../chip/instance";
import type { LuaFunction, LuaValue } from "../../../lua";
import { perChip } from "../../core/state";

type Job = { callback: LuaFunction; makeArguments: () => LuaValue[] };

const jobsOf = perChip((): Job[] => []);

/** Calls back in the next tick, as the game does once it has read a file. The caller limits how many wait. */
export function callBackLater(
  chip: Instance,
  callback: LuaFunction,
  makeArguments: () => LuaValue[],
): void {
  jobsOf(chip).push({ callback, makeArguments });
}

export function runDueCallbacks(chip: Instance): void {
  for (const { callback, makeArguments } of jobsOf(chip).splice(0))
    chip.callBack(callback, makeArguments);
}
