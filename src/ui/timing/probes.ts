import { terminalsOf } from "../../lab/terminals";
import type { Entity } from "../../world/entity";
import { isProbed } from "../../world/probes";
import type { App } from "../app";
import type { ProbeCommand } from "./probe-keeper";

export { isProbed };

const LEAST_PANEL_HEIGHT = 240;
const NOTHING_NAMED = "Nothing to probe: name some buttons and indicators in the inspector first.";

export function showTiming(app: App): void {
  app.panelRequested.emit("Timing", LEAST_PANEL_HEIGHT);
}

/** Adds the port with that name to the timing diagram and shows it, or takes the port out. */
export function toggleProbe(app: App, entity: Entity, port: string): void {
  const isOn = !isProbed(entity, port);
  app.recording.keeper.send({ type: "probe", key: entity.key, port, isOn });
  if (isOn) showTiming(app);
}

/** The ports that test vectors could name, and every chip's if there are none. */
export function probeNamedPorts(app: App): void {
  const { entities } = app.simulation;
  const terminals = terminalsOf(entities).filter(({ entity }) => entity.type !== "seven_segment");
  const chipPorts = [...entities.values()]
    .filter(({ chip }) => chip)
    .flatMap((entity) => [...entity.inputs, ...entity.outputs].map((port) => ({ entity, port })));
  const commands = (terminals.length > 0 ? terminals : chipPorts).map(
    ({ entity, port }): ProbeCommand => ({
      type: "probe",
      key: entity.key,
      port: port.name,
      isOn: true,
    }),
  );
  if (commands.length === 0) {
    app.simulation.tell("notice", NOTHING_NAMED);
    return app.panelRequested.emit("Console");
  }
  app.recording.keeper.send(...commands);
  showTiming(app);
}
