import { accessSync, constants, mkdirSync } from "node:fs";
import type { Server } from "node:http";
import { isIPv6, type AddressInfo } from "node:net";
import { resolve } from "node:path";
import { hostRooms, type Hosting } from "../classroom";
import type { Backend } from "../classroom/backend";
import type { Door } from "../classroom/door";
import { defaultFolder, FolderStore } from "../classroom/folder-store";
import { IDLE_SECONDS, ROOM_HEAP_MEGABYTES, STUCK_SECONDS } from "../classroom/limits";
import { describe, warn } from "../classroom/log";
import { Refusal } from "../world/refusal";
import { attempt } from "./disk";
import { ExitStatus } from "./exit-status";

export interface RoomOptions {
  host: string;
  data?: string;
  redis?: string;
  publicAddress?: string;
  proxies: number;
  maxRooms: number;
  maxPlayers: number;
  maxSavedRooms: number;
  keepDays: number;
}

/** Built beside this file. */
const SCRIPT = "room-worker.js";
const CLOSING_SECONDS = 20;

/** Hosts rooms on a server that is about to listen, and saves them when the process is told to end. */
export async function serveRooms(server: Server, options: RoomOptions): Promise<Door> {
  const { host, redis, publicAddress } = options;
  if (redis && !publicAddress && ["0.0.0.0", "::"].includes(host))
    throw new Refusal("--redis needs --public-address, so that browsers can find this process");
  const ownAddress = (): string =>
    `${isIPv6(host) ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`;
  const hosting = await hostRooms(server, await openBackend(options), {
    ...options,
    script: new URL(SCRIPT, import.meta.url),
    heapMegabytes: ROOM_HEAP_MEGABYTES,
    idleSeconds: IDLE_SECONDS,
    stuckSeconds: STUCK_SECONDS,
    publicAddress: () => publicAddress ?? (redis ? ownAddress() : undefined),
  });
  // Colyseus does not wait for all that it asks of Redis. One failure must not end every room.
  process.on("unhandledRejection", (error) => warn(describe(error)));
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"])
    process.on(signal, () => void leave(hosting));
  return hosting.door;
}

async function openBackend({ redis, data, keepDays }: RoomOptions): Promise<Backend> {
  if (redis) {
    if (data !== undefined) warn("--data is not used, because rooms are saved in Redis");
    return (await import("../classroom/redis")).connectToRedis(redis, keepDays);
  }
  if (data !== undefined)
    attempt("keep rooms in", data, () => {
      mkdirSync(data, { recursive: true, mode: 0o700 });
      accessSync(data, constants.W_OK);
    });
  return { store: new FolderStore(resolve(data ?? defaultFolder()), keepDays) };
}

/** It may run twice: under `npm start`, Ctrl+C comes from the terminal and again from npm. */
async function leave(hosting: Hosting): Promise<void> {
  setTimeout(() => {
    warn(`gave up after ${CLOSING_SECONDS} seconds; some rooms may have lost their last changes`);
    process.exit(ExitStatus.BadCall);
  }, CLOSING_SECONDS * 1000);
  await hosting.close();
  process.exit();
}
