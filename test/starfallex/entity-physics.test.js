import { expect, test } from "vitest";
import { sandbox } from "../sandbox";
import { runEntities, shownBy } from "./entity-chips";

test.each([
  ["e:setMass(10) e:applyForceCenter(V(100, 0, 0))", "10 0 0, 0 0 0"],
  ["e:setVelocity(V(1, 0, 0)) e:addVelocity(V(0, 2, 0))", "1 2 0, 0 0 0"],
  ["e:applyTorque(V(0, 0, 90) * e:getInertia())", "0 0 0, 0 0 90"],
  ["e:setInertia(V(2, 2, 2)) e:applyTorque(V(20, 0, 0))", "0 0 0, 10 0 0"],
  ["e:setAngleVelocity(V(0, 0, 5)) e:addAngleVelocity(V(0, 0, 5))", "0 0 0, 0 0 10"],
  ["e:applyForceOffset(V(0, 320, 0), e:getPos() + V(20, 0, 0))", "0 10 0, 0 0 43"],
  ["e:getPhysicsObject():enableMotion(false) e:applyForceCenter(V(99, 0, 0))", "0 0 0, 0 0 0"],
])("%s, on an entity and on its physics object", async (code, expected) => {
  const report = "after(0.02, function() show(e:getVelocity(), e:getAngleVelocity()) end)";
  for (const self of ["", ":getPhysicsObject()"]) {
    const own = self ? code.replace(self, "") : code;
    expect(await shownBy(`local e = afloat(300, 0, 500)${self} ${own} ${report}`)).toBe(expected);
  }
});

test("applyAngForce is a couple in the game's units", async () => {
  const code = `local e = afloat(300, 0, 500) e:applyAngForce(A(0, 6400, 0)) show(e:getAngleVelocityAngle())
    e:setAngles(A(0, 90, 0)) e:setVelocity(V(0, 5, 0)) show(e:getLocalVelocity())`;
  expect(await shownBy(code)).toBe("0 43 0\n5 0 0");
});

