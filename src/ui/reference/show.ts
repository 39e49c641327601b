import type { App } from "../app";
import { Signal } from "../signal";

/** The name last asked for. It waits here, as the panel may still be loading. */
export const request = { name: "", made: new Signal() };

/**
 * Opens the reference at `print`, `timer.create`, `Vector:dot`, `hook think`, a library or a type.
 * Anything else is searched for.
 */
export function showReference(app: App, name: string): void {
  request.name = name;
  app.panelRequested.emit("Reference");
  request.made.emit();
}
