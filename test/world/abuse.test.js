import fc from "fast-check";
import { expect, test } from "vitest";
import { WORLD_EXTENT } from "../../src/world/geometry";
import { convexHull, measureSolid } from "../../src/world/hull";
import { sandbox } from "../sandbox";

const number = fc.constantFrom(
  ..."0/0 1/0 -1/0 1e300 -1e30 1e11 -1e9 1e-30 0 0 1 -1 20 90 -180 300 5000".split(" "),
);
const triple = (type) => fc.tuple(number, number, number).map((parts) => `${type}(${parts})`);
const PARTS = {
  N: number,
  V: triple("Vector"),
  A: triple("Angle"),
  B: fc.boolean(),
  E: fc.constantFrom("e[1]", "e[2]", "e[3]", "e[4]", "e[1]", "e[2]", "game.getWorld()"),
};

const CALLS = `$E:setPos($V); $E:setAngles($A); $E:setLocalPos($V); $E:setVelocity($V)
  $E:applyForceCenter($V); $E:applyForceOffset($V, $V); $E:applyTorque($V); $E:applyAngForce($A)
  $E:setAngleVelocity($V); $E:setMass($N); $E:setInertia($V); $E:setFrozen($B); $E:setParent($E)
  $E:setParent(); $E:remove(); $E:enableSphere($B, $N); $E:setFriction($N); $E:setElasticity($N)
  $E:getPhysicsObject():setDamping($N, $N); $E:getPhysicsObject():sleep(); $E:setSolid($B)
  $E:addCollisionListener(function() pcall(function() $E:remove() end) end)
  constraint.weld($E, $E); constraint.weld($E, $E, 0, 0, 0, true); constraint.nocollide($E, $E)
  constraint.axis($E, $E, 0, 0, $V, $V, 0, 0, $N); constraint.ballsocket($E, $E, 0, 0, $V)
  constraint.ballsocketadv($E, $E, 0, 0, $V, $V, 0, 0, $V, $V, $V, $B)
  constraint.rope(1, $E, $E, 0, 0, $V, $V, $N, $N, 0, $N, "", $B); constraint.breakAll($E)
  constraint.elastic(1, $E, $E, 0, 0, $V, $V, $N, $N, 0, 0, $B); constraint.setElasticLength(1, $E, $N)
  constraint.slider($E, $E, 0, 0, $V, $V); constraint.keepupright($E, $A, 0, $N)`.split(/[;\n]\s*/);

const call = fc.constantFrom(...CALLS).chain((template) => {
  const pieces = template.split(/\$(\w)/);
  const filled = pieces.map((piece, index) => (index % 2 ? PARTS[piece] : fc.constant(piece)));
  return fc.tuple(...filled).map((parts) => parts.join(""));
});

// The tutorial's dialect passes bad numbers on, where StarfallEx's refuses some.
const program = (calls) => `local e = {}
  for i = 1, 3 do e[i] = prop.create(Vector(300, 41 * i, 20), Angle(), "models/props_junk/wood_crate001a.mdl") end
  e[4] = prop.createCustom(Vector(300, 60, 50), Angle(), {{Vector(), Vector(90, 0, 0), Vector(0, 9, 0), Vector(0, 0, 0.02)}})
  ${calls.map((one, index) => `timer.simple(${index / 100}, function() pcall(function() ${one} end) end)`).join("\n")}`;

test("no forces, constraints or removals damage the physics", async () => {
  const staysSound = async (calls) => {
    const world = (await sandbox()).run(program(calls), { dialect: "tutorial" });
    for (let tick = 0; tick < 40; tick++) {
      for (const { pos, ang, vel, spin = [] } of world.ticks(1).session.server.entities.values())
        if (![...pos, ...ang, ...vel, ...spin].every((part) => Math.abs(part) <= 1e6)) return false;
    }
    // Rapier disables a body that has met a bad number, so each must still be able to fall.
    const { world: inner } = world.session.server;
    for (const constraint of inner.constraints.all.values()) inner.constraints.remove(constraint);
    const props = [...inner.entities.values()].filter(({ type }) => type === "prop");
    props.forEach((prop, index) => {
      inner.setParent(prop);
      inner.tune(prop, { frozen: false, damping: undefined });
      inner.place(prop, { pos: [2000 * index, 2000, WORLD_EXTENT / 2] });
      inner.setVelocity(prop, [0, 0, 0]);
    });
    world.ticks(10);
    expect(world.errors).toEqual([]);
    return props.every(({ id, vel }) => !inner.entities.has(id) || Math.round(vel[2]) === -90);
  };
  const calls = fc.array(call, { minLength: 1, maxLength: 40, size: "max" });
  await fc.assert(fc.asyncProperty(calls, staysSound), {
    seed: 1,
    numRuns: 40,
  });
}, 60_000);

test("a hull is closed, and holds all its points", () => {
  const part = fc.integer({ min: -3, max: 3 });
  const isSound = (points) => {
    const faces = convexHull(points);
    fc.pre(faces !== undefined);
    const holds = ({ normal: [a, b, c], distance }) =>
      points.every(([x, y, z]) => a * x + b * y + c * z <= distance + 1e-6);
    const corners = new Set(faces.flatMap((face) => face.corners));
    return (
      faces.every(holds) && faces.length === 2 * corners.size - 4 && measureSolid(faces).volume > 0
    );
  };
  const points = fc.array(fc.tuple(part, part, part), { minLength: 4, maxLength: 60, size: "max" });
  fc.assert(fc.property(points, isSound), { seed: 1, numRuns: 200 });
});
