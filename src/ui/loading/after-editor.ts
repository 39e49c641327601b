import type { App } from "../app";

/**
 * Fetches what only a running world needs, once the first one's code is in the editor. It gives
 * nothing if that fails, which the page has then told the user.
 */
export function afterEditor<Part>(app: App, load: () => Promise<Part>): Promise<Part | undefined> {
  return app.worldOpened
    .next()
    .then(load)
    .catch((error) => void console.error(error));
}
