import { cellsIn, storeCells, type BotStorage } from "../../chat/cells";
import { ownFile } from "../../chat/own-file";
import type { AnswerTo, CellPair, Need, Needs } from "../../chat/protocol";
import { memorySource } from "../../chip/file-source";
import { MAX_PATH_LENGTH } from "../../room/limits";
import { tryDownload, type Network } from "../../sim/download";
import type { App } from "../app";
import { BOT_SCOPE } from "../outside/hosts";
import { BOT_STORAGE } from "../library/side-records";
import { browserNetwork } from "../outside/web";

/** In a room, the user is still the first player of their own browser. */
const BROWSER_OWNER = 1;

type Store = Pick<typeof BOT_STORAGE, "read" | "update">;

/** Does for the bot and plugins what they cannot: all of it from this browser. */
export class Errands {
  private readonly store: Store;
  private readonly networks: Record<"bot" | "plugin", Network>;

  constructor(private readonly app: App) {
    this.store = app.simulation.job === "embedded" ? memoryStore() : BOT_STORAGE;
    const network = browserNetwork(new AbortController().signal);
    this.networks = {
      bot: {
        ...network,
        consent: ({ host }) => app.hosts.demand(host, { chip: "The bot" }, () => true, BOT_SCOPE),
      },
      // With leave to contact any host, a plugin may also be redirected to any.
      plugin: {
        ...network,
        consent() {},
        fetch: (url, init) => fetch(url, { ...init, redirect: "follow" }),
      },
    };
  }

  run(need: Need): Promise<AnswerTo<Need>> {
    return this.meet(need).catch(({ message }: Error) => ({ error: message }));
  }

  private async meet(need: Need): Promise<AnswerTo<Need>> {
    switch (need.kind) {
      case "web":
        return tryDownload(this.networks[need.plugin === undefined ? "bot" : "plugin"], need.query);
      case "file":
        return ownFile(memorySource(this.app.workspace.record), need.name);
      case "cells":
        return this.readCells(need);
      case "store":
        return this.app.simulation.isShared ? this.storeInRoom(need) : this.storeHere(need);
    }
  }

  private async readCells({ script, user }: Needs["cells"][0]): Promise<CellPair> {
    const { simulation, room, placeKey } = this.app;
    const storage = await this.store.read();
    if (!simulation.isShared) return cellsIn(storage, script, user, placeKey);
    const { text } = await room.ask({ kind: "readCell", script: script.slice(0, MAX_PATH_LENGTH) });
    return { ...cellsIn(storage, script, BROWSER_OWNER, placeKey), channel: text };
  }

  private async storeHere(change: Needs["store"][0]): Promise<Needs["store"][1]> {
    let rival: string | undefined;
    await this.store.update((stored) => {
      const outcome = storeCells(stored, change, this.app.placeKey);
      rival = outcome.rival;
      return outcome.storage;
    });
    return { rival };
  }

  /** The room has the channel's cell, and the user's stays in their browser. */
  private async storeInRoom({
    script,
    before,
    after,
  }: Needs["store"][0]): Promise<Needs["store"][1]> {
    if (after.channel !== before.channel) {
      const change = {
        script: script.slice(0, MAX_PATH_LENGTH),
        before: before.channel,
        after: after.channel,
      };
      const { rival } = await this.app.room.ask({ kind: "swapCell", ...change });
      if (rival !== undefined) return { rival };
    }
    return this.storeHere({
      script,
      user: BROWSER_OWNER,
      before,
      after: { ...before, user: after.user },
    });
  }
}

/** An embedded world has no use of the browser's storage. */
function memoryStore(): Store {
  let storage: BotStorage = { users: {}, channels: {} };
  return {
    read: () => Promise.resolve(storage),
    update: (change) => Promise.resolve(void (storage = change(storage))),
  };
}
