import type { App } from "../app";
import { VERSION_LOCK, type Installed } from "./versions";

const CHECK_INTERVAL = 60 * 60 * 1000;

/** There is none in development, on an insecure host, or in a sandboxed frame. */
function serviceWorkers(): ServiceWorkerContainer | undefined {
  return import.meta.env.PROD && origin !== "null" ? navigator.serviceWorker : undefined;
}

/** Keeps the files of this page's version in the cache while it is open. `script` is its entry. */
export function holdVersion(script: string): void {
  if (!serviceWorkers()) return;
  navigator.locks
    .request(VERSION_LOCK + script, { mode: "shared" }, () => new Promise(() => {}))
    .catch(() => {});
}

/** Stores the whole app, once the first world runs, and looks for newer ones from then on. */
export async function keepOffline({ simulation }: App): Promise<void> {
  await simulation.whenReady();
  // Without a network, or where the browser refuses, the app works as it is.
  const check = (): void =>
    void serviceWorkers()
      ?.register("sw.js")
      .then((registration) => registration.update())
      .catch(() => {});
  check();
  setInterval(check, CHECK_INTERVAL);
  addEventListener("online", check);
}

/** Says so when a version other than that of `script` has been stored. */
export function offerUpdates({ library }: App, script: string): void {
  const update = async (): Promise<void> => {
    await library.autosave.save();
    location.reload();
  };
  serviceWorkers()?.addEventListener("message", ({ data }: MessageEvent<Installed>) => {
    if (data.files.includes(script)) return void library.notices.hide("update");
    library.notices.show("update", {
      text: "A new version of Wirefall is ready.",
      actions: { "Save and update": update },
    });
  });
}
