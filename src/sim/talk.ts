// What becomes of a line that a player says.

import { announceChat, EVENTS } from "../api";
import { ROOM_LIMITS } from "../chip/room-limits";
import { utf8Text } from "../lua";
import { playersIn, type Entity } from "../world/entity";
import { Refusal } from "../world/refusal";
import { BOT_NAME } from "./messages";
import type { Server } from "./server";

/** The game's console command for panels that have stuck. Here it is typed in chat. */
const REMOVE_PANELS = "starfall_hud_removevgui";

/**
 * The speaker's own chips may rewrite the message, or hide it with an empty string. To chips, the
 * bot's answer is a line of the player who asked.
 */
export function say(server: Server, speaker: Entity, typed: string, isBot = false): void {
  if (typed.trim() === REMOVE_PANELS) return server.forwardGui(speaker, { kind: "removeAll" });
  if (!isBot && whisper(server, speaker, typed)) return;
  let text = typed;
  server.eachInstance((instance) => {
    const [answer] = EVENTS.playerSay.ask(instance, speaker.id, typed);
    if (typeof answer === "string" && instance.entity.owner === speaker.id)
      text = utf8Text(server.room ? answer.slice(0, ROOM_LIMITS.rewrittenChatBytes) : answer);
  });
  if (text === "") return;
  const voice = isBot ? { from: BOT_NAME, isBot } : { from: speaker.name };
  server.post({ kind: "chat", tick: server.tick, speaker: speaker.id, ...voice, text });
  server.eachInstance((instance) => announceChat(instance, speaker.id, text));
}

/** Tells whether it was one. No chip hears a whisper. Alone, "/w" with no name is a chip's to use. */
function whisper(server: Server, speaker: Entity, typed: string): boolean {
  const [, rest] = /^\s*\/w\s+@?(.*)$/s.exec(typed) ?? [];
  if (rest === undefined) return false;
  const hearer = playersIn(server.entities)
    .filter(({ name }) => `${rest} `.toLowerCase().startsWith(`${name.toLowerCase()} `))
    .sort((a, b) => b.name.length - a.name.length)
    .at(0);
  if (!hearer && !server.room) return false;
  if (!hearer) throw new Refusal("That was not whispered: write a person's whole name after /w.");
  const text = rest.slice(hearer.name.length).trim();
  if (text === "") throw new Refusal(`Write what to whisper after /w ${hearer.name}.`);
  const { id, name: from } = speaker;
  const line = { tick: server.tick, speaker: id, from, to: hearer.name, text };
  server.post({ kind: "whisper", ...line }, [id, hearer.id]);
  return true;
}
