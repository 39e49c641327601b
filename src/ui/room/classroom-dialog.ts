import { hasRooms } from "../../remote/connection";
import { CODE_LENGTH, isCode, normalizeCode } from "../../room/codes";
import { MAX_ROOM_NAME_LENGTH } from "../../room/limits";
import { Refusal } from "../../world/refusal";
import { roomAddress } from "../addresses";
import type { App } from "../app";
import { closingRow } from "../dialogs";
import { h } from "../dom";
import { showInvitation } from "./invitation";
import { nameInput } from "./join-dialog";
import { labelled, sheetForm, showSheet, submitButton } from "./sheet";

/** The two ways into a room, or how to get rooms where the host has none. */
export async function showClassroomDialog(app: App): Promise<void> {
  const close = (): void => dialog.close();
  const body = (await hasRooms(new URL(".", location.href)))
    ? h("div", { className: "halves" }, joiningForm(close), openingForm(app, close))
    : howToGetRooms();
  const title = h("h2", {}, "Classroom");
  const dialog = showSheet("Classroom", "classroom", title, body, closingRow("Close"));
}

function joiningForm(close: () => void): HTMLElement {
  const input = h("input", {
    className: "room-code",
    required: true,
    spellcheck: false,
    autocomplete: "off",
    autocapitalize: "characters",
  });
  const parts = [
    h("h3", {}, "Join a room"),
    h("p", {}, "Your teacher has the code. You need no account."),
    labelled("Room code", input),
  ];
  return sheetForm(parts, submitButton("Join"), () => {
    const code = normalizeCode(input.value);
    if (!isCode(code))
      throw new Refusal(
        `a code has ${CODE_LENGTH} digits and consonants, with no 0 or 1. Check it`,
      );
    close();
    location.hash = roomAddress(code);
  });
}

function openingForm(app: App, close: () => void): HTMLElement {
  const world = app.library.place?.name ?? "Sandbox";
  const roomName = nameInput("Classroom", MAX_ROOM_NAME_LENGTH);
  const myName = nameInput("Teacher");
  const parts = [
    h("h3", {}, "Open a room"),
    h("p", {}, `It starts as a copy of “${world}”, with you as its teacher.`),
    labelled("Room name", roomName),
    labelled("Your name", myName),
  ];
  return sheetForm(parts, submitButton("Open the room"), async () => {
    await app.room.open(roomName.value.trim(), myName.value.trim());
    close();
    showInvitation(app);
  });
}

function howToGetRooms(): HTMLElement {
  return h(
    "div",
    {},
    h("p", {}, "A room puts a whole class in one world. This copy of Wirefall has no rooms."),
    h(
      "p",
      {},
      "To host them, run this on a computer that the class can reach, and open its address:",
    ),
    h("pre", {}, "wirefall serve --host 0.0.0.0"),
    h("p", {}, "To bring this world along, use File → Download here, and File → Open there."),
  );
}
