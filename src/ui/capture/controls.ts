import "../styles/capture.css";
import { Camera, Video } from "lucide";
import type { App } from "../app";
import { button, download, h } from "../dom";
import { clipRefusal, MAX_CLIP_SECONDS, recordClip } from "./clip";
import { mirrorOf, sourcesOf, type Source } from "./sources";

/** The Share dialog's part for screenshots and clips. `close` closes the dialog. */
export function createCaptureControls(app: App, close: () => void): HTMLElement {
  const sources = sourcesOf(app);
  const options = sources.map(({ label }) => new Option(label));
  const choice = h("select", { ariaLabel: "Picture of", hidden: options.length === 0 }, ...options);

  const save = (what: string, extension: string, make: (source: Source) => Promise<Blob>): void => {
    const source = sources[choice.selectedIndex];
    close();
    make(source).then(
      (file) => download(`${source.stem}.${extension}`, file),
      ({ message }: Error) =>
        app.simulation.tell("refusal", `The ${what} could not be made: ${message}.`),
    );
  };
  const screenshot = button("Save screenshot", () => save("screenshot", "png", takeScreenshot), {
    icon: Camera,
  });
  const clip = button("Record clip", () => save("clip", "webm", recordClip), {
    icon: Video,
    title: `Up to ${MAX_CLIP_SECONDS} seconds, without sound`,
  });
  const refusal = clipRefusal();
  screenshot.disabled = sources.length === 0;
  clip.disabled = screenshot.disabled || refusal !== undefined;

  const notes = [
    !app.view && "This browser has no WebGL, so there is no 3D view to picture.",
    sources.length === 0 && "Spawn a screen to picture that.",
    refusal,
  ].filter(Boolean);
  const note = notes.length > 0 && h("p", {}, notes.join(" "));
  return h("div", { className: "capture" }, choice, screenshot, clip, note);
}

async function takeScreenshot(source: Source): Promise<Blob> {
  const { canvas, stop } = await mirrorOf(source);
  stop();
  const file = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve, "image/png"));
  if (!file) throw new Error("the browser gave no picture");
  return file;
}
