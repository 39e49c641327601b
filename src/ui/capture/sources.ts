import { labelOf } from "../../world/entity";
import type { App } from "../app";
import { h } from "../dom";

/** Something whose picture can be taken. */
export interface Source {
  label: string;
  /** Of the files that are saved from it. */
  stem: string;
  canvas: HTMLCanvasElement;
  /** Calls `read` in each frame, while `canvas` can be read, until the result is called. */
  watch(read: () => void): () => void;
}

/** The 3D view, and the screen that the Screen panel shows, where there are such. */
export function sourcesOf(app: App): Source[] {
  const { view, preview } = app;
  const world: Source | undefined = view && {
    label: "3D view",
    stem: "wirefall-world",
    canvas: view.canvas,
    watch(read) {
      app.panelRequested.emit("World");
      // Behind another tab, the canvas has shrunk to nothing.
      const readIfShown = (): void => {
        if (view.canvas.width > devicePixelRatio * 2) read();
      };
      view.readers.add(readIfShown);
      return () => view.readers.delete(readIfShown);
    },
  };
  const screen: Source | undefined = preview && {
    label: `Screen: ${labelOf(preview.screen)}`,
    stem: "wirefall-screen",
    canvas: preview.canvas,
    watch: eachFrame,
  };
  return [world, screen].filter((source) => source !== undefined);
}

function eachFrame(read: () => void): () => void {
  let request = requestAnimationFrame(function next() {
    request = requestAnimationFrame(next);
    read();
  });
  return () => cancelAnimationFrame(request);
}

/** An opaque copy of a source, which follows it until `stop`. */
export interface Mirror {
  canvas: HTMLCanvasElement;
  stop: () => void;
}

/** Resolves with the first picture. Its size is kept: a source that is resized later is fitted in. */
export function mirrorOf(source: Source, longestSide = Infinity): Promise<Mirror> {
  const from = source.canvas;
  const fit = (width: number, height: number): number[] => {
    const scale = Math.min(width / from.width, height / from.height, 1);
    return [Math.round(from.width * scale), Math.round(from.height * scale)];
  };
  let canvas: HTMLCanvasElement | undefined;
  return new Promise((resolve) => {
    const stop = source.watch(() => {
      if (!canvas) {
        const [width, height] = fit(longestSide, longestSide);
        canvas = h("canvas", { width, height });
        resolve({ canvas, stop });
      }
      const context = canvas.getContext("2d") as CanvasRenderingContext2D;
      const [width, height] = fit(canvas.width, canvas.height);
      const [left, top] = [(canvas.width - width) / 2, (canvas.height - height) / 2];
      context.fillRect(0, 0, canvas.width, canvas.height);
      context.drawImage(from, left, top, width, height);
    });
  });
}
