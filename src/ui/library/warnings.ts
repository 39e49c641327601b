// What the user is told when saving or opening does not go the usual way.

import type { App } from "../app";
import { download } from "../dom";
import { downloadOpenWorld, exportEverything } from "./actions";
import type { Draft } from "./drafts";
import { addressOf, nameFromKey, Unreadable } from "./records";
import type { RescueCopy } from "./rescue";

export function warnOfStorage(app: App, failure: Error | undefined): void {
  const { notices } = app.library;
  if (!failure) return void notices.hide("storage");
  const cause =
    failure.name === "QuotaExceededError"
      ? "This browser’s storage is full"
      : "This browser refuses to store it";
  notices.show("storage", {
    text: `Your work is not being saved. ${cause}. Wirefall keeps trying; download your work before you leave.`,
    actions: {
      "Download this world": () => downloadOpenWorld(app),
      "Download everything": () => exportEverything(app),
    },
    isWarning: true,
    isLasting: true,
  });
}

export function warnOfUnreadable({ library }: App, { message, text }: Unreadable): void {
  library.notices.show("unreadable", {
    text: `Your saved work cannot be opened: ${message.replace(/\.$/, "")}. It is left untouched, and what you change here is saved as a new world.`,
    actions: { "Download it": () => download("wirefall-saved-work.json", text) },
    isWarning: true,
  });
}

export function warnOfStray({ library }: App, copy: RescueCopy): void {
  const { draft, key, text } = copy;
  if (!(draft instanceof Unreadable)) return;
  const discard = (): void => {
    copy.remove();
    library.notices.hide(key);
  };
  library.notices.show(key, {
    text: `The last changes of a closed tab cannot be opened: ${draft.message.replace(/\.$/, "")}. They are left untouched.`,
    actions: { "Download them": () => download(`${key}.json`, text), "Delete them": discard },
    isWarning: true,
  });
}

export function warnOfHang({ library }: App, start: () => void): void {
  library.notices.show("hang", {
    text: "The chips are stopped, because this world hung or crashed as it started last time. Fix their code and press Run, or start them as they are.",
    actions: { "Start the chips": start },
    isWarning: true,
    isLasting: true,
  });
}

/** `draft` met another version, and has become `branch`. */
export function warnOfBranch({ library, placeKey }: App, draft: Draft, branch: Draft): void {
  const { name = nameFromKey(draft.key) } = draft.saved;
  const isOpen = placeKey === branch.key;
  const other = addressOf(isOpen ? draft.key : branch.key);
  const whose = isOpen ? "This tab’s" : "The one that was not yet saved";
  library.notices.hide("unreadable");
  library.notices.show("branch", {
    text: `“${name}” has another version in this browser, perhaps from another tab, so both are kept. ${whose} is now “${branch.saved.name}”.`,
    actions: { "Open the other version": () => (location.hash = other) },
    isWarning: true,
  });
}
