import { announceNet, EVENTS } from "../api";
import { isChipKind, screensOf } from "../world/devices/chips";
import type { Entity } from "../world/entity";
import { clamp } from "../world/geometry";
import { splitWireEnd, type Layout, type WireSpec } from "../world/layout";
import { parsePortValue } from "../world/port-text";
import { portNamed } from "../world/ports";
import { Refusal } from "../world/refusal";
import { missingPort } from "../world/wiring";
import { launchChip } from "./launch";
import type { Command } from "./messages";
import type { Server } from "./server";

/** Carries out one player's command. Throws a Refusal that says why not. */
export function execute(server: Server, player: Entity, command: Command): void {
  const { world } = server;
  switch (command.type) {
    case "build":
      return build(server, player, command.layout);
    case "remove":
      return remove(server, world.find(command.key));
    case "place":
      return world.place(world.find(command.key), command.pose, command.isHeld);
    case "freeze":
      return world.setFrozen(world.find(command.key), command.frozen);
    case "rename":
      return world.touch(Object.assign(world.find(command.key), { name: command.name }));
    case "configure": {
      const entity = world.find(command.key);
      // A screen shows either its own code or another chip's.
      if (command.settings.link !== undefined) {
        server.stopInstance(entity.id);
        entity.chip = undefined;
        world.configure(entity, { main: undefined });
      }
      world.configure(entity, command.settings);
      return server.eachInstance((instance) => server.updateComponents(instance));
    }
    case "wire":
      return connect(server, command.wire, false);
    case "unwire":
      return world.wiring.disconnect(world.find(command.key), command.input);
    case "setInput": {
      const entity = world.find(command.key);
      const port = portNamed(entity.inputs, command.input);
      if (!port) throw missingPort(entity, "input", command.input);
      return world.wiring.deliver(entity, port, parsePortValue(port.type, command.text));
    }
    case "run":
      return launchChip(server, world.find(command.key), command.bundle, command.kind);
    case "use":
      return server.use(player, world.find(command.key), command.isPressed);
    case "point":
      return point(server, player, command.at);
    case "say":
      return server.say(player, command.text);
    case "steer": {
      const { stride, aim } = command;
      const walker = world.walkers.get(player);
      const pace = (key: number): number => clamp(key, -1, 1) || 0;
      if (walker)
        walker.stride = { ...stride, forward: pace(stride.forward), left: pace(stride.left) };
      return world.place(player, { ang: aim });
    }
    case "net": {
      const instance = server.instanceOf(command);
      return instance && announceNet(instance, command.message, player.id);
    }
    case "started": {
      const instance = server.instanceOf(command);
      return instance && EVENTS.clientInitialized.fire(instance, player.id);
    }
  }
}

/** One bad entity or wire is refused alone, and the rest is still built. */
function build(server: Server, player: Entity, { entities, wires }: Layout): void {
  for (const spec of entities) {
    server.attempt(player.id, () => {
      const { id } = server.world.spawn(spec, player.id);
      server.eachInstance((instance) => EVENTS.entityCreated.fire(instance, id));
    });
  }
  for (const wire of wires) server.attempt(player.id, () => connect(server, wire, true));
  if (entities.some(({ link }) => link !== undefined)) {
    server.eachInstance((instance) => server.updateComponents(instance));
  }
}

function remove(server: Server, entity: Entity): void {
  if (entity.type === "player") throw new Refusal("A player cannot be deleted.");
  const screens = screensOf(server.entities, entity).filter((screen) => screen !== entity);
  server.world.remove(entity);
  for (const screen of screens) server.world.configure(screen, { link: undefined });
  if (entity.settings.link) server.eachInstance((instance) => server.updateComponents(instance));
}

function connect({ world }: Server, wire: WireSpec, waitsForChips: boolean): void {
  const [[sourceKey, output], [targetKey, input]] = [wire.from, wire.to].map(splitWireEnd);
  const [source, target] = [world.find(sourceKey), world.find(targetKey)];
  const canWait = (entity: Entity): boolean => waitsForChips && isChipKind(entity.type);
  world.wiring.connect(source, output, target, input, canWait);
}

function point(
  server: Server,
  player: Entity,
  at: { key: string; x: number; y: number } | undefined,
): void {
  const screen = at && screensOf(server.entities, server.world.find(at.key)).at(0);
  if (at && !screen) throw new Refusal("There is no screen to point at.");
  player.pointer = screen && { screen: screen.id, x: at.x, y: at.y };
  server.world.touch(player);
}
