// The inspector's controls for an entity's ports, and for the wires into it.

import type GUI from "lil-gui";
import { Activity } from "lucide";
import { labelOf, outputsOf, sourceOf, type Entities, type Entity } from "../../world/entity";
import { formatPortValue } from "../../world/port-text";
import { portNamed, portTypeLabel, type PortType } from "../../world/ports";
import type { App } from "../app";
import { button } from "../dom";
import { isProbed, toggleProbe } from "../timing/probes";
import { field } from "./fields";

/** In a large world, an input's list offers only this many things: the nearest. */
const MAX_SOURCES = 200;

export function addPorts(app: App, entity: Entity, gui: GUI, { isReadOnly = false } = {}): void {
  const { simulation, hops } = app;
  for (const [side, title] of [
    ["inputs", "Inputs"],
    ["outputs", "Outputs"],
  ] as const) {
    const folder = entity[side].length > 0 ? gui.addFolder(title) : gui;
    for (const { name, type } of entity[side]) {
      const isFree =
        !isReadOnly && side === "inputs" && !sourceOf(simulation.entities, entity, name);
      const read = (): string => {
        const port = portNamed(entity[side], name);
        return port ? formatPortValue(hops.shownValue(entity, port)) : "";
      };
      const write = (text: string): void =>
        simulation.send({ type: "setInput", key: entity.key, input: name, text });
      const row = field(folder, name, read, isFree ? write : undefined).domElement;
      row.title = portTypeLabel(type);
      if (!isReadOnly) row.append(probeButton(app, entity, name));
    }
  }
}

function probeButton(app: App, entity: Entity, port: string): HTMLElement {
  const toggle = button(`Probe ${port}`, () => toggleProbe(app, entity, port), {
    icon: Activity,
    iconOnly: true,
    className: "probe",
    title: "Show in the timing diagram",
  });
  toggle.ariaPressed = String(isProbed(entity, port));
  return toggle;
}

/** What the entity's inputs can be wired to from the inspector, in the order of the world. */
export function sourcesFor(entities: Entities, entity: Entity): Entity[] {
  const all = [...entities.values()].filter(({ type }) => type !== "player");
  if (all.length <= MAX_SOURCES) return all;
  const [x, y, z] = entity.pos;
  const distances = Float64Array.from(all, ({ pos }) =>
    Math.hypot(pos[0] - x, pos[1] - y, pos[2] - z),
  );
  const reach = distances.toSorted()[MAX_SOURCES - 1];
  const near = all.filter((_, index) => distances[index] <= reach).slice(0, MAX_SOURCES);
  return [...new Set([...near, ...entity.wires.flatMap(({ from }) => entities.get(from) ?? [])])];
}

export function addWires(
  { simulation }: App,
  entity: Entity,
  sources: Entity[],
  folder: GUI,
): void {
  const { entities } = simulation;
  for (const { name, type } of entity.inputs) {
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
    field(folder, `${name} from`, read, write, optionsOfType(sources, type));
  }
}

function optionsOfType(sources: Entity[], type: PortType): Record<string, string> {
  const options: Record<string, string> = { "not wired": "" };
  for (const source of sources) {
    for (const { name } of outputsOf(source).filter((output) => output.type === type)) {
      const label = `${labelOf(source)}: ${name}`;
      options[label in options ? `${label} (${source.key})` : label] = `${source.key}.${name}`;
    }
  }
  return options;
}
