import { Globe } from "lucide";
import type { Command } from "../../sim/messages";
import type { App } from "../app";
import { confirmAction } from "../dialogs";
import { button, h, icon } from "../dom";

/** Makes a file and all that it includes the user's own, along with the chips that start from it. */
export function trust(app: App, main: string): void {
  const { workspace, simulation } = app;
  if (workspace.files.has(main))
    for (const { path } of app.bundle(main).files) workspace.foreign.delete(path);
  workspace.open(workspace.openPath);
  const chips = app.work.world.entities.filter((spec) => spec.main === main);
  const settings = { foreign: false };
  simulation.send(...chips.map(({ id }): Command => ({ type: "configure", key: id, settings })));
}

/** Shows while the open file is someone else's. */
export function createForeignNotice(app: App): HTMLElement {
  const { workspace } = app;
  const offerTrust = async (): Promise<void> => {
    const path = workspace.openPath;
    if (path === undefined) return;
    const consequence =
      "It and its includes will count as your own code, which needs no permission to read and " +
      "change your chips' saved files, take your controls or remove your things.";
    if (await confirmAction(`Trust ${path}?`, consequence, "Trust it")) trust(app, path);
  };
  const notice = h(
    "div",
    { className: "foreign-notice", role: "note", hidden: true },
    icon(Globe),
    h("span", {}, h("b", {}, "Foreign code."), " It has only the permissions that you grant."),
    button("Trust…", () => void offerTrust(), { title: "Treat this code as your own" }),
  );
  workspace.rearranged.listen(
    () => (notice.hidden = !workspace.foreign.has(workspace.openPath ?? "")),
  );
  return notice;
}
