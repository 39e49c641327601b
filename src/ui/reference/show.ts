import type { App } from "../app";

/** The name that is asked for. It waits here, as the panel may still be loading. */
export const request = { name: "" };

/**
 * Opens the reference at `print`, `timer.create`, `Vector:dot`, `hook think`, a library or a type.
 * Anything else is searched for.
 */
export function showReference(app: App, name: string): void {
  request.name = name;
  app.panelRequested.emit("Reference");
}
