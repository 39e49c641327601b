import { onTestFinished } from "vitest";
import { LocalChat } from "../../src/chat/local-chat";
import { readPackage } from "../../src/chat/plugins/package";
import { memorySource } from "../../src/chip/file-source";
import { nodeNetwork } from "../../src/cli/web";
import { commandsToOpen } from "../../src/files/open-world";
import { tryDownload } from "../../src/sim/download";
import { Session } from "../../src/sim/session";
import { infoJson } from "./scripts";

export const BUILD = { version: "1.2.3", compiler: "TypeScript 6.0.0", time: 1700000000 };

/** `files` holds text or bytes by path. Without an info.json, it gets one with no permissions. */
export function packageOf(id, files) {
  const entries = Object.entries({ "info.json": infoJson(id), ...files });
  return readPackage(new Map(entries.map(([path, text]) => [path, Buffer.from(text)])), "", id);
}

/** A world with a bot and plugins, whose chat the test takes part in. */
export async function startChat(options = {}) {
  const { plugins = {}, files = {}, world, hosts = [], players, isDebug } = options;
  const session = await Session.start({ players });
  onTestFinished(() => session.dispose());
  const seen = { lines: [], logs: [], failures: [], saved: {} };
  const chat = new LocalChat(session, {
    build: BUILD,
    files: memorySource(files),
    onNews(news) {
      if (news.type === "log") seen.logs.push(`${news.level}: ${news.text}`);
      if (news.type === "failure") seen.failures.push(news.failure);
      for (const { path, data } of news.changes?.written ?? []) seen.saved[path] = data;
    },
  });

  /** Runs ticks until no request is left. */
  async function settle() {
    for (let errands = []; ;) {
      for (const { query, plugin, answer } of errands)
        answer(await tryDownload(nodeNetwork(plugin ? "any" : hosts), query));
      seen.lines.push(...session.step().log);
      errands = chat.takeErrands();
      if (errands.length === 0) return;
    }
  }

  const spoken = (lines) => lines.filter(({ kind }) => kind !== "print" && kind !== "hint");
  const write = ({ kind, from = kind, to, text }) => `${from}${to ? ` to ${to}` : ""}: ${text}`;
  for (const command of world ? commandsToOpen(world) : []) session.submit(command);
  for (const [id, own] of Object.entries(plugins)) chat.load(packageOf(id, own), isDebug);
  await settle();
  return {
    ...seen,
    session,
    chat,
    settle,
    /** Each line of chat so far, as "who: what". */
    get heard() {
      return spoken(seen.lines).map(write);
    },
    /** Types a line, and gives all that follows from it. */
    async say(text, player) {
      const start = seen.lines.length;
      chat.type(text, player);
      await settle();
      return spoken(seen.lines.slice(start)).map(write);
    },
  };
}
