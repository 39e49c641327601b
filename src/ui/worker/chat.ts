// Runs the bot and plugins, apart from the world, so that neither can hold up the other.

import { BUILD } from "../../chat/build";
import { Chat } from "../../chat/chat";
import type { ToChat } from "../../chat/protocol";

/** The first message enters a place. */
export function chat(early: unknown[]): void {
  const [{ place }, ...others] = early as [ToChat & { type: "enter" }, ...ToChat[]];
  const settings = {
    build: BUILD,
    seed: crypto.getRandomValues(new Uint32Array(1))[0],
    now: () => Date.now() / 1000,
    realClock: () => performance.now(),
  };
  const hosts = new Chat(settings, place, (message) => postMessage(message));
  onmessage = ({ data }: MessageEvent<ToChat>) => hosts.receive(data);
  for (const message of others) hosts.receive(message);
}
