import type { Server } from "node:http";
import { matchMaker } from "@colyseus/core";
import type { Backend } from "./backend";
import { Door, type DoorSettings } from "./door";
import { describe, warn } from "./log";
import { Relay, RELAY_NAME } from "./relay";
import { Rooms, type RoomsSettings } from "./rooms";
import { SeatTransport } from "./transport";

export interface Hosting {
  door: Door;
  /** Resolves once every room is saved. */
  close(): Promise<void>;
}

const SWEEP_MILLISECONDS = 60 * 60 * 1000;

/** Takes the server's WebSockets; its requests must be shown to the `door`. Once in a process. */
export async function hostRooms(
  server: Server,
  { store, presence, driver }: Backend,
  settings: RoomsSettings & DoorSettings,
): Promise<Hosting> {
  await matchMaker.setup(presence, driver);
  matchMaker.defineRoomType(RELAY_NAME, Relay);
  await matchMaker.accept();
  new SeatTransport().serve(server);

  const sweep = (): void =>
    void store.sweep().catch((error) => warn(`cannot expire old rooms: ${describe(error)}`));
  sweep();
  setInterval(sweep, SWEEP_MILLISECONDS);

  const rooms = new Rooms(store, settings);
  return {
    door: new Door(rooms, settings),
    async close() {
      await rooms.close();
      await matchMaker.stats.excludeProcess(matchMaker.processId);
    },
  };
}
