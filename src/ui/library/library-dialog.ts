import { Copy, Download, FilePlus, Pencil, Trash2, Undo2, X, type IconNode } from "lucide";
import { SANDBOX_ADDRESS } from "../addresses";
import type { App } from "../app";
import { askText, confirmAction, openDialog } from "../dialogs";
import { button, download, h } from "../dom";
import { checkName, newWorld } from "./actions";
import {
  addressOf,
  folderNameFor,
  isOwnWorld,
  isRoom,
  SANDBOX_KEY,
  Unreadable,
  type Work,
} from "./records";
import { copyFile, findFiles, type FileMatch } from "./search";
import type { Entry } from "./worlds";

const MAX_MATCHES_SHOWN = 8;

export async function showLibraryDialog(app: App): Promise<void> {
  const dialog = new LibraryDialog(app);
  await dialog.refresh();
  dialog.show();
}

class LibraryDialog {
  private element: HTMLDialogElement | undefined;
  private readonly search = h("input", {
    type: "search",
    ariaLabel: "Search worlds and files",
    placeholder: "Search names, files and code",
    autofocus: true,
    oninput: () => this.draw(),
  });
  private readonly list = h("div", { className: "worlds" });
  private readonly outcome = h("p", { role: "status" });
  private entries: Entry[] = [];

  constructor(private readonly app: App) {}

  show(): void {
    const close = (): void => this.element?.close();
    const create = (): void => {
      close();
      void newWorld(this.app);
    };
    const header = h(
      "header",
      {},
      h("h2", {}, "Your worlds"),
      this.search,
      button("New world", create, { icon: FilePlus, className: "primary" }),
      button("Close", close, { icon: X, iconOnly: true }),
    );
    this.element = openDialog("Your worlds", "library", header, this.list, this.outcome);
  }

  async refresh(): Promise<void> {
    const { autosave, worlds } = this.app.library;
    await autosave.save();
    const { entries, fault } = await worlds.list();
    this.entries = entries;
    if (fault) this.outcome.replaceChildren("This browser refuses to show what it has stored.");
    this.draw();
  }

  private draw(): void {
    const query = this.search.value.trim();
    const groupOf = ({ key, deleted }: Entry): number =>
      deleted ? 3 : key === SANDBOX_KEY || isOwnWorld(key) ? 0 : isRoom(key) ? 1 : 2;
    const groups = [
      "Worlds",
      "Your work in rooms",
      "Lessons and ready worlds that you changed",
      "Deleted",
    ].flatMap((title, index) => {
      const members = this.entries.filter((entry) => groupOf(entry) === index);
      const rows = members.flatMap((entry) => this.row(entry, query) ?? []);
      if (rows.length === 0) return [];
      return [...(index > 0 ? [h("h3", {}, title)] : []), h("ul", { ariaLabel: title }, ...rows)];
    });
    const nothing = h("p", { className: "empty" }, query ? "Nothing matches." : "No worlds yet.");
    this.list.replaceChildren(...(groups.length > 0 ? groups : [nothing]));
  }

  private row(entry: Entry, query: string): HTMLElement | undefined {
    const { key, name, changed, deleted, foreign, content } = entry;
    const work = content instanceof Unreadable ? undefined : content;
    const isNamed = name.toLowerCase().includes(query.toLowerCase());
    const matches = work && query ? findFiles(work.world, query) : [];
    if (!isNamed && matches.length === 0) return undefined;

    const badge = (text: string): HTMLElement => h("span", { className: "badge" }, text);
    const onclick = (): void => this.element?.close();
    const about =
      content instanceof Unreadable
        ? `Cannot be opened: ${content.message}`
        : describe(content, deleted ?? changed, deleted ? "deleted" : "changed");
    const summary = h(
      "div",
      {},
      work && !deleted ? h("a", { href: addressOf(key), onclick }, name) : h("strong", {}, name),
      key === this.app.placeKey && badge("Open now"),
      foreign && badge("Foreign"),
      h("small", {}, about),
    );
    const more = matches.length - MAX_MATCHES_SHOWN;
    const files = matches.slice(0, MAX_MATCHES_SHOWN).map((match) => this.fileRow(entry, match));
    return h(
      "li",
      { ariaLabel: name },
      h("div", { className: "entry" }, summary, ...this.actionsOn(entry)),
      ...files,
      more > 0 && h("small", { className: "file" }, `and ${more} more`),
    );
  }

