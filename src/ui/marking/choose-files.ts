import type { IconNode } from "lucide";
import { button, h } from "../dom";

/** Files by their paths, with "/" between folders. */
export type Chosen = Map<string, File>;

/** A button that asks for files, and the hidden input that it works. */
export function chooser(
  label: string,
  icon: IconNode,
  properties: Partial<Pick<HTMLInputElement, "accept" | "multiple" | "webkitdirectory">>,
  use: (files: Chosen) => void,
): HTMLElement[] {
  const input = h("input", { type: "file", hidden: true, ...properties });
  input.onchange = () => {
    const files = [...(input.files ?? [])];
    input.value = "";
    if (files.length > 0)
      use(new Map(files.map((file) => [file.webkitRelativePath || file.name, file])));
  };
  return [button(label, () => input.click(), { icon }), input];
}

/** Call it during the drop event, after which the browser takes the items away. */
export async function droppedFiles({ items }: DataTransfer): Promise<Chosen> {
  const dropped = [...items].map((item) => [item.webkitGetAsEntry(), item.getAsFile()] as const);
  const chosen: Chosen = new Map();
  for (const [entry, file] of dropped) {
    if (entry) await collect(entry, chosen);
    else if (file) chosen.set(file.name, file);
  }
  return chosen;
}

async function collect(entry: FileSystemEntry, chosen: Chosen): Promise<void> {
  if (entry.isFile) {
    const file = await new Promise<File>((...then) => (entry as FileSystemFileEntry).file(...then));
    return void chosen.set(entry.fullPath.slice(1), file);
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((...then) => reader.readEntries(...then));
    if (batch.length === 0) return;
    for (const inner of batch) await collect(inner, chosen);
  }
}
