// Messages between chips on the server. Tables are shared as they are, except with strangers in a room.

import { libraryError } from "../../chip/failure";
import { currentInstance, type Instance } from "../../chip/instance";
import {
  all,
  call,
  charge,
  LuaFunction,
  LuaTable,
  t,
  type LuaValue,
  type Results,
} from "../../lua";
import { api, onlyOn } from "../core/declare";
import { idOf, wrapEntity } from "../core/entities";
import { perChip } from "../core/state";
import { ObjectType } from "../core/types";
import { imported, mayPass } from "../starfallex/values/passing";

const MAX_LISTENERS = 256;
const SEND_COST = 500;
const COST_PER_VALUE = 30;
/** Stands where a public channel has its name. */
const PRIVATE = undefined;

const listenersOf = perChip(() => new Map<string, { channel?: string; callback: LuaFunction }>());
const claimed = new WeakSet<LuaFunction>();

/** Ties each Lua function that `values` lead to, to the chip that is handing them over. */
function claimFunctions(chip: Instance, values: LuaValue[]): void {
  const reached = new Set(values);
  for (const value of reached) {
    charge(COST_PER_VALUE);
    if (value instanceof LuaFunction && value.proto && !claimed.has(value)) claim(chip, value);
    if (!(value instanceof LuaTable)) continue;
    for (const entry of value.entries())
      for (const part of entry) if (typeof part === "object") reached.add(part);

    if (!ObjectType.of(value)) reached.add(value.meta);
  }
}

/** From now on the function runs as `home`, on its quota, whoever calls it. */
function claim(home: Instance, fn: LuaFunction): void {
  claimed.add(fn);
  const original = new LuaFunction(fn.run, fn.upvalues, fn.proto, fn.env);
  const isAtHome = (): boolean => {
    original.env = fn.env;
    return currentInstance() === home;
  };
  const runAway = (args: LuaValue[]): Results => {
    claimFunctions(currentInstance(), args);
    const outcome = home.lend(() => {
      const results = call(original, ...args);
      claimFunctions(home, all(results));
      return results;
    });
    if (!outcome) throw libraryError("The chip that sent this function has stopped");
    return outcome.result;
  };
  fn.run = (...args) => (isAtHome() ? original.run(...args) : runAway(args));
}

function listen(
  chip: Instance,
  channel: string | undefined,
  id: string,
  callback: LuaFunction | undefined,
): void {
  const listeners = listenersOf(chip);
  const key = JSON.stringify([channel, id]);
  listeners.delete(key);
  if (listeners.size >= MAX_LISTENERS)
    throw libraryError(`Too many channel listeners: a chip may have ${MAX_LISTENERS}`);
  if (callback) listeners.set(key, { channel, callback });
}

function send(sender: Instance, channel: string | undefined, values: LuaValue[]): void {
  claimFunctions(sender, values);
  // Each chip has its own object for an entity.
  const localised = (value: LuaValue): LuaValue => {
    const id = idOf(value);
    return id === undefined ? value : wrapEntity(id);
  };
  for (const chip of [...sender.host.instances.values()]) {
    if (channel === PRIVATE && chip.entity.owner !== sender.entity.owner) continue;
    for (const listener of [...listenersOf(chip).values()]) {
      if (listener.channel !== channel) continue;
      const isTrusted = chip.trusts(sender);
      if (!isTrusted && !mayPass(sender, chip, values)) break;
      chip.callBack(listener.callback, () => [
        wrapEntity(sender.entity.id),
        ...(isTrusted ? values.map(localised) : imported(values)),
      ]);
    }
  }
}

const callback = t.optional(t.func("callback"));
const values = t.rest(t.any("values"));

export const channelLibrary = onlyOn("server", [
  api("channels.listen", {
    doc: "Runs `callback(sender, ...)` for each message on a public channel. Without one, it removes the listener.",
    params: [t.string("channel"), t.string("id"), callback],
    cost: SEND_COST,
    run: listen,
  }),
  api("channels.listenPrivate", {
    doc: "Like `channels.listen`, for messages from the owner's own chips.",
    params: [t.string("id"), callback],
    cost: SEND_COST,
    run: (chip, id, listener) => listen(chip, PRIVATE, id, listener),
  }),
  api("channels.send", {
    doc: "Sends values to every listener on a channel, this chip's too. Tables are shared, and functions run as this chip.",
    params: [t.string("channel"), values],
    cost: SEND_COST,
    run: send,
  }),
  api("channels.sendPrivate", {
    doc: "Sends values to the private listeners of the owner's chips.",
    params: [values],
    cost: SEND_COST,
    run: (chip, sent) => send(chip, PRIVATE, sent),
  }),
]);
