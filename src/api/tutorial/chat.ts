import { libraryError } from "../../chip/failure";
import type { Instance } from "../../chip/instance";
import { t, utf8Bytes, type LuaFunction } from "../../lua";
import { api } from "../core/declare";
import { player, wrapEntity } from "../core/entities";
import { perChip } from "../core/state";

const MAX_LISTENERS = 128;

interface Listener {
  callback: LuaFunction;
  /** Anyone, unless a player's id is given. */
  speaker: number | undefined;
}

const chatState = perChip(() => ({ listeners: [] as Listener[] }));

function without(chip: Instance, { callback, speaker }: Listener): Listener[] {
  const isSame = (other: Listener): boolean =>
    other.callback === callback && other.speaker === speaker;
  return chatState(chip).listeners.filter((other) => !isSame(other));
}

export function tellListeners(chip: Instance, from: number, text: string): void {
  for (const { callback, speaker = from } of chatState(chip).listeners) {
    if (speaker === from) chip.callBack(callback, () => [utf8Bytes(text), wrapEntity(from)]);
  }
}

const listenerParams = [t.func("callback"), t.optional(player("speaker"))] as const;

export const chatLibrary = [
  api("chat.listen", {
    doc: "Runs `callback(message, player)` whenever anyone, or just `speaker`, says something.",
    params: listenerParams,
    cost: 200,
    run(chip, callback, speaker) {
      const listener = { callback, speaker: speaker?.id };
      const others = without(chip, listener);
      if (others.length >= MAX_LISTENERS)
        throw libraryError(`Too many chat listeners: a chip may have ${MAX_LISTENERS}`);
      chatState(chip).listeners = [...others, listener];
    },
  }),
  api("chat.stop", {
    doc: "Removes the listener that `chat.listen` added with the same arguments.",
    params: listenerParams,
    cost: 200,
    run(chip, callback, speaker) {
      chatState(chip).listeners = without(chip, { callback, speaker: speaker?.id });
    },
  }),
];
