import "../styles/loading.css";
import type { App } from "../app";
import { h } from "../dom";
import { hasWebGl } from "../has-webgl";
import { LATE_FILES_TAG, type LateFiles } from "./late-files";

/**
 * Shows in `panel` how much of the simulation and the view has come, until the first world runs.
 * Workers and modules report no progress, so their files are read here too. The browser's cache
 * makes that one download.
 */
export async function showProgress(
  { simulation, worldOpened }: App,
  panel: Element,
): Promise<void> {
  await worldOpened.next();
  const files = lateFiles();
  const max = files.reduce((sum, [, size]) => sum + size, 0);
  const bar = h("progress", { max, value: 0 });
  const element = h("label", { className: "loading" }, "Loading the world…", bar);
  panel.append(element);
  await Promise.race([
    simulation.failedToLoad.next(),
    Promise.allSettled([
      simulation.whenReady(),
      ...files.map(([path]) => download(path, (bytes) => (bar.value += bytes))),
    ]),
  ]);
  element.remove();
}

/** The development server lists none. */
function lateFiles(): [path: string, size: number][] {
  const tag = document.querySelector<HTMLMetaElement>(`meta[name="${LATE_FILES_TAG}"]`);
  if (!tag) return [];
  const { simulation, view } = JSON.parse(tag.content) as LateFiles;
  return Object.entries({ ...simulation, ...(hasWebGl() && view) });
}

async function download(path: string, count: (bytes: number) => unknown): Promise<void> {
  const { body } = await fetch(path);
  await body?.pipeTo(new WritableStream<Uint8Array>({ write: ({ length }) => void count(length) }));
}
