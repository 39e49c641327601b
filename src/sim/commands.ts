import { announceNet, EVENTS } from "../api";
import { isChipKind, displaysOf } from "../world/devices/chips";
import { labelOf, type Entity } from "../world/entity";
import { fasten, placeWhole, unfasten } from "../world/fastenings";
import { splitWireEnd, type Layout, type WireSpec } from "../world/layout";
import { allowedBy, PERMISSIONS } from "../world/permissions";
import { arrivalPose } from "../world/placement";
import { parsePortValue } from "../world/port-text";
import { portNamed } from "../world/ports";
import { withProbe } from "../world/probes";
import { Refusal } from "../world/refusal";
import { missingPort } from "../world/wiring";
import { duplicate } from "./edits/duplicate";
import { History } from "./edits/history";
import { moveFiles } from "./edits/move-files";
import { launchChip } from "./launch";
import type { Command } from "./messages";
import { control } from "./player-commands";
import type { Rules } from "./rules";
import type { Server } from "./server";
import { say } from "./talk";

/** Carries out one player's command. Throws a Refusal that says why not. */
export function execute(server: Server, player: Entity, command: Command, rules?: Rules): void {
  for (const admitted of rules?.admit(player.id, command) ?? [command])
    carryOut(server, player, admitted, rules);
}

function carryOut(server: Server, player: Entity, command: Command, rules?: Rules): void {
  const { world } = server;
  switch (command.type) {
    case "build":
      return build(server, player, command.layout);
    case "spawn": {
      const { spec, near } = command;
      return void world.spawn({ ...spec, ...arrivalPose(spec, near, world.entities) }, player.id);
    }
    case "duplicate":
      return duplicate(server, player, command, rules);
    case "edit":
      return historyOf(server, player).record(command.commands, () => {
        for (const part of command.commands)
          server.attempt(player.id, () => execute(server, player, part, rules));
      });
    case "undo":
    case "redo":
      return historyOf(server, player).travel(command.type);
    case "remove":
      return remove(server, world.find(command.key));
    case "place":
      return placeWhole(world, world.find(command.key), command.pose, command.isHeld);
    case "freeze":
      return world.setFrozen(world.find(command.key), command.frozen);
    case "rename":
      return world.touch(Object.assign(world.find(command.key), { name: command.name }));
    case "configure": {
      const entity = world.find(command.key);
      // A screen shows either its own code or another chip's.
      if (command.settings.link !== undefined) {
        server.stopChip(entity);
        server.bundles.delete(entity);
        world.configure(entity, { main: undefined });
      }
      world.configure(entity, command.settings);
      if ("link" in command.settings) server.updateAllLinks();
      return;
    }
    case "moveFiles":
      return moveFiles(server, player, command.move);
    case "wire":
      return world.wiring.edit(() => connect(server, command.wire, false));
    case "followHops":
      return world.wiring.followHops(command.isOn);
    case "profile":
      return server.setProfiling(command.isOn);
    case "unwire":
      return world.wiring.disconnect(world.find(command.key), command.input);
    case "constrain":
      return fasten(world, command.constraint, player.id);
    case "unconstrain":
      return unfasten(world, command.constraint);
    case "probe": {
      const entity = world.find(command.key);
      entity.probes = withProbe(entity.probes ?? [], command.port, command.isOn);
      return world.touch(entity);
    }
    case "setInput": {
      const entity = world.find(command.key);
      const port = portNamed(entity.inputs, command.input);
      if (!port) throw missingPort(entity, "input", command.input);
      return world.wiring.deliver(entity, port, parsePortValue(port.type, command.text));
    }
    case "run":
      return launchChip(server, world.find(command.key), command.bundle, command.kind);
    case "quota":
      if (!(command.factor >= 1)) throw new Refusal("The CPU quota can only be raised.");
      return world.touch(Object.assign(world.find(command.key), { quotaFactor: command.factor }));
    case "use":
      return server.use(player, world.find(command.key), command.isPressed);
    case "point":
      return point(server, player, command.at);
    case "say":
      return say(server, player, command.text, command.isBot);
    case "link": {
      const entity = world.find(command.key);
      const hud = displaysOf(server.entities, entity, "hud").at(0);
      if (!hud) throw new Refusal(`${labelOf(entity)} has no HUD to link to.`);
      return server.link(player, hud, command.isLinked);
    }
    case "grant":
      return grant(server, player, command);
    case "gui":
      return server.forwardGui(player, command.event);
    case "resize":
      return world.touch(Object.assign(player, { viewSize: command.size }));
    case "join":
      return server.join();
    case "leave":
      if (command.player === player.id) throw new Refusal("You cannot remove yourself.");
      return server.leave(world.find(`player:${command.player}`));
    case "answer":
      return server.answer(player, command);
    case "net": {
      const instance = server.instanceOf(command);
      return instance && announceNet(instance, command.message, player.id);
    }
    case "failed":
      if (server.entities.get(command.entity)?.chip?.run !== command.run) return;
      return server.noteFailure({
        entity: command.entity,
        player: player.id,
        message: command.message,
      });
    case "showHud":
      return server.showHud(command, player.id, command.isShown);
    case "started": {
      const instance = server.instanceOf(command);
      return instance && EVENTS.clientInitialized.fire(instance, player.id);
    }
    default:
      return control(server, player, command);
  }
}

function historyOf(server: Server, player: Entity): History {
  const history = server.histories.get(player) ?? new History(server, player);
  server.histories.set(player, history);
  return history;
}

/** One bad entity, wire or constraint is refused alone, and the rest is still built. */
function build(server: Server, player: Entity, layout: Layout): void {
  const { entities, wires, constraints = [] } = layout;
  for (const spec of entities) server.attempt(player.id, () => server.world.spawn(spec, player.id));
  server.world.wiring.build(() => {
    for (const wire of wires) server.attempt(player.id, () => connect(server, wire, true));
  });
  for (const constraint of constraints)
    server.attempt(player.id, () => fasten(server.world, constraint, player.id));
  if (entities.some(({ link }) => link !== undefined)) server.updateAllLinks();
}

function remove(server: Server, entity: Entity): void {
  if (entity.type === "player") throw new Refusal("A player cannot be deleted.");
  server.world.remove(entity);
}

export function connect({ world }: Server, wire: WireSpec, waitsForChips: boolean): void {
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
  const screen = at && displaysOf(server.entities, server.world.find(at.key), "screen").at(0);
  if (at && !screen) throw new Refusal("There is no screen to point at.");
  player.pointer = screen && { screen: screen.id, x: at.x, y: at.y };
  server.world.touch(player);
}

function grant(
  { world }: Server,
  player: Entity,
  { key, permission, isGranted }: Extract<Command, { type: "grant" }>,
): void {
  if (allowedBy(permission) === undefined) {
    throw new Refusal(
      `There is no permission ${permission} to grant. There are ${Object.keys(PERMISSIONS).join(", ")}, and StarfallEx's client permissions, such as file.read.`,
    );
  }
  const chip = world.find(key);
  const { granted } = chip.settings;
  const others = (granted?.[player.id] ?? []).filter((name) => name !== permission);
  world.configure(chip, {
    granted: { ...granted, [player.id]: isGranted ? [...others, permission] : others },
  });
}
