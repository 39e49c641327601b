import { libraryError } from "../../../chip/failure";
import type { Instance } from "../../../chip/instance";
import { all, call, charge, LuaTable, NO_RESULTS, t, type LuaValue } from "../../../lua";
import { api } from "../../core/declare";
import { entity, player, wrapEntity } from "../../core/entities";
import { event } from "../../core/event";
import { imported, mayPass } from "./passing";

const REMOTE_COST = 500;

function runHandlers(chip: Instance, name: string, args: LuaValue[]): LuaValue[] {
  for (const handler of chip.hooks.handlersOf(name)) {
    const results = all(call(handler, ...args));
    if (results[0] !== undefined) return results;
  }
  return NO_RESULTS;
}

const introduction = ({ entity: { id, owner } }: Instance): LuaValue[] => [
  wrapEntity(id),
  wrapEntity(owner),
];

const remoteEvent = event("Remote", {
  doc: "Runs when a chip calls `hook.runRemote`. What it returns goes back to that chip.",
  params: [entity("sender"), player("owner"), t.rest(t.any("payload"))],
  returns: "...",
  toLua: (sender: Instance, payload: LuaValue[]) => [...introduction(sender), ...imported(payload)],
});

function askRemote(sender: Instance, recipient: Instance, payload: LuaValue[]): LuaValue[] {
  charge(REMOTE_COST);
  if (recipient === sender)
    return runHandlers(sender, "remote", [...introduction(sender), ...payload]);
  if (recipient.hooks.handlersOf("remote").length === 0) return NO_RESULTS;
  if (!mayPass(sender, recipient, payload)) return NO_RESULTS;
  // The sender copies first, so that it pays for a large payload before the recipient has to.
  const answer = remoteEvent.ask(recipient, sender, imported(payload));
  return mayPass(recipient, sender, answer) ? answer : NO_RESULTS;
}

export const hookLibrary = [
  remoteEvent,
  api("hook.add", {
    doc: "Runs `handler` whenever an event happens. Using an id again replaces its handler.",
    params: [t.string("event"), t.string("id"), t.func("handler")],
    cost: 200,
    run: (chip, name, id, handler) => chip.hooks.set(name, id, handler),
  }),
  api("hook.remove", {
    doc: "Removes the handler with this id from an event.",
    params: [t.string("event"), t.string("id")],
    cost: 200,
    run: (chip, name, id) => chip.hooks.set(name, id, undefined),
  }),
  api("hook.run", {
    doc: "Raises an event in this chip. It stops at the first handler that returns a value, and returns that.",
    params: [t.string("event"), t.rest(t.any("arguments"))],
    returns: "...",
    cost: 40,
    run: (chip, name, args) => runHandlers(chip, name.toLowerCase(), args),
  }),
  api("hook.runRemote", {
    doc: "Raises `Remote` with a copy of the payload in one chip, or with nil in all. Returns a list of each answer's values.",
    differs:
      "Of game objects, only entities, vectors, angles, colours, quaternions and matrices pass.",
    params: [t.optional(entity("recipient")), t.rest(t.any("payload"))],
    returns: "table",
    run(chip, target, payload) {
      const { instances } = chip.host;
      const recipients = target ? [instances.get(target.id)] : [...instances.values()];
      const answers = new LuaTable();
      for (const recipient of recipients) {
        if (!recipient) throw libraryError("Entity has no starfall instance");
        const answer = askRemote(chip, recipient, payload);
        if (answer.length > 0) answers.append(LuaTable.list(imported(answer)));
      }
      return answers;
    },
  }),
];
