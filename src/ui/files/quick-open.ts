import { folderOf, nameOf } from "../../chip/paths";
import type { App } from "../app";
import { showFinder } from "../finder";
import { matchNames } from "./match-names";

/** Opens a file by a part of its name. */
export function showQuickOpen(app: App, focusCode: () => void): void {
  const { tabs, files } = app.workspace;
  const paths = [...new Set([...tabs, ...files.keys()])];
  showFinder({
    title: "Go to file",
    noun: "file",
    find: (typed) =>
      matchNames(paths, typed).map((path) => ({
        label: nameOf(path),
        detail: folderOf(path),
        value: path,
      })),
    take(path) {
      app.openFile(path);
      focusCode();
    },
  });
}
