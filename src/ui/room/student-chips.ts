import { joinPath } from "../../chip/paths";
import { confinedPath } from "../../files/unpacking";
import type { ChipCode } from "../../room/protocol";
import type { Entity } from "../../world/entity";
import type { App } from "../app";
import { fileNameFor } from "../library/records";
import type { Workspace } from "../workspace";
import { memberName } from "./rights";

/** Opens a copy of someone else's chip, as it was last run. */
export async function openChipOf(app: App, { key, owner }: Entity): Promise<void> {
  const code = await app.room.ask({ kind: "readChip", key });
  app.hosts.forgetConsent();
  addCopy(app.workspace, memberName(app, owner), code);
  app.panelRequested.emit("Code");
}

/** Puts the files in a folder named after their owner, as foreign, and never over others. */
export function addCopy(workspace: Workspace, owner: string, { main, files }: ChipCode): void {
  const copies = Object.entries(files).map(([path, text]) => [confinedPath(path), text]);
  const suits = (folder: string): boolean => {
    const present = workspace.filesAt(folder);
    if (present.length === 0) return workspace.freePath(folder) === folder;
    return (
      present.every((path) => workspace.foreign.has(path)) &&
      copies.every(([path, text]) => workspace.files.get(joinPath(folder, path)) === text)
    );
  };
  const stem = fileNameFor(owner);
  let folder = stem;
  for (let number = 2; !suits(folder); number++) folder = `${stem} (${number})`;
  for (const [path, text] of copies)
    if (!workspace.files.has(joinPath(folder, path)))
      workspace.add(joinPath(folder, path), text, { foreign: true });
  workspace.open(joinPath(folder, confinedPath(main)));
}
