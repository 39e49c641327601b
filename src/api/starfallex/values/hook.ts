import { all, call, NO_RESULTS, t } from "../../../lua";
import { api } from "../../core/declare";

export const hookLibrary = [
  api("hook.add", {
    doc: "Runs `handler` whenever an event happens. Using an id again replaces its handler.",
    params: [t.string("event"), t.string("id"), t.func("handler")],
    cost: 200,
    run: (chip, event, id, handler) => chip.hooks.set(event, id, handler),
  }),
  api("hook.remove", {
    doc: "Removes the handler with this id from an event.",
    params: [t.string("event"), t.string("id")],
    cost: 200,
    run: (chip, event, id) => chip.hooks.set(event, id, undefined),
  }),
  api("hook.run", {
    doc: "Raises an event in this chip. It stops at the first handler that returns a value, and returns that.",
    params: [t.string("event"), t.rest(t.any("arguments"))],
    returns: "...",
    cost: 40,
    run(chip, event, args) {
      for (const handler of chip.hooks.handlersOf(event.toLowerCase())) {
        const results = all(call(handler, ...args));
        if (results[0] !== undefined) return results;
      }
      return NO_RESULTS;
    },
  }),
];
