// What the File menu does.

import { formatWorld, WORLD_EXTENSION } from "../../files/world-file";
import type { App } from "../app";
import { blankWorld } from "../demo";
import { askText, choose, confirmAction } from "../dialogs";
import { download, h } from "../dom";
import { addressOf, fileNameFor, MAX_NAME_LENGTH } from "./records";

export function checkName(name: string): string | undefined {
  if (name === "") return "Give it a name.";
  return name.length > MAX_NAME_LENGTH ? `Use at most ${MAX_NAME_LENGTH} characters.` : undefined;
}

export async function newWorld({ library }: App): Promise<void> {
  const name = await askText("Name of the new world", "My world", "Create", checkName);
  if (name !== undefined) await library.openAsNew(blankWorld(), name);
}

export async function newCircuit({ library, panelRequested }: App): Promise<void> {
  const name = await askText("Name of the new circuit", "My circuit", "Create", checkName);
  if (name === undefined) return;
  await library.openAsNew({ files: {}, entities: [], wires: [] }, name);
  panelRequested.emit("Schematic");
}

export function downloadOpenWorld({ library, work }: App): void {
  download(fileNameFor(library.place?.name ?? "") + WORLD_EXTENSION, formatWorld(work.world));
}

export async function resetWorld(app: App): Promise<void> {
  const { library } = app;
  const { autosave, place } = library;
  if (!place) return;
  if (place.worker) {
    const text = "A room cannot be reset. To clear your own things, select and delete them.";
    return library.notices.show("outcome", { text });
  }
  const { name, isUnsaved } = place;
  const consequence = isUnsaved
    ? "What you have changed here is not kept."
    : "It starts afresh. A copy of it as it is now is kept under Worlds.";
  if (!(await confirmAction(`Reset “${name}”?`, consequence, "Reset it"))) return;
  if (isUnsaved) return app.openWorld(app.fresh.world);

  const foreign = library.isForeign;
  const copy = await library.worlds.add(app.work, `${name} (before reset)`, { foreign });
  if (library.place?.key !== place.key) return;
  app.openWorld(app.fresh.world);
  library.notices.show("branch", {
    text: `What was here is kept as “${copy.name}”.`,
    actions: { "Open the copy": () => (location.hash = addressOf(copy.key)) },
  });
  await autosave.save(true);
}

export function showLibrary(app: App): Promise<void> {
  return attempt(app, "Your worlds cannot be shown", async () => {
    const { showLibraryDialog } = await import("./library-dialog");
    await showLibraryDialog(app);
  });
}

export function exportEverything(app: App): Promise<void> {
  return attempt(app, "The export failed", async () => {
    const { exportLibrary } = await import("./export");
    await app.library.autosave.save();
    const { zip, warnings } = await exportLibrary(app.library.worlds);
    download(`wirefall-${new Date().toISOString().slice(0, 10)}.zip`, zip);
    if (warnings.length > 0)
      app.library.notices.show("outcome", { text: warnings.join(" "), isWarning: true });
  });
}

export function chooseExport(app: App): void {
  const picker = h("input", { type: "file", accept: ".zip" });
  picker.onchange = () => picker.files?.[0] && void importExport(app, picker.files[0]);
  picker.click();
}

export function importExport(app: App, file: File): Promise<void> {
  const { library } = app;
  return attempt(app, `Cannot import ${file.name}`, async () => {
    const { importLibrary, readExportFile } = await import("./import");
    const contents = await readExportFile(file);
    const isOwn = await choose(
      `Whose export is ${file.name}? Nothing of yours is replaced.`,
      [
        { label: "Someone else’s", detail: "Add only its worlds, marked as foreign", value: false },
        { label: "My own", detail: "Add everything. Chips keep their permissions", value: true },
      ],
      { clientX: innerWidth / 3, clientY: innerHeight / 3 },
    );
    if (isOwn === undefined) return;
    await library.autosave.save();
    const report = await importLibrary(library.worlds, contents, isOwn);
    await library.follow();
    library.notices.show("outcome", {
      text: report.join(" "),
      actions: { "Show my worlds": () => showLibrary(app) },
    });
  });
}

async function attempt({ library }: App, failure: string, act: () => Promise<void>): Promise<void> {
  library.notices.hide("outcome");
  await act().catch(({ message }: Error) =>
    library.notices.show("outcome", { text: `${failure}: ${message}`, isWarning: true }),
  );
}