  private fileRow(entry: Entry, { path, line, excerpt }: FileMatch): HTMLElement {
    const { app } = this;
    const { key, name, content } = entry;
    const isHere = key === app.placeKey;
    const show = (): void => {
      if (content instanceof Unreadable) return;
      const folder = folderNameFor(name);
      const here = isHere ? path : copyFile(content.world, path, app.workspace, folder);
      this.element?.close();
      app.openFile(here);
      app.lineRequested.emit(here, line ?? 1);
    };
    return h(
      "div",
      { className: "entry file" },
      h("div", {}, h("code", {}, line ? `${path}:${line}` : path), h("small", {}, excerpt)),
      button(isHere ? "Show" : "Copy here", () => void this.attempt(show), {
        title: isHere ? "" : "Copy it, and what it includes, into the open world",
      }),
    );
  }

  private actionsOn(entry: Entry): HTMLElement[] {
    const { key, name, deleted, foreign, content } = entry;
    const { worlds } = this.app.library;
    const action = (label: string, icon: IconNode, act: () => unknown): HTMLElement =>
      button(label, () => void this.attempt(act), { icon, iconOnly: !deleted });
    const erase = action("Delete for good", Trash2, () => this.erase(entry));
    if (content instanceof Unreadable)
      return [action("Download it", Download, () => download(`${key}.json`, content.text)), erase];
    if (deleted) return [action("Restore", Undo2, () => this.restore(entry)), erase];
    const copy = action("Duplicate", Copy, () => worlds.add(content, `${name} copy`, { foreign }));
    const discard = action("Delete", Trash2, () => this.delete(entry));
    if (!isOwnWorld(key)) return isRoom(key) ? [discard, copy] : [copy];
    return [action("Rename", Pencil, () => this.rename(entry)), discard, copy];
  }

  private async rename({ key, name: old }: Entry): Promise<void> {
    const isTaken = (name: string): boolean =>
      this.entries.some((other) => other.key !== key && !other.deleted && other.name === name);
    const name = await askText("New name", old, "Rename it", (answer) =>
      isTaken(answer) ? "Another world has that name." : checkName(answer),
    );
    if (name !== undefined) await this.app.library.amend(key, { name });
  }

  private async delete(entry: Entry): Promise<void> {
    await this.app.library.amend(entry.key, { deleted: Date.now() });
    if (entry.key === this.app.placeKey) location.replace(SANDBOX_ADDRESS);
    const undo = button("Take it back", () => void this.attempt(() => this.restore(entry)), {
      className: "link",
    });
    this.outcome.replaceChildren(`“${entry.name}” is deleted. `, undo);
    undo.focus();
  }

  private restore({ key }: Entry): Promise<void> {
    return this.app.library.amend(key, { deleted: undefined });
  }

  private async erase({ key, name }: Entry): Promise<void> {
    if (
      await confirmAction(`Delete “${name}” for good?`, "This cannot be taken back.", "Delete it")
    )
      await this.app.library.worlds.shelf.erase(key);
  }

  private async attempt(act: () => unknown): Promise<void> {
    this.outcome.replaceChildren();
    try {
      await act();
    } catch (error) {
      this.outcome.replaceChildren(`That did not work: ${(error as Error).message}`);
    }
    await this.refresh();
    if (this.element?.open && !this.element.contains(document.activeElement)) this.search.focus();
  }
}

function describe({ world }: Work, time: number | undefined, event: string): string {
  const count = (number: number, noun: string): string =>
    `${number} ${noun}${number === 1 ? "" : "s"}`;
  const parts = [
    count(Object.keys(world.files).length, "file"),
    count(world.entities.length, "thing"),
  ];
  const style = { dateStyle: "medium", timeStyle: "short" } as const;
  if (time) parts.push(`${event} ${new Date(time).toLocaleString(undefined, style)}`);
  return parts.join(" · ");
}
