import { MAX_PLAYER_NAME_LENGTH } from "../../room/limits";
import { closingRow } from "../dialogs";
import { h } from "../dom";
import { labelled, sheetForm, showSheet, submitButton } from "./sheet";

/** It must hold more than spaces. */
export function nameInput(value: string, maxLength = MAX_PLAYER_NAME_LENGTH): HTMLInputElement {
  return h("input", { value, maxLength, required: true, pattern: ".*\\S.*", spellcheck: false });
}

/** Asks a newcomer what to call them. Cancelling gives nothing. */
export function askName(code: string): Promise<string | undefined> {
  const input = nameInput("");
  let name: string | undefined;
  const form = sheetForm(
    [
      h("h2", {}, `Join room ${code}`),
      labelled("Your name", input),
      h("p", {}, "Everyone in the room sees it. This browser keeps your place for next time."),
    ],
    closingRow("Cancel", submitButton("Join")),
    () => {
      name = input.value.trim();
      dialog.close();
    },
  );
  const dialog = showSheet("Join the room", "", form);
  return new Promise((resolve) => dialog.addEventListener("close", () => resolve(name)));
}
