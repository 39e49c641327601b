// The room's students as a class to mark.

import { formatWorld, parseWorld, WORLD_EXTENSION } from "../../files/world-file";
import { chipToMark, withoutStrays } from "../../lab/fitting";
import type { Vectors } from "../../lab/vectors";
import { TEACHER } from "../../room/protocol";
import { Refusal } from "../../world/refusal";
import type { App } from "../app";
import type { Submission } from "../marking/class-files";
import { markingOf } from "../marking/marking-panel";
import { thingsOf } from "./rights";

const WORK = `work${WORLD_EXTENSION}`;

export async function markEveryone(app: App): Promise<void> {
  const { code } = app.room;
  app.panelRequested.emit("Marking");
  (await markingOf(app)).markClass((vectors) => {
    if (app.room.code !== code) throw new Refusal("you are no longer in that room");
    const students = app.room.state?.members.filter(({ player }) => player !== TEACHER) ?? [];
    if (students.length === 0) throw new Refusal("there are no students in the room");
    return students
      .map(({ player, name }) => submissionOf(app, player, name, vectors))
      .sort((a, b) => a.file.localeCompare(b.file, undefined, { numeric: true }));
  });
}

function submissionOf(app: App, player: number, name: string, vectors: Vectors): Submission {
  const things = thingsOf(app, player);
  const chip = chipToMark(things, vectors);
  const readChip = async (key: string): ReturnType<Submission["read"]> => {
    const { main, files } = await app.room.ask({ kind: "readChip", key });
    return { folder: asFolder(files), name: main };
  };
  const readWorld = async (): ReturnType<Submission["read"]> => {
    if (things.length === 0) throw new Refusal("they have built nothing");
    const { world } = await app.room.ask({ kind: "work", player });
    const work = withoutStrays(parseWorld(world), things);
    return { folder: asFolder({ [WORK]: formatWorld(work) }), name: WORK };
  };
  return { file: name, read: chip ? () => readChip(chip.key) : readWorld };
}

function asFolder(files: Record<string, string>): Record<string, File> {
  return Object.fromEntries(
    Object.entries(files).map(([path, text]) => [path, new File([text], path)]),
  );
}
