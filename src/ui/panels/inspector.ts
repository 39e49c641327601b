import GUI from "lil-gui";
import { deviceOf } from "../../world/devices";
import { labelOf, outputsOf, sourceOf, type Entity } from "../../world/entity";
import type { Vec3 } from "../../world/geometry";
import { formatPortValue, parsePortValue } from "../../world/port-text";
import { portNamed, portTypeLabel } from "../../world/ports";
import type { App } from "../app";
import { h } from "../dom";
import { addSettings } from "./device-settings";
import { action, field, refreshFields } from "./fields";

const REFRESH_INTERVAL = 100;
const QUOTA_FACTORS = { "as in the game": 1, "2 times": 2, "10 times": 10, none: Infinity };

export function createInspectorPanel(app: App): HTMLElement {
  const empty = h("p", { className: "empty" }, "Click something in the world to inspect it.");
  const panel = h("section", { className: "panel inspector", ariaLabel: "Inspector" }, empty);
  let shown: { entity: Entity; shape: string; gui: GUI } | undefined;

  setInterval(() => {
    const entity = app.selected;
    const shape = entity && shapeOf(app, entity);
    if (shown && shown.entity === entity && shown.shape === shape) return refreshFields(shown.gui);
    const scroll = shown?.entity === entity ? panel.scrollTop : 0;
    shown?.gui.destroy();
    shown = entity && shape ? { entity, shape, gui: inspect(app, entity, panel) } : undefined;
    empty.hidden = shown !== undefined;
    panel.scrollTop = scroll;
  }, REFRESH_INTERVAL);
  return panel;
}

/** All that decides which controls there are. They are built again when it changes. */
function shapeOf({ simulation, workspace }: App, entity: Entity): string {
  const ports = ({ inputs, outputs }: Entity): string[] =>
    [...inputs, ...outputs].map(({ name, type }) => name + type);
  const everything = [...simulation.entities.values()].map((other) => [
    other.key,
    labelOf(other),
    ports(other),
  ]);
  return JSON.stringify([
    entity.type,
    entity.wires,
    entity.settings.link,
    [...workspace.files.keys()],
    everything,
  ]);
}

function inspect(app: App, entity: Entity, container: HTMLElement): GUI {
  const { simulation } = app;
  const { key } = entity;
  const gui = new GUI({
    container,
    title: `${labelOf(entity)} · ${deviceOf(entity)?.label ?? "Player"}`,
  });
  if (entity.chip) addCpu(app, entity, gui);
  addPorts(app, entity, gui);
  addSettings(app, entity, gui);
  if (entity.inputs.length > 0) addWires(app, entity, gui.addFolder("Wires"));

  const object = gui.addFolder("Object");
  for (const [name, part] of [
    ["Position", "pos"],
    ["Angles", "ang"],
  ] as const) {
    const read = (): string => entity[part].map((number) => Math.round(number * 10) / 10).join(" ");
    field(object, name, read, (text) =>
      simulation.attempt(() => {
        const { vector } = parsePortValue("vector", text) as { vector: Vec3 };
        simulation.send({ type: "place", key, pose: { [part]: vector } });
      }),
    );
  }
  if (entity.type === "player") return gui;
  field(
    object,
    "Name",
    () => entity.name,
    (name) => simulation.send({ type: "rename", key, name }),
  );
  field(
    object,
    "Frozen",
    () => entity.frozen,
    (frozen) => simulation.send({ type: "freeze", key, frozen }),
  );
  action(object, "Delete", () => simulation.send({ type: "remove", key }));
  return gui;
}

function addCpu({ simulation }: App, entity: Entity, gui: GUI): void {
  field(gui, "CPU", () => {
    const uses = simulation.reports.filter((use) => use.entity === entity.id);
    const parts = uses.map(({ realm, average, limit }) => {
      const share = `${(average * 1e6).toFixed(0)} µs (${Math.round((100 * average) / limit)}%)`;
      return uses.length > 1 ? `${realm} ${share}` : share;
    });
    return entity.chip?.failed ? "stopped by an error" : parts.join(", ") || "not running";
  });
  field(
    gui,
    "CPU quota",
    () => entity.quotaFactor ?? 1,
    (factor) => simulation.send({ type: "quota", key: entity.key, factor }),
    QUOTA_FACTORS,
  );
}

function addPorts({ simulation }: App, entity: Entity, gui: GUI): void {
  for (const [side, title] of [
    ["inputs", "Inputs"],
    ["outputs", "Outputs"],
  ] as const) {
    const folder = entity[side].length > 0 ? gui.addFolder(title) : gui;
    for (const { name, type } of entity[side]) {
      const isFree = side === "inputs" && !sourceOf(simulation.entities, entity, name);
      const read = (): string => formatPortValue(portNamed(entity[side], name)?.value ?? "");
      const write = (text: string): void =>
        simulation.send({ type: "setInput", key: entity.key, input: name, text });
      field(folder, name, read, isFree ? write : undefined).domElement.title = portTypeLabel(type);
    }
  }
}

function addWires({ simulation }: App, entity: Entity, folder: GUI): void {
  const { entities } = simulation;
  for (const { name, type } of entity.inputs) {
    const options: Record<string, string> = { "not wired": "" };
    for (const source of entities.values()) {
      for (const output of source.type === "player" ? [] : outputsOf(source)) {
        const label = `${labelOf(source)}: ${output.name}`;
        if (output.type === type)
          options[label in options ? `${label} (${source.key})` : label] =
            `${source.key}.${output.name}`;
      }
    }
    const read = (): string => {
      const wire = sourceOf(entities, entity, name);
      return wire ? `${entities.get(wire.from)?.key}.${wire.output}` : "";
    };
    const write = (from: string): void =>
      simulation.send(
        from
          ? { type: "wire", wire: { from, to: `${entity.key}.${name}` } }
          : { type: "unwire", key: entity.key, input: name },
      );
    field(folder, `${name} from`, read, write, options);
  }
}
