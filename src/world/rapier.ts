import type RAPIER from "@dimforge/rapier3d-compat";

/** The physics engine. It is several megabytes, so it is absent until `loadPhysics` has fetched it. */
export let rapier: typeof RAPIER;

let loading: Promise<void> | undefined;

/** Must have resolved before a world is made. */
export function loadPhysics(): Promise<void> {
  return (loading ??= import("@dimforge/rapier3d-compat").then(async ({ default: engine }) => {
    await engine.init();
    rapier = engine;
  }));
}
