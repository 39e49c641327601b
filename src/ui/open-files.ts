import type { App } from "./app";
import { h } from "./dom";
import { droppedFiles, type Chosen } from "./marking/choose-files";

function openFiles(app: App, files: File[]): Promise<void> {
  const entries = files.map((file) => [file.webkitRelativePath || file.name, file] as const);
  return open(app, Promise.resolve(new Map(entries)));
}

const picker = h("input", { type: "file", multiple: true, hidden: true });

/** The hidden input that `chooseFiles` works. */
export function filePicker(app: App): HTMLElement {
  picker.onchange = async () => {
    await openFiles(app, [...(picker.files ?? [])]);
    picker.value = "";
  };
  return picker;
}

export const chooseFiles = (): void => picker.click();

export function chooseFolder(app: App): void {
  const input = h("input", { type: "file", webkitdirectory: true });
  input.onchange = () => void openFiles(app, [...(input.files ?? [])]);
  input.click();
}

/** Opens what is dropped anywhere on the page, but for a panel that has its own use for files. */
export function acceptDrops(app: App): void {
  const onDrag = (event: DragEvent): void => {
    const { dataTransfer, target, type } = event;
    if (!dataTransfer?.types.includes("Files")) return;
    const isOurs = !(target instanceof Element && target.closest(".marking"));
    document.body.classList.toggle("receiving-files", isOurs && type === "dragover");
    if (!isOurs) return;
    event.preventDefault();
    event.stopPropagation();
    if (type === "drop") void open(app, droppedFiles(dataTransfer));
  };
  // Captured, or the editor would paste a dropped file in.
  for (const type of ["dragover", "dragleave", "drop"] as const)
    addEventListener(type, onDrag, { capture: true });
}

async function open(app: App, chosen: Promise<Chosen>): Promise<void> {
  const faults = await Promise.all([chosen, import("./sharing/receive")]).then(
    ([files, { receiveFiles }]) => receiveFiles(app, files),
    ({ message }: Error) => [`Cannot open those files: ${message}`],
  );
  // Last, as opening a world clears the console.
  for (const fault of faults) app.simulation.tell("refusal", fault);
  if (faults.length > 0) app.panelRequested.emit("Console");
}
