import { manifestOf, packageAmong, type PluginPackage } from "../../chat/plugins/package";
import type { Manifest } from "../../chat/plugins/manifest";
import type { FromChat, LogLevel, ToChat } from "../../chat/protocol";
import { pluginFolderOf } from "../../chat/script-kind";
import type { Failure } from "../../chip/failure";
import type { StoredFile } from "../../chip/file-store";
import { joinPath } from "../../chip/paths";
import type { App } from "../app";
import { ChipFileSaver } from "../outside/chip-files";
import { PLUGINS } from "../library/side-records";
import { Signal } from "../signal";
import { askToRun } from "./plugin-consent";

const MAX_LOG_LINES = 500;

type StoredPlugin = PluginPackage & { isEnabled: boolean };
type News = Extract<FromChat, { type: "log" | "failure" | "status" | "saved" }>;

export interface Shelved {
  plugin: PluginPackage;
  manifest: Manifest;
  isEnabled: boolean;
  state: "starting" | "running" | "stopped";
  commands: string[];
  log: { level: LogLevel; text: string }[];
  /** Present for a draft: a folder of the open world's files, which is not installed. */
  draft?: { folder: string; placeKey: string };
}

/** The user's plugins: those that this browser keeps, and drafts that run from the editor. */
export class PluginShelf {
  readonly changed = new Signal();
  isDebug = false;
  private readonly installed = new Map<string, Shelved>();
  /** A draft stands in for an installed plugin of its name. */
  private readonly drafts = new Map<string, Shelved>();
  private readonly savers = new Map<string, ChipFileSaver>();

  constructor(
    private readonly app: App,
    private readonly send: (message: ToChat) => void,
  ) {
    app.library.changed.listen(() => {
      for (const entry of this.drafts.values())
        if (entry.draft?.placeKey !== app.placeKey) void this.remove(entry);
    });
  }

  get entries(): Shelved[] {
    return [...new Map([...this.installed, ...this.drafts]).values()];
  }

  get commands(): string[] {
    return this.entries.flatMap(({ commands }) => commands);
  }

  async open(): Promise<void> {
    const { simulation } = this.app;
    if (simulation.job === "embedded") return;
    const stored = await PLUGINS.read().catch(({ message }: Error) =>
      simulation.tell("refusal", `Your plugins cannot be opened: ${message}.`),
    );
    this.isDebug = stored?.isDebug ?? false;
    for (const { isEnabled, ...plugin } of stored?.plugins ?? [])
      simulation.attempt(() => this.shelve(this.installed, plugin, { isEnabled }));
  }

  isInstalled(id: string): boolean {
    return this.installed.has(id);
  }

  /** Asks first. A new version of a plugin keeps the data of the old. Tells whether it is installed. */
  async install(offered: PluginPackage): Promise<boolean> {
    const { id } = offered;
    const old = this.installed.get(id);
    if (!(await askToRun(manifestOf(offered), old ? "Replace" : "Install", old?.manifest)))
      return false;
    const plugin = { ...offered, data: merged(offered.data, old?.plugin.data ?? []) };
    await this.store((all) => [
      ...all.filter((other) => other.id !== id),
      { ...plugin, isEnabled: true },
    ]);
    this.drafts.delete(id);
    this.shelve(this.installed, plugin, { isEnabled: true });
    return true;
  }

  /** Runs the plugin that one of the editor's files belongs to, until another world is opened. */
  runDraft(path: string): void {
    const { workspace, simulation, placeKey } = this.app;
    const folder = pluginFolderOf(path, workspace.files);
    if (folder === undefined)
      return simulation.tell("refusal", "The plugin's init.lua or info.json is gone.");
    simulation.attempt(() => {
      const fresh = packageAmong(workspace.record, folder);
      const earlier = this.drafts.get(fresh.id);
      const manifest = manifestOf(fresh);
      const isAllowed = manifest.permissions.every((it) =>
        earlier?.manifest.permissions.includes(it),
      );
      const isForeign = [...workspace.foreign].some((it) => it.startsWith(joinPath(folder, "")));
      const start = (): void => {
        const plugin = { ...fresh, data: merged(fresh.data, earlier?.plugin.data ?? []) };
        this.shelve(this.drafts, plugin, { isEnabled: true, draft: { folder, placeKey } });
      };
      if (isAllowed && (earlier ?? !isForeign)) start();
      else void askToRun(manifest, "Run").then((isAgreed) => isAgreed && start());
    });
  }

