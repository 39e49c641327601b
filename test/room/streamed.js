// A bare Server, streamed to replicas of its world.

import { bundleChip } from "../../src/chip/bundler";
import { memorySource } from "../../src/chip/file-source";
import { Broadcast, Receiver, TICKS_PER_PACKET } from "../../src/room/stream";
import { Server } from "../../src/sim/server";
import { loadPhysics } from "../../src/world/physics";
import { applyChanges } from "../../src/world/replica";

export const range = (count) => Array.from({ length: count }, (_, index) => index);

class Watcher {
  receiver = new Receiver();
  entities = new Map();
  steps = [];
  bytes = 0;

  read(packet) {
    this.bytes += packet.length;
    for (const step of this.receiver.read(packet)) {
      if (step.update.isFirst) this.entities.clear();
      applyChanges(this.entities, step.update.changes);
      this.steps.push(step);
      this.onStep?.(step.update);
    }
  }

  all(list) {
    return this.steps.flatMap(({ update }) => update[list] ?? []);
  }
}

class Streamed {
  broadcast = new Broadcast();
  watchers = new Map();
  steps = 0;

  constructor(players) {
    this.server = new Server({ seed: 1, startTime: 0, enforceQuota: true }, players);
  }

  /** Call before the player's first step. Other players' packets are not read. */
  watch(player) {
    return this.watchers.set(player, new Watcher()).get(player);
  }

  build(player, entities, wires = []) {
    this.server.submit(player, { type: "build", layout: { entities, wires } });
  }

  run(player, key, code, spec) {
    const main = `--@dialect starfallex\n${code}`;
    const bundle = bundleChip(memorySource({ "main.txt": main }), "main.txt");
    if (spec) this.build(player, [{ id: key, type: "processor", ...spec }]);
    this.server.submit(player, { type: "run", key, bundle });
  }

  step(count = 1, isInterlude = false) {
    for (let left = count; left > 0; left--) {
      const updates = this.server.step(isInterlude);
      this.onUpdates?.(updates, isInterlude);
      this.broadcast.add(updates, isInterlude);
      if (++this.steps % TICKS_PER_PACKET === 0) this.deliver();
    }
  }

  deliver() {
    for (const [player, packet] of this.broadcast.take()) this.watchers.get(player)?.read(packet);
  }

  dispose() {
    this.server.world.physics.dispose();
  }
}

export async function streamed(players) {
  await loadPhysics();
  return new Streamed(players);
}

const SHARED_CHIP = `--@shared
if SERVER then
  wire.adjustOutputs({ "Height" }, { "number" })
  local props, count = {}, 0
  for _, prop in ipairs(find.byClass("prop_physics")) do
    if prop:getOwner() == owner() then props[#props + 1] = prop end
  end
  hook.add("think", "", function()
    wire.ports.Height = props[1]:getPos().z
    for _, prop in ipairs(props) do
      if prop:getPos().z < 30 and prop:getVelocity().z < 50 then
        local body = prop:getPhysicsObject()
        body:setVelocity(Vector(math.rand(-80, 80), math.rand(-80, 80), math.rand(200, 350)))
        body:addAngleVelocity(Vector(math.rand(-90, 90), math.rand(-90, 90), math.rand(-90, 90)))
      end
    end
  end)
  timer.create("count", 0.2, 0, function()
    count = count + 1
    net.start("count") net.writeUInt(count, 16) net.writeFloat(math.random()) net.send()
  end)
end`;

/** Gives each player a chip that keeps their props tumbling. Returns what moves the players a tick. */
export function crowd(world, players, props) {
  for (const index of range(props)) {
    const pos = [900 + 90 * Math.floor(index / 14), 90 * (index % 14), 40];
    world.build(1 + (index % players), [{ id: `prop${index}`, type: "prop", pos }]);
  }
  for (const index of range(players))
    world.run(1 + index, `chip${index}`, SHARED_CHIP, { pos: [-300, 40 * index, 2] });
  return () => {
    for (const index of range(players)) {
      const time = world.steps / 40 + index;
      const stride = { forward: 1, left: 0, run: false, jump: (world.steps + index) % 150 === 0 };
      const aim = [20 * Math.sin(3 * time), (50 * time + 40 * Math.sin(2 * time)) % 360, 0];
      world.server.submit(1 + index, { type: "steer", stride, aim });
      world.server.submit(1 + index, { type: "mouse", by: [world.steps % 7, -3] });
      if ((world.steps + index) % 20 === 0) {
        const isDown = (world.steps + index) % 40 === 0;
        world.server.submit(1 + index, { type: "press", code: "KeyA", isDown, isBound: true });
      }
    }
  };
}
