import {
  Activity,
  Copy,
  ImageDown,
  Maximize,
  Pencil,
  Trash2,
  ZoomIn,
  ZoomOut,
  type IconNode,
} from "lucide";
import type { App } from "../app";
import { button, h, setText } from "../dom";
import "../styles/schematic.css";
import { byDevice } from "../touch";
import { Canvas } from "./canvas";
import type { Editor } from "./editor";
import { ZOOM_STEP } from "./keyboard";
import { createPalette } from "./palette";
import { saveSvg } from "./save-svg";

const EMPTY =
  "There is no circuit yet. Add a button, a gate and an indicator from above, then drag from port to port to wire them.";
const POINTER_HINT =
  "Drag from port to port to wire. Click a button to press it. Shift-drag selects.";
const TOUCH_HINT = "Drag from port to port to wire. Tap a button to press it. Pinch to zoom.";
const KEYBOARD_HINT = "Arrows move. Enter selects or wires, Space presses, P probes, F2 renames.";
const MESSAGE_MILLISECONDS = 8000;

export function createSchematicPanel(app: App): HTMLElement {
  const canvas = new Canvas(app);
  const { editor, camera, frame } = canvas;
  const tool = (label: string, icon: IconNode, action: () => unknown): HTMLButtonElement =>
    button(label, action, { icon, iconOnly: true });
  const forParts = [
    tool("Rename", Pencil, () => editor.rename()),
    tool("Duplicate", Copy, () => editor.duplicate()),
  ];
  const forAnything = [
    tool("Probe", Activity, () => editor.probe()),
    tool("Delete", Trash2, () => editor.remove()),
  ];
  const forView = [
    tool("Zoom out", ZoomOut, () => camera.magnify(1 / ZOOM_STEP)),
    tool("Zoom in", ZoomIn, () => camera.magnify(ZOOM_STEP)),
    tool("Fit", Maximize, () => camera.fit()),
    tool("Save as SVG", ImageDown, () => saveSvg(editor.sheet)),
  ];
  const notice = h("p", { className: "empty" }, "Laying out the circuit…");
  const extent = h("p", { className: "extent", hidden: true });

  canvas.refreshed.listen(() => {
    const kind = editor.subject?.kind;
    for (const element of forParts) element.toggleAttribute("disabled", kind !== "part");
    for (const element of forAnything) element.toggleAttribute("disabled", !kind);
  });
  canvas.arranged.listen(({ parts, total }) => {
    setText(notice, EMPTY);
    notice.hidden = total > 0;
    extent.hidden = parts.length === total;
    const share = `${parts.length} of ${total.toLocaleString("en")} parts`;
    setText(
      extent,
      `Showing ${share}, around the selection. Select a part marked » to go on from it.`,
    );
  });

  const toolbar = (ariaLabel: string, ...tools: HTMLElement[]): HTMLElement =>
    h("div", { role: "toolbar", ariaLabel }, ...tools);
  return h(
    "section",
    { className: "panel schematic", ariaLabel: "Schematic" },
    h("header", {}, createPalette(app), toolbar("Edit", ...forParts, ...forAnything)),
    extent,
    h("div", { className: "stage" }, frame, notice),
    h("footer", {}, createStatus(editor), toolbar("View", ...forView)),
  );
}

/** Says what has just happened, and otherwise what can be done. */
function createStatus(editor: Editor): HTMLElement {
  const message = h("span", { role: "status" });
  let timer: ReturnType<typeof setTimeout> | undefined;
  editor.said.listen((text, isRefusal = false) => {
    message.textContent = text;
    message.classList.toggle("refusal", isRefusal);
    clearTimeout(timer);
    if (!editor.start) timer = setTimeout(() => setText(message, ""), MESSAGE_MILLISECONDS);
  });
  return h(
    "p",
    {},
    message,
    h("span", { className: "for-pointer" }, byDevice(POINTER_HINT, TOUCH_HINT)),
    h("span", { className: "for-keyboard" }, KEYBOARD_HINT),
  );
}
