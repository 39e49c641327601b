import type { MatchMakerDriver, Presence } from "@colyseus/core";
import type { RoomStore } from "./store";

/** What the processes of one service share. Alone, a process uses Colyseus's local ones. */
export interface Backend {
  store: RoomStore;
  presence?: Presence;
  driver?: MatchMakerDriver;
}
