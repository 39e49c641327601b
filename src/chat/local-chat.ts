import type { WebQuery, WebResult } from "../chip/web";
import type { FileSource } from "../chip/file-source";
import { FIRST_PLAYER, type Session } from "../sim/session";
import { secondsAt } from "../world/clock";
import { BUILD } from "./build";
import { cellsIn, storeCells, type BotStorage } from "./cells";
import { Chat } from "./chat";
import { ownFile } from "./own-file";
import { MAX_MESSAGE_LENGTH } from "./limits";
import type { PluginPackage } from "./plugins/package";
import type { AnswerTo, Build, FromChat, Need, Place } from "./protocol";

const PLACE_KEY = "world";

export type PluginNews = Extract<FromChat, { type: "log" | "failure" | "saved" }>;

export interface WebErrand {
  query: WebQuery<"bytes">;
  /** The plugin that asks, with the Network permission. Without one, it is the bot. */
  plugin: string | undefined;
  answer: (result: WebResult<"bytes">) => void;
}

export interface LocalChatOptions {
  build?: Build;
  /** What `!luaimport` can name. */
  files: FileSource;
  storage?: BotStorage;
  onNews: (news: PluginNews) => void;
}

/** The chat of a Session's players, in the same thread and on its clock. */
export class LocalChat {
  storage: BotStorage;
  private readonly chat: Chat;
  private readonly errands: WebErrand[] = [];
  private user = FIRST_PLAYER;

  constructor(
    private readonly session: Session,
    private readonly options: LocalChatOptions,
  ) {
    const { server } = session;
    const { seed, startTime, realClock, onFault } = server.settings;
    const now = (): number => startTime + secondsAt(server.tick);
    this.storage = options.storage ?? { users: {}, channels: {} };
    this.chat = new Chat(
      { build: options.build ?? BUILD, seed, now, realClock, onFault },
      this.place,
      (message) => this.obey(message),
    );
  }

  load(plugin: PluginPackage, isDebug = false): void {
    this.chat.receive({ type: "load", plugin, isDebug });
  }

  /** As if the player typed it into the chat box. */
  type(text: string, player = FIRST_PLAYER): void {
    this.user = player;
    this.chat.receive({ type: "enter", place: this.place });
    this.chat.receive({ type: "line", text, channel: "world" });
  }

  /** The requests made since the last call. */
  takeErrands(): WebErrand[] {
    return this.errands.splice(0);
  }

  private get place(): Place {
    const [user, owner] = [this.user, FIRST_PLAYER].map((id) => ({
      id,
      name: this.session.server.entities.get(id)?.name ?? "",
    }));
    return { key: PLACE_KEY, name: "World", user, owner, maxLength: MAX_MESSAGE_LENGTH };
  }

  private obey(message: FromChat): void {
    const { server } = this.session;
    switch (message.type) {
      case "say": {
        const { text, isBot, player } = message;
        return server.submit(player, { type: "say", text, isBot });
      }
      case "system": {
        const { channel, text } = message;
        return server.schedule(() =>
          server.post({ kind: "system", tick: server.tick, channel, text }, [FIRST_PLAYER]),
        );
      }
      case "need": {
        const { id, need } = message;
        const answer = (answer: unknown): void => this.chat.receive({ type: "answer", id, answer });
        if (need.kind !== "web") return answer(this.meet(need));
        return void this.errands.push({ query: need.query, plugin: need.plugin, answer });
      }
      case "log":
      case "failure":
      case "saved":
        return this.options.onNews(message);
    }
  }

  private meet(need: Exclude<Need, { kind: "web" }>): AnswerTo<Need> {
    if (need.kind === "file") return ownFile(this.options.files, need.name);
    const { script, user } = need;
    if (need.kind === "cells") return cellsIn(this.storage, script, user, PLACE_KEY);
    const { storage, rival } = storeCells(this.storage, need, PLACE_KEY);
    this.storage = storage;
    return { rival };
  }
}
