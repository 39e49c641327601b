import { Download, FolderOpen, RotateCcw } from "lucide";
import { formatWorld, WORLD_EXTENSION } from "../files/world-file";
import type { App } from "./app";
import { demoWorld } from "./demo";
import { button, download, h, setText } from "./dom";
import { openFiles, replaceWorld } from "./open-files";

export function createHeader(app: App): {
  element: HTMLElement;
  showSaved: (error?: Error) => void;
} {
  const picker = h("input", { type: "file", multiple: true, hidden: true });
  picker.onchange = async () => {
    await openFiles(app, [...(picker.files ?? [])]);
    picker.value = "";
  };
  const status = h("span", { className: "save-status", role: "status" });

  const element = h(
    "header",
    {},
    h("h1", {}, h("img", { src: "icon.svg", alt: "" }), "Wirefall"),
    status,
    picker,
    button("Open", () => picker.click(), { icon: FolderOpen, title: "Open chips or a world" }),
    button("Download", () => download(`world${WORLD_EXTENSION}`, formatWorld(app.work.world)), {
      icon: Download,
      title: "Download this world and its code",
    }),
    button("Reset", () => void replaceWorld(app, demoWorld(), "the demo"), {
      icon: RotateCcw,
      title: "Go back to the demo world",
    }),
  );

  const showSaved = (error?: Error): void => {
    status.classList.toggle("failed", error !== undefined);
    setText(
      status,
      error ? `Not saved (${error.name}). Download your work.` : "Saved in this browser",
    );
  };
  return { element, showSaved };
}
