import type { Entry } from "../api/catalogue";
import { nearest } from "../api/hints";
import type { Names } from "./names";
import type { Finding } from "./problem";
import type { Call, Expression, Text } from "./tree";

export interface AddedHook {
  event: Text;
  /** Absent if the API has no such event. */
  hook?: Entry;
  handler?: Expression;
}

export function hookAddedBy(call: Call, names: Names): AddedHook | undefined {
  const callee = names.calleeOf(call);
  const [event, , handler] = call.args;
  if ((callee !== "hook" && callee !== "hook.add") || event?.kind !== "text") return undefined;
  return { event, handler, hook: names.vocabulary.hooks.get(event.value.toLowerCase()) };
}

/** `calls` are all of the chip's, as it may raise events of its own. */
export function judgeHook(
  { event, hook }: AddedHook,
  names: Names,
  calls: Call[],
): Finding | undefined {
  if (hook) {
    const message = `the hook "${hook.name}" is not simulated, so it never runs here`;
    return hook.support === "none" ? { severity: "warning", message } : undefined;
  }
  const events = [...names.vocabulary.hooks.values()].map(({ name }) => name);
  const fix = nearest(event.value, events);
  const raisesIt = (call: Call): boolean => {
    const [raised] = call.args;
    if (names.calleeOf(call) !== "hook.run") return false;
    return raised?.kind !== "text" || raised.value.toLowerCase() === event.value.toLowerCase();
  };
  if (!fix || calls.some(raisesIt)) return undefined;
  const message = `nothing raises the hook "${event.value}". Did you mean "${fix}"?`;
  return { severity: "warning", message, fix };
}
