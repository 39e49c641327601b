// Part of a world, cut out as a circuit of its own.

import { commandsToOpen } from "../files/open-world";
import type { WorldDocument } from "../files/world-file";
import { labelOf, outputNamed, type Entities, type Entity } from "../world/entity";
import { gateOf } from "../world/gates";
import { splitWireEnd, type EntitySpec, type WireSpec } from "../world/layout";
import type { Port } from "../world/ports";
import type { Circuit } from "./rig";

type Tap = NonNullable<Circuit["taps"]>[number];

interface End {
  entity: Entity;
  port: Port;
}

/**
 * Its inputs are its buttons, the number wires that enter it, and its free number inputs. Its
 * outputs are those that are free, that leave it, or that feed one of its displays.
 */
export function cutOut(world: WorldDocument, entities: Entities, selection: Entity[]): Circuit {
  const keys = new Set(selection.map(({ key }) => key));
  const specs = world.entities.filter(({ id }) => keys.has(id));
  const members = [...entities.values()].filter(({ key }) => specs.some(({ id }) => id === key));
  const isInside = (end: string): boolean => keys.has(splitWireEnd(end)[0]);
  const wires: WireSpec[] = world.wires.filter(({ from, to }) => isInside(from) && isInside(to));
  const nameOf = ({ entity, port }: End, ports: Port[]): string => {
    if (members.length === 1 && members[0] === entity) return port.name;
    return ports.length === 1 ? labelOf(entity) : `${labelOf(entity)}.${port.name}`;
  };

  const inputs = new Map<string, Tap>();
  const drivers: EntitySpec[] = [];
  const drive = (origin: string, name: string, { entity, port }: End): void => {
    const key = `input ${origin}`;
    if (!inputs.has(key)) {
      drivers.push({ id: key, type: "button" });
      inputs.set(key, { name, side: "input", key, port: "Out" });
    }
    wires.push({ from: `${key}.Out`, to: `${entity.key}.${port.name}` });
  };
  for (const entity of members) {
    if (entity.type === "button") {
      const { key } = entity;
      inputs.set(key, { name: labelOf(entity), side: "input", key, port: "Out" });
      continue;
    }
    for (const port of usedInputs(entity).filter(({ type }) => type === "normal")) {
      const wire = entity.wires.find(({ input }) => input === port.name);
      const source = wire && entities.get(wire.from);
      const output = source && outputNamed(source, wire.output);
      const own = { entity, port };
      if (!source || !output) {
        if (entity.outputs.length > 0) drive(`${entity.key} ${port.name}`, nameOf(own, []), own);
      } else if (members.length === 1 && entity.chip) {
        drive(port.name, port.name, own);
      } else if (!keys.has(source.key)) {
        const name = nameOf({ entity: source, port: output }, source.outputs);
        drive(`${source.key} ${output.name} out`, name, own);
      }
    }
  }

  const targets = new Map<string, Entity[]>();
  for (const target of entities.values()) {
    for (const { from, output } of target.wires)
      targets.set(`${from}.${output}`, [...(targets.get(`${from}.${output}`) ?? []), target]);
  }
  const outputs = members.flatMap((entity) =>
    entity.outputs.flatMap((port): Tap[] => {
      const fed = targets.get(`${entity.id}.${port.name}`) ?? [];
      const ends = fed.filter(({ key, outputs }) => !keys.has(key) || outputs.length === 0);
      const isSource = entity.type === "button" || entity.type === "constant";
      if (isSource || (fed.length > 0 && ends.length === 0)) return [];
      const shown = ends.find(({ type, name }) => type === "indicator" && name);
      const name = shown && !entity.chip ? shown.name : nameOf({ entity, port }, entity.outputs);
      return [{ name, side: "output", key: entity.key, port: port.name }];
    }),
  );

  const unlinked = specs.map((spec) =>
    keys.has(spec.link!) ? spec : { ...spec, link: undefined },
  );
  const commands = commandsToOpen({
    files: world.files,
    entities: [...drivers, ...unlinked],
    wires,
  });
  return { commands, taps: [...inputs.values(), ...outputs] };
}

/** A gate such as And has eight inputs, but counts only the wired ones, and at least two. */
function usedInputs({ inputs, wires, settings }: Entity): Port[] {
  const least = gateOf({ settings })?.leastOperands;
  if (least === undefined) return inputs;
  const isWired = ({ name }: Port): boolean => wires.some(({ input }) => input === name);
  const free = inputs.filter((port) => !isWired(port)).slice(0, Math.max(least - wires.length, 0));
  return inputs.filter((port) => isWired(port) || free.includes(port));
}