/** `a` is frozen at 300 0 500, and `b` is loose, 100 along from it. */
test.each([
  ["weld", "constraint.weld(a, b)", "round(b:getPos())", "400 0 500"],
  [
    "weld to the world",
    "constraint.weld(game.getWorld(), b)",
    "round(b:getPos()), b:isWeldedTo():entIndex()",
    "400 0 500, 0",
  ],
  [
    "axis along the pull",
    "constraint.axis(a, b, 0, 0, V(), V(), 0, 0, 0, false, V(0, 0, 1)) b:addVelocity(V(0, 200, 0))",
    "round(b:getPos().z), gap(), b:getPos().y > 20",
    "500, 100, true",
  ],
  [
    "axis with friction",
    "constraint.axis(b, a, 0, 0, V(), V(), 0, 0, 50) b:setAngleVelocity(V(300, 0, 0))",
    "round(b:getAngleVelocity())",
    "0 0 0",
  ],
  [
    "ballsocket",
    "constraint.ballsocket(b, a, 0, 0, V())",
    "gap(), b:getPos().z < 480",
    "100, true",
  ],
  [
    "ballsocket with limits",
    "constraint.ballsocketadv(a, b, 0, 0, V(), V(), 0, 0, V(0, -30, 0), V(0, 30, 0))",
    "round(b:getPos().z)",
    "450",
  ],
  [
    "ballsocket of rotation only",
    "constraint.ballsocketadv(a, b, 0, 0, V(), V(), 0, 0, V(), V(), V(), true) b:setAngleVelocity(V(0, 0, 90))",
    "round(b:getAngles().y), gap() > 200",
    "0, true",
  ],
  [
    "slider",
    "constraint.slider(a, b, 0, 0, V(), V()) b:setVelocity(V(100, 100, 0))",
    "round(b:getPos())",
    "499 0 500",
  ],
  [
    "rope",
    "b:setPos(V(300, 0, 400)) constraint.rope(1, a, b, 0, 0, V(), V(), 100, 50)",
    "gap()",
    "150",
  ],
  [
    "rigid rope",
    "b:setPos(V(300, 0, 600)) constraint.rope(1, a, b, 0, 0, V(), V(), 100, 0, 0, 1, '', true)",
    "gap()",
    "100",
  ],
  [
    "elastic",
    "b:setPos(V(300, 0, 400)) constraint.elastic(1, a, b, 0, 0, V(), V(), 1920, 500)",
    "gap()",
    "110",
  ],
  [
    "winch",
    "b:setPos(V(300, 0, 400)) constraint.elastic(1, a, b, 0, 0, V(), V(), 1920, 500) constraint.setElasticLength(1, a, 60)",
    "gap()",
    "70",
  ],
  [
    "elastic that only pulls",
    "b:setPos(V(300, 0, 600)) constraint.elastic(1, a, b, 0, 0, V(), V(), 9000, 500, 0, 0, true)",
    "gap()",
    "40",
  ],
  [
    "nocollide",
    "b:setPos(V(300, 0, 545)) constraint.nocollide(a, b)",
    "b:getPos().z < 400",
    "true",
  ],
  [
    "keepupright",
    "b:setAngles(A(50, 0, 20)) constraint.keepupright(b, A(), 0, 5000)",
    "b:getUp()",
    "0 0 1",
  ],
  ["breakAll", "constraint.weld(a, b) constraint.breakAll(a)", "gap() > 200", "true"],
  [
    "remove",
    "local c = constraint.weld(a, b) c:remove()",
    "gap() > 200, c:isValid()",
    "true, false",
  ],
  [
    "removing an end",
    "local c = constraint.weld(a, b) a:remove()",
    "b:getPos().z < 300, c:isValid()",
    "true, false",
  ],
  [
    "a ball keeps its weld",
    "constraint.weld(a, b) b:enableSphere(true, 5)",
    "gap(), b:obbSize(), b:getMass()",
    "100, 10 10 10, 32",
  ],
  [
    "tables",
    "constraint.weld(a, b) constraint.nocollide(a, b) constraint.breakType(a, 'NoCollide') holo(0, 0, 0):setParent(b)",
    "#constraint.getTable(a), constraint.getTable(b)[1].Type, constraint.weld(b, a), #a:getAllConstrained(), #a:getAllConstrained({Weld = true})",
    "1, Weld, nil, 3, 2",
  ],
  ["stacking", "b:setPos(V(300, 0, 545))", "gap()", "40"],
  [
    "collision group",
    "b:setPos(V(300, 0, 545)) b:setCollisionGroup(COLLISION_GROUP.DEBRIS)",
    "gap() > 200, b:getCollisionGroup()",
    "true, 1",
  ],
  [
    "nocollide with all",
    "b:setPos(V(300, 0, 545)) a:setNocollideAll(true)",
    "gap() > 200, trace.line(V(200, 0, 500), V(300, 0, 500)).Hit",
    "true, true",
  ],
  [
    "not solid",
    "b:setPos(V(300, 0, 545)) a:setSolid(false)",
    "gap() > 200, trace.line(V(200, 0, 500), V(300, 0, 500)).Hit",
    "true, false",
  ],
  [
    "ice",
    "b:setPos(V(400, 0, 20)) b:setPhysMaterial('gmod_ice') b:setVelocity(V(100, 0, 0))",
    "round(b:getVelocity().x)",
    "100",
  ],
  ["damping", "b:getPhysicsObject():setDamping(10, 0)", "round(b:getVelocity().z / 10)", "-6"],
  ["sleep", "b:getPhysicsObject():sleep()", "gap()", "100"],
])("%s", async (_, setUp, expression, expected) => {
  const code = `local a, b = box(300, 0, 500, true), box(400, 0, 500)
    local function round(v) if isnumber(v) then return math.round(v) end v:round() return v end
    local function gap() return round(a:getPos():getDistance(b:getPos())) end
    ${setUp} after(1, function() show(${expression}) end)`;
  expect(await shownBy(code, { ticks: 70 })).toBe(expected);
});

test("ropes are listed for the view, and constraints go with the chip", async () => {
  const world = await runEntities(
    "constraint.rope(1, game.getWorld(), chip(), 0, 0, V(1, 2, 3), V(), 90, 0, 0, 2)",
  );
  expect(world.entity().ropes).toEqual([
    { from: [0, 0, 0], other: 0, to: [1, 2, 3], width: 2, length: 90 },
  ]);
  expect(world.run("").entity().ropes).toEqual([]);
});

test("a chip that stands on a prop is welded to it", async () => {
  const world = (await sandbox()).build([
    { id: "base", type: "prop", pos: [300, 0, 20] },
    { id: "chip", type: "processor", pos: [300, 0, 43.5] },
  ]);
  world.run("--@server\nchip():isWeldedTo():setVelocity(Vector(0, 0, 400))").seconds(0.5);
  const [base, chip] = ["base", "chip"].map((key) => world.entity(key).pos[2]);
  expect([base > 80, Math.round(2 * (chip - base))]).toEqual([true, 47]);
  expect(world.run("").entity().frozen).toBe(true);
});

test("a collision listener hears of a landing, until it is removed", async () => {
  const code = `local e = box(300, 0, 95)
    e:addCollisionListener(function(hit)
      show(hit.HitEntity:getClass(), hit.HitNormal, math.abs(hit.HitPos.z) < 6, math.round(hit.Speed, -2), hit.PhysObject:getEntity() == e)
      e:removeCollisionListener() e:setPos(V(300, 0, 60))
    end)`;
  expect(await shownBy(code, { ticks: 90 })).toBe("worldspawn, 0 0 -1, true, 300, true");
});

test("a chip cannot change what another player owns", async () => {
  const code =
    "local other = player(2) show(fails(other.applyDamage, other, 5), other:getHealth())";
  expect(await shownBy(code, { players: 2 })).toBe(
    "Permission entities.applyDamage: the chip's owner does not own that entity, 100",
  );
});
