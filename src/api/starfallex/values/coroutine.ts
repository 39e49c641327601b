import type { Instance } from "../../../chip/instance";
import { andThen, NO_RESULTS, resumeOrThrow, t, yieldValues, type Outcome } from "../../../lua";
import { api } from "../../core/declare";

function waitUntil(chip: Instance, time: number): Outcome {
  if (!(chip.time < time)) return NO_RESULTS;
  return andThen(yieldValues(NO_RESULTS), () => waitUntil(chip, time));
}

export const coroutineLibrary = [
  api("coroutine.resume", {
    doc: "Runs a coroutine until it yields or ends, and returns its values. Errors pass to the caller.",
    params: [t.thread("coroutine"), t.rest(t.any("arguments"))],
    returns: "...",
    run: (_, coroutine, args) => resumeOrThrow(coroutine, args),
  }),
  api("coroutine.wait", {
    doc: "Yields again and again until `seconds` have passed. Something must keep resuming it.",
    params: [t.number("seconds")],
    run: (chip, seconds) => waitUntil(chip, chip.time + seconds),
  }),
];
