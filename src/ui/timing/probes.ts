import type { Entity } from "../../world/entity";
import type { App } from "../app";

const LEAST_PANEL_HEIGHT = 240;

export function isProbed({ probes }: Entity, port: string): boolean {
  return probes?.includes(port) ?? false;
}

/** Adds the port with that name to the timing diagram and shows it, or takes the port out. */
export function toggleProbe(app: App, entity: Entity, port: string): void {
  const isOn = !isProbed(entity, port);
  app.simulation.send({ type: "probe", key: entity.key, port, isOn });
  if (isOn) app.panelRequested.emit("Timing", LEAST_PANEL_HEIGHT);
}
