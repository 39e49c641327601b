import { CircuitBoard, Download, Pencil, RotateCw, Trash2 } from "lucide";
import { zipSync } from "fflate";
import { DATA_FOLDER } from "../../chat/plugins/package";
import { ENTRY_FILE } from "../../chat/script-kind";
import { joinPath } from "../../chip/paths";
import { exactBytes } from "../../files/folder";
import { byteArray } from "../../lua/bytes";
import type { App } from "../app";
import { confirmAction } from "../dialogs";
import { button, download, h, setText } from "../dom";
import { Tail } from "../panels/tail";
import { bylineOf, permissionList } from "./plugin-consent";
import { circuitOf } from "./plugin-examples";
import type { PluginShelf, Shelved } from "./plugin-shelf";

/** Shows why `work` failed, if it does. */
export type Attempt = (work: Promise<unknown>) => void;

/** Adds files to the editor in a new folder, and opens the plugin's first. */
export function openInEditor(
  app: App,
  name: string,
  files: Record<string, string>,
  foreign: boolean,
): void {
  const folder = app.workspace.freePath(name);
  for (const [path, text] of Object.entries(files))
    app.workspace.add(joinPath(folder, path), text, { foreign });
  app.lineRequested.emit(joinPath(folder, ENTRY_FILE), 1);
}

export class PluginCard {
  readonly element: HTMLElement;
  private readonly enabled = h("input", { type: "checkbox", role: "switch" });
  private readonly state = h("span", { className: "plugin-state" });
  private readonly commands = h("p", { className: "plugin-commands" });
  private readonly logTitle = h("summary");
  private readonly lines = h("ol", { tabIndex: 0, ariaLabel: "Log" });
  private readonly tail = new Tail(this.lines, Infinity);
  private readonly log = h("details", { className: "plugin-log" }, this.logTitle, this.lines);
  private shownLog: Shelved["log"] | undefined;

  constructor(
    private readonly app: App,
    private readonly shelf: PluginShelf,
    private readonly entry: Shelved,
    private readonly attempt: Attempt,
  ) {
    const { manifest, draft } = entry;
    this.enabled.ariaLabel = `Enable ${manifest.name}`;
    this.enabled.onchange = () => attempt(shelf.setEnabled(entry, this.enabled.checked));
    const source = draft && h("small", {}, "Draft, from the editor");
    this.element = h(
      "article",
      { className: "plugin", ariaLabel: manifest.name },
      h("header", {}, h("h3", {}, manifest.name), source, this.state, this.enabled),
      h("small", {}, bylineOf(manifest)),
      h("p", {}, manifest.description),
      this.commands,
      permissionList(manifest),
      this.log,
      h("footer", {}, ...this.actions()),
    );
  }

  refresh(): void {
    const { isEnabled, state, commands, log } = this.entry;
    const word = {
      starting: "Starting",
      running: "Running",
      stopped: isEnabled ? "Failed" : "Off",
    }[state];
    this.enabled.checked = isEnabled;
    setText(this.state, word);
    this.state.dataset.state = word;
    this.commands.replaceChildren(...commands.map((name) => h("code", {}, name)));
    if (log === this.shownLog) return;
    this.shownLog = log;
    setText(this.logTitle, log.length > 0 ? `Log (${log.length})` : "Log (empty)");
    this.lines.replaceChildren();
    this.tail.add(
      log.map(({ level, text }) => h("li", { className: level }, h("b", {}, level), text)),
    );
    if (log.at(-1)?.level === "Critical") this.log.open = true;
  }

  private actions(): (HTMLElement | undefined)[] {
    const { app, shelf, entry, attempt } = this;
    const { plugin, manifest, draft } = entry;
    const entryFile = draft && joinPath(draft.folder, ENTRY_FILE);
    const circuit = circuitOf(plugin.id);
    const reload = (): void => {
      if (entryFile) shelf.runDraft(entryFile);
      else attempt(shelf.setEnabled(entry, true));
    };
    const edit = (): void => {
      if (entryFile) app.lineRequested.emit(entryFile, 1);
      else openInEditor(app, plugin.id, plugin.files, true);
    };
    return [
      draft && button("Install", () => attempt(shelf.install(plugin)), { className: "primary" }),
      circuit &&
        button("Open its circuit", () => attempt(app.library.openAsNew(circuit, manifest.name)), {
          icon: CircuitBoard,
        }),
      button("Reload", reload, { icon: RotateCw }),
      button("Edit", edit, { icon: Pencil }),
      button("Download", () => this.download(), {
        icon: Download,
        iconOnly: true,
        title: "Download as a zip, with its data",
      }),
      button("Remove", () => attempt(this.remove()), { icon: Trash2, iconOnly: true }),
    ];
  }

  private download(): void {
    const { id, files, data } = this.entry.plugin;
    const entries = [
      ...Object.entries(files).map(([path, text]) => [`${id}/${path}`, exactBytes(text)] as const),
      ...data.flatMap(({ path, data: bytes }) =>
        bytes === undefined ? [] : [[`${id}/${DATA_FOLDER}/${path}`, byteArray(bytes)] as const],
      ),
    ];
    download(`${id}.zip`, zipSync(Object.fromEntries(entries)));
  }

  private async remove(): Promise<void> {
    const { manifest, draft } = this.entry;
    const consequence =
      "Its code and its data folder are deleted from this browser. Download it first to keep them.";
    if (draft ?? (await confirmAction(`Remove ${manifest.name}?`, consequence, "Remove")))
      await this.shelf.remove(this.entry);
  }
}
