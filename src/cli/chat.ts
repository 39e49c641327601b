// The bot and plugins in `wirefall run`.

import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { z } from "zod";
import { storageSchema, type BotStorage } from "../chat/cells";
import { LocalChat, type PluginNews } from "../chat/local-chat";
import { memorySource } from "../chip/file-source";
import { parseJson } from "../files/json";
import type { WorldDocument } from "../files/world-file";
import { tryDownload } from "../sim/download";
import type { Session } from "../sim/session";
import { naming, Refusal } from "../world/refusal";
import { diskSource, readText, writeLines } from "./disk";
import { pluginsAt, saveData, type PluginOnDisk } from "./plugins";
import type { Transcript } from "./transcript";
import { nodeNetwork } from "./web";

const STORAGE_HEADER = { format: "wirefall-storage", version: 1 } as const;
const storageFileSchema = storageSchema.extend({
  format: z.literal(STORAGE_HEADER.format),
  version: z.literal(STORAGE_HEADER.version),
});

export interface ChatOptions {
  plugin?: string[];
  pluginDebug?: boolean;
  storage?: string;
  allowHost?: string[];
  root?: string;
}

export class CommandLineChat {
  private readonly chat: LocalChat;
  private readonly plugins = new Map<string, PluginOnDisk>();

  /** The user's own files are the world's, or else those beside the first chip. */
  constructor(
    session: Session,
    private readonly transcript: Transcript,
    private readonly options: ChatOptions,
    [firstFile]: string[],
    world: WorldDocument | undefined,
  ) {
    const root = options.root ?? (firstFile && existsSync(firstFile) ? dirname(firstFile) : ".");
    const tell = (text: string): void => transcript.refuse(text);
    this.chat = new LocalChat(session, {
      files: world ? memorySource(world.files) : diskSource(root),
      storage: options.storage === undefined ? undefined : readStorage(options.storage),
      onNews: (news) => this.hear(news),
    });
    if (options.plugin) transcript.logs = [];
    for (const found of (options.plugin ?? []).flatMap((path) => pluginsAt(path, tell))) {
      const { id } = found.plugin;
      if (this.plugins.has(id)) tell(`two plugins are called ${id}. The second is left out.`);
      else this.plugins.set(id, found);
    }
    for (const { plugin } of this.plugins.values()) this.chat.load(plugin, options.pluginDebug);
  }

  type(text: string): void {
    this.chat.type(text);
  }

  /** Answers the requests made so far, in order. Those that follow from them wait for the next tick. */
  async runErrands(): Promise<void> {
    for (const { query, plugin, answer } of this.chat.takeErrands()) {
      const hosts = plugin === undefined ? (this.options.allowHost ?? []) : "any";
      answer(await tryDownload(nodeNetwork(hosts), query));
    }
  }

  save(): void {
    const { storage: path } = this.options;
    if (path !== undefined)
      writeLines(path, [JSON.stringify({ ...STORAGE_HEADER, ...this.chat.storage }, null, 2)]);
  }

  private hear(news: PluginNews): void {
    const { transcript } = this;
    if (news.type === "log") return transcript.addLog(news.plugin, news.level, news.text);
    if (news.type === "failure") return transcript.addFailure(news.failure, "client");
    const folder = this.plugins.get(news.plugin)?.folder;
    if (folder !== undefined) saveData(folder, news.changes, (text) => transcript.refuse(text));
  }
}

function readStorage(path: string): BotStorage | undefined {
  const text = existsSync(path) ? readText(path) : "";
  if (text.trim() === "") return undefined;
  return naming(path, () => {
    const { data, error } = storageFileSchema.safeParse(parseJson(text));
    if (data) return { users: data.users, channels: data.channels };
    const [{ path: field, message }] = error.issues;
    throw new Refusal(
      `it is not the bot's storage, in version 1: ${z.core.toDotPath(field)}: ${message}`,
    );
  });
}