  async setEnabled(entry: Shelved, isEnabled: boolean): Promise<void> {
    entry.isEnabled = isEnabled;
    this.restart(entry);
    if (!entry.draft) await this.storeOne(entry.plugin.id, (plugin) => ({ ...plugin, isEnabled }));
  }

  async setDebug(isDebug: boolean): Promise<void> {
    this.isDebug = isDebug;
    for (const entry of this.entries) this.restart(entry);
    await PLUGINS.update((stored) => ({ ...stored, isDebug }));
  }

  /** Starts it afresh, or stops it if it is not enabled. */
  restart(entry: Shelved): void {
    const { plugin, isEnabled } = entry;
    if (isEnabled) {
      Object.assign(entry, { state: "starting", log: [] });
      this.send({ type: "load", plugin, isDebug: this.isDebug });
    } else if (entry.state !== "stopped") {
      this.send({ type: "unload", plugin: plugin.id });
    }
    this.changed.emit();
  }

  async remove({ plugin: { id }, draft }: Shelved): Promise<void> {
    if (!draft) await this.store((all) => all.filter((other) => other.id !== id));
    (draft ? this.drafts : this.installed).delete(id);
    this.send({ type: "unload", plugin: id });
    const uncovered = this.installed.get(id);
    if (uncovered) this.restart(Object.assign(uncovered, { state: "stopped", commands: [] }));
    this.changed.emit();
  }

  noteAllStopped(): void {
    for (const entry of this.entries) Object.assign(entry, { state: "stopped", commands: [] });
    this.changed.emit();
  }

  hear(news: News): void {
    const entry = this.drafts.get(news.plugin) ?? this.installed.get(news.plugin);
    if (!entry) return;
    if (news.type === "status") {
      entry.state = news.isRunning ? "running" : "stopped";
      entry.commands = news.commands;
    } else if (news.type === "saved") {
      entry.plugin.data = merged(entry.plugin.data, news.changes.written);
      if (!entry.draft) this.saverOf(news.plugin).add(news.changes);
    } else if (news.type === "log") {
      addToLog(entry, news.level, news.text);
      if (entry.draft) this.app.simulation.tell("notice", `[${news.plugin}] ${news.text}`);
    } else {
      this.report(entry, news.failure);
    }
    this.changed.emit();
  }

  private shelve(
    shelf: Map<string, Shelved>,
    plugin: PluginPackage,
    more: Pick<Shelved, "isEnabled" | "draft">,
  ): void {
    const entry: Shelved = {
      plugin,
      manifest: manifestOf(plugin),
      state: "stopped",
      commands: [],
      log: [],
      ...more,
    };
    shelf.set(plugin.id, entry);
    this.restart(entry);
  }

  /** A draft's errors lead to its lines in the editor, as a chip's do. */
  private report(entry: Shelved, failure: Failure): void {
    const { simulation } = this.app;
    const { file, line, message, traceback } = failure;
    const { plugin, draft } = entry;
    addToLog(entry, "Critical", [`${file}:${line}: ${message}`, ...traceback].join("\n  "));
    if (!draft) return simulation.tell("refusal", `${file}:${line}: ${message}`);
    const own = { ...failure, file: joinPath(draft.folder, file.slice(plugin.id.length + 1)) };
    const origin = {
      realm: "client",
      chip: plugin.id,
      owner: simulation.me,
      player: simulation.me,
    } as const;
    simulation.logInTurn({ kind: "error", tick: 0, failure: own, origin });
  }

  private saverOf(id: string): ChipFileSaver {
    const saver =
      this.savers.get(id) ??
      new ChipFileSaver(
        ({ message }) =>
          this.app.simulation.tell("refusal", `The data of ${id} could not be saved: ${message}`),
        (change) => this.storeOne(id, (plugin) => ({ ...plugin, data: change(plugin.data) })),
      );
    this.savers.set(id, saver);
    return saver;
  }

  private store(change: (all: StoredPlugin[]) => StoredPlugin[]): Promise<void> {
    return PLUGINS.update((stored) => ({ ...stored, plugins: change(stored.plugins) }));
  }

  private storeOne(id: string, change: (plugin: StoredPlugin) => StoredPlugin): Promise<void> {
    return this.store((all) => all.map((plugin) => (plugin.id === id ? change(plugin) : plugin)));
  }
}

function addToLog(entry: Shelved, level: LogLevel, text: string): void {
  entry.log = [...entry.log.slice(1 - MAX_LOG_LINES), { level, text }];
}

/** Of two files with one path, the later wins. */
function merged(earlier: StoredFile[], later: StoredFile[]): StoredFile[] {
  return [...new Map([...earlier, ...later].map((file) => [file.path, file])).values()];
}
