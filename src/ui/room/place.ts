// The ways into a room. A room is a place in the library, which holds one's own files and things.

import { commandsToOpen } from "../../files/open-world";
import type { WorldDocument } from "../../files/world-file";
import { createRoom } from "../../remote/connection";
import { formatCode, isCode, normalizeCode } from "../../room/codes";
import { Refusal } from "../../world/refusal";
import { ROOM_ADDRESS, roomAddress } from "../addresses";
import type { App } from "../app";
import { blankWorld } from "../demo";
import type { Place } from "../library/library";
import { addressOf, ROOM_KEY } from "../library/records";
import { MEMBER_KEYS } from "../library/side-records";
import { askName } from "./join-dialog";
import { followRoom } from "./place-news";
import { Line } from "./visit-line";

export async function openRoom(app: App, roomName: string, myName: string): Promise<void> {
  const world = { ...app.work.world, players: 1 };
  const code = await createRoom(new URL(".", location.href), roomName);
  const line = new Line(code, { name: myName });
  await line.admission();
  await enter(app, line, { world, vectors: app.vectors });
  app.simulation.sendAs(app.simulation.me, ...commandsToOpen(world));
  await app.library.autosave.save(true);
}

export async function joinRoom(app: App, typed: string, myName: string): Promise<void> {
  const line = new Line(checkedCode(typed), { name: myName });
  await line.admission();
  await enter(app, line);
}

/** Follows a room's address. If that fails, or is called off, the address is the open place's again. */
export async function goToRoom(app: App, address: string, isAfresh = false): Promise<void> {
  try {
    const [typed, givenKey] = address.slice(ROOM_ADDRESS.length).split("/");
    // A key must not stay in sight, or in the browser's history.
    if (givenKey) history.replaceState(null, "", roomAddress(typed));
    const code = checkedCode(typed);
    const isThere = app.room.code === code && app.room.status !== "gone";
    if (givenKey) await enterWithKey(app, code, givenKey);
    else if (isAfresh || !isThere) await returnOrJoin(app, code);
  } finally {
    const { place } = app.library;
    const here = addressOf(place?.key ?? "");
    if (location.hash !== here) location.replace(here);
  }
}

async function enterWithKey(app: App, code: string, key: string): Promise<void> {
  const line = new Line(code, { name: "", key });
  await line.admission();
  await enter(app, line);
}

async function returnOrJoin(app: App, code: string): Promise<void> {
  const key = (await MEMBER_KEYS.read().catch(() => undefined))?.keys[code];
  // One's files are there to work on at once, even while the server is not.
  if (key) return enter(app, new Line(code, { name: "", key }));
  const name = await askName(formatCode(code));
  try {
    if (name !== undefined) await joinRoom(app, code, name);
  } finally {
    if (app.room.code !== code) await offerEarlierWork(app, code);
  }
}

/** For one who has been in the room, and cannot or will not go in again. */
async function offerEarlierWork({ library }: App, code: string): Promise<void> {
  const { work, checkout } = await library.worlds.checkOut(ROOM_KEY + code, "Room");
  if (!work) return;
  const name = `${checkout.saved.name} (my work)`;
  const open = (): Promise<void> => {
    library.notices.hide("outcome");
    return library.openAsNew(work.world, name);
  };
  library.notices.show("outcome", {
    text: `This browser still has your work from “${checkout.saved.name}”.`,
    actions: { "Open it as a world": open },
  });
}

async function enter(
  app: App,
  line: Line,
  start?: Pick<Place, "world" | "vectors">,
): Promise<void> {
  const { library, room, hosts } = app;
  const { code, worker, state } = line;
  const world: WorldDocument = { ...blankWorld(), entities: [] };
  const name = state?.name ?? `Room ${formatCode(code)}`;
  await library.autosave.save();
  hosts.forgetConsent();
  await library.enter({ key: ROOM_KEY + code, name, world, ...start, worker });
  room.line = line;
  followRoom(app, line);
  room.changed.emit();
  const stop = library.changed.listen(() => {
    if (library.place?.worker === worker) return;
    stop();
    room.line = undefined;
    room.changed.emit();
  });
  if (!location.hash.startsWith(ROOM_ADDRESS)) location.hash = roomAddress(code);
  else if (location.hash !== roomAddress(code)) location.replace(roomAddress(code));
}

function checkedCode(typed: string): string {
  const code = normalizeCode(typed);
  if (!isCode(code)) throw new Refusal("That is not a room’s code, which is like BCD-FGH-JKM.");
  return code;
}
