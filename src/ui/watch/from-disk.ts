import { EditorState, StateField, type Extension } from "@codemirror/state";
import { showPanel, type Panel } from "@codemirror/view";
import type { App } from "../app";
import { h } from "../dom";

/** The watched folder: the key of its place, its name, and the files that came from it. */
export const disk = { placeKey: "", name: "", paths: new Set<string>() };

/** Says that a file comes from disk, and keeps it from edits that the next save would undo. */
export function markIfFromDisk(app: App, path: string): Extension {
  const check = (): boolean => app.placeKey === disk.placeKey && disk.paths.has(path);
  const isFromDisk = StateField.define({ create: check, update: check });
  const banner = (): Panel => ({
    top: true,
    dom: h(
      "p",
      { className: "from-disk" },
      h("strong", {}, `From disk: ${disk.name}/${path}.`),
      " Edit it there. Saving runs it again.",
    ),
  });
  return [
    isFromDisk,
    EditorState.readOnly.from(isFromDisk),
    showPanel.from(isFromDisk, (is) => (is ? banner : null)),
  ];
}
