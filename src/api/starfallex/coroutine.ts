import { refuseYield, resumeOrThrow, NO_RESULTS, t, type Steps } from "../../lua";
import { api } from "../core/declare";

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
    run: refuseYield,
    *resumable(chip, seconds): Steps {
      for (const end = chip.time + seconds; chip.time < end;) yield NO_RESULTS;
      return NO_RESULTS;
    },
  }),
];
