// Which values mean nothing, because they come from a feedback loop that oscillates.

import type { Entity } from "../world/entity";
import { gateOf } from "../world/gates";
import { portNamed, type Port } from "../world/ports";
import type { Wiring } from "../world/wiring";
import type { World } from "../world/world";

/**
 * The ports that `loops` reach, short of a gate that ignores them, as an And with a 0 does.
 * Watching the values would not do: a loop may flip evenly, and look steady between ticks.
 */
export function shakenPorts(world: World, loops: Entity[]): Set<Port> {
  const { wiring } = world;
  const shaken = new Set<Port>();
  const sources = new Set(loops);
  for (const source of sources) {
    for (const port of source.outputs) shaken.add(port);
    for (const { target, port } of source.outputs.flatMap((output) =>
      fedBy(wiring, source, output),
    )) {
      shaken.add(port);
      if (!sources.has(target) && !ignores(world, target, shaken)) sources.add(target);
    }
  }
  return shaken;
}

/** The inputs that an output's wires lead to. */
export function fedBy(
  wiring: Wiring,
  source: Entity,
  output: Port,
): { target: Entity; port: Port }[] {
  return wiring.connectionsFrom(source.id).flatMap(({ target, wire }) => {
    const port = wire.output === output.name ? portNamed(target.inputs, wire.input) : undefined;
    return port?.type === output.type ? { target, port } : [];
  });
}

/** Whether it is a plain gate whose result is the same with 0 or 1 on each shaken input. */
function ignores({ wiring, gateServices }: World, entity: Entity, shaken: Set<Port>): boolean {
  const gate = gateOf(entity);
  if (!gate || gate.hasState || gate.isTimed) return false;
  const ports = gate.leastOperands ? wiring.fedInputsOf(entity) : entity.inputs;
  if (ports.some(({ type }) => type !== "normal")) return false;

  const padding = Array<number>(Math.max((gate.leastOperands ?? 0) - ports.length, 0)).fill(0);
  const { compute } = gate.start({ ...gateServices(entity), now: () => 0, recompute() {} });
  const unknown = ports.filter((port) => shaken.has(port));
  const results = Array.from({ length: 2 ** unknown.length }, (_, bits) => {
    const operands = ports.map((port) =>
      shaken.has(port) ? (bits >> unknown.indexOf(port)) & 1 : port.value,
    );
    return JSON.stringify(compute(...([...operands, ...padding] as never[])));
  });
  return new Set(results).size === 1;
}
