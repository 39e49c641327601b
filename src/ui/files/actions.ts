// What a person can do to files and folders, with the questions that go with it.

import { joinPath, type Move } from "../../chip/paths";
import type { App } from "../app";
import { askText, confirmAction } from "../dialogs";
import type { Workspace } from "../workspace";
import type { Keeper } from "./history/keeper";
import { fitsInHistory } from "./history/versions";
import { includesAfter } from "./includes";
import { counted, listed } from "./wording";

export async function addFile({ workspace }: App, folder = ""): Promise<void> {
  const suggestion = workspace.freePath(joinPath(folder, "chip.txt"));
  const path = await askText("New file", suggestion, "Create", (name) => workspace.checkPath(name));
  if (path) workspace.add(path, "");
}

/** Gives the new folder's path. */
export async function addFolder({ workspace }: App, parent: string): Promise<string | undefined> {
  const suggestion = workspace.freePath(joinPath(parent, "folder"));
  const path = await askText("New folder", suggestion, "Create", (name) =>
    workspace.checkFolder(name),
  );
  if (path) workspace.addFolder(path);
  return path;
}

function checkMove(workspace: Workspace, { from, to }: Move): string | undefined {
  return workspace.files.has(from)
    ? workspace.checkPath(to, from)
    : workspace.checkFolder(to, from);
}

export async function rename(app: App, from: string): Promise<void> {
  const title = `Rename the ${app.workspace.files.has(from) ? "file" : "folder"}`;
  const to = await askText(title, from, "Rename", (to) => checkMove(app.workspace, { from, to }));
  if (to) await moveFiles(app, { from, to });
}

/** Includes follow, if the user agrees. */
export async function moveFiles({ workspace, simulation }: App, move: Move): Promise<void> {
  if (move.from === move.to) return;
  const refusal = checkMove(workspace, move);
  if (refusal) return simulation.tell("refusal", `${move.from} was not moved. ${refusal}`);
  const updated = includesAfter(move, workspace.files);
  workspace.move(move);
  if (updated.size === 0) return;
  const consequence = `${move.from} is now ${move.to}, which breaks paths in ${listed([...updated.keys()])}.`;
  if (await confirmAction("Update the includes?", consequence, "Update", "Leave them"))
    workspace.rewrite(updated, "rename");
}

export async function remove({ workspace }: App, place: string): Promise<void> {
  const paths = workspace.filesAt(place);
  const contents = workspace.files.has(place) ? "" : ` and its ${counted(paths.length, "file")}`;
  const texts = paths.map((path) => workspace.files.get(path) ?? "");
  const consequence = fitsInHistory(texts)
    ? "File history can bring back what was deleted lately."
    : "That is more than File history holds, so not all of it can be brought back.";
  if (
    paths.length === 0 ||
    (await confirmAction(`Delete ${place}${contents}?`, consequence, "Delete"))
  )
    workspace.remove(place);
}

export async function showHistory(app: App, keeper: Keeper, path?: string): Promise<void> {
  const { showHistoryDialog } = await import("./history/history-dialog");
  await showHistoryDialog(app, keeper, path);
}
