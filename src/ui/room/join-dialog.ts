import { askText } from "../dialogs";

/** Asks a newcomer what to call them. Cancelling gives nothing. */
export function askName(code: string): Promise<string | undefined> {
  return askText(`Your name in room ${code}`, "", "Join", (name) =>
    name ? undefined : "Write your name.",
  );
}
