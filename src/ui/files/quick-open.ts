import { folderOf, nameOf } from "../../chip/paths";
import type { App } from "../app";
import { openDialog } from "../dialogs";
import { h, setText } from "../dom";
import { matchNames } from "./match-names";
import { OptionList } from "./option-list";
import { counted } from "./wording";

const MAX_SHOWN = 50;

/** Opens a file by a part of its name. */
export function showQuickOpen(app: App, focusCode: () => void): void {
  const { tabs, files } = app.workspace;
  const paths = [...new Set([...tabs, ...files.keys()])];
  const input = h("input", {
    role: "combobox",
    ariaLabel: "File name",
    ariaExpanded: "true",
    placeholder: "Go to a file by name",
    spellcheck: false,
  });
  const status = h("p", { role: "status" });
  const open = (): void => {
    if (list.chosen === undefined) return;
    dialog.close();
    app.openFile(list.chosen);
    focusCode();
  };
  const list = new OptionList<string>("Matching files", (isClick) => isClick && open(), input);
  const dialog = openDialog("Go to file", "quick-open", input, list.element, status);

  const showMatches = (): void => {
    const found = matchNames(paths, input.value);
    list.show(
      found
        .slice(0, MAX_SHOWN)
        .map((path) => ({ label: nameOf(path), detail: folderOf(path), value: path })),
    );
    setText(status, found.length > 0 ? counted(found.length, "file") : "No file has such a name.");
  };
  input.oninput = showMatches;
  input.onkeydown = (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    open();
  };
  showMatches();
}
