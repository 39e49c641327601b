import { describe, expect, test } from "vitest";
import { layoutOf } from "../../src/world/layout";
import { printedBy, runChip, sandbox } from "../sandbox";

const CRATE = `local function crate(x, y, z, frozen) return props.create(Vector(x, y, z), Angle(), "models/props_junk/wood_crate001a.mdl", frozen) end
  local function rounded(v) v:round() return v + v * 0 + v - v end\n`;
const countOf = (world, type) =>
  [...world.session.server.entities.values()].filter((entity) => entity.type === type).length;

describe("props", () => {
  test("four come at once and four a second; they are not saved, and go with the chip", async () => {
    const world = await runChip(
      `${CRATE} local n = 0 hook("think", "", function() while crate(300, n * 50, 20) do n = n + 1 end end)`,
      { ticks: 1 },
    );
    expect([countOf(world, "prop"), countOf(world.seconds(1.05), "prop")]).toEqual([4, 8]);
    expect(layoutOf(world.session.server.entities).entities).toHaveLength(1);
    expect(countOf(world.run(""), "prop")).toBe(0);
  });

  test("over the limit, StarfallEx throws, and what it made goes", async () => {
    const world = await runChip(
      `--@server\nfor i = 1, 5 do prop.create(Vector(), Angle(), "") end`,
    );
    expect([world.errors, countOf(world, "prop")]).toEqual([
      ["main.txt:2: The prop burst limit has been exceeded."],
      0,
    ]);
  });

  test("forces move and turn a prop, and bad ones do no harm", async () => {
    const code = `${CRATE} local box = crate(300, 0, 500) box:enableGravity(false)
      box:applyForce(Vector(box:mass() * 10, 0, 0)) box:applyTorque(Vector(0, 0, box:inertia().z * 90))
      print(rounded(box:angVelVector()))
      timer.simple(0, function() print(rounded(box:vel())) box:applyForce(Vector(0 / 0, 1e300, 0), Vector(1 / 0)) end)
      timer.simple(1, function() print(box:pos().x == box:pos().x, box:pos().y > 100) end)`;
    expect(await printedBy(code, { ticks: 70 })).toEqual(["0 0 90", "10 0 0", "true\ttrue"]);
  });

  test("one that is not solid lets others through, and still lands", async () => {
    const code = `${CRATE} local low, high = crate(300, 0, 20), crate(300, 0, 90) low:setNotSolid(true)
      timer.simple(2, function() print(math.round(low:pos().z), math.round(high:pos().z)) end)`;
    expect(await printedBy(code, { ticks: 140 })).toEqual(["20\t20"]);
  });
});

test.each([
  ["hit(trace.trace(Vector(400, 0, 20), Vector(200, 0, 20)))", "true\t320 0 20\t1 0 0\ttrue"],
  [
    "hit(trace.trace(Vector(400, 0, 20), Vector(200, 0, 20), box))",
    "false\t200 0 20\t0 0 0\tfalse",
  ],
  ["hit(trace.trace(Vector(400, 0, 50), Vector(400, 0, -50)))", "true\t400 0 0\t0 0 1\tfalse"],
  [
    "hit(trace.traceHull(Vector(400, 0, 20), Vector(200, 0, 20), Vector(-5), Vector(5)))",
    "true\t325 0 20\t1 0 0\ttrue",
  ],
  [
    "#find.all(), #find.byModel('models/props_junk/*'), #find.all(function(e) return e:isPlayer() end)",
    "3\t1\t1",
  ],
  [
    "#find.inSphere(Vector(300, 0, 0), 30), #find.inBox(Vector(400, 9, 99), Vector(200, -9, 0))",
    "1\t1",
  ],
  [
    "#find.inCone(Vector(400, 0, 20), Vector(-1, 0, 0), 150, 0.9), #find.inCone(Vector(400, 0, 20), Vector(1, 0, 0), 150, 0.9)",
    "1\t0",
  ],
  [
    "box:toWorld(Vector(1, 0, 0)), box:toLocal(Angle(0, 30, 0)).y > 29, box:obbSize(), ents.owner():obbCenter()",
    "301 0 20\ttrue\t40 40 40\t0 0 36",
  ],
  [
    "serverinfo.numPlayers(), serverinfo.gravity(), ents.owner():runSpeed(), ents.owner():isUserGroup('user')",
    "1\t0 0 -600\t400\tfalse",
  ],
  ["loadLibrary('wire') == wire, opsUsed() > 0, opsMax() > opsUsed()", "true\ttrue\ttrue"],
  ["math.calcBSplineN(3, 2, 0.5, 1), math.calcBSplineN(3, 2, 1, 1)", "0.5\t1"],
])("%s", async (expression, expected) => {
  const code = `${CRATE} local box = crate(300, 0, 20, true)
    local function hit(t) return t.Hit, rounded(t.HitPos), rounded(t.HitNormal), t.Entity == box end print(${expression})`;
  expect(await printedBy(code)).toEqual([expected]);
});

test("a hologram drifts, spins and follows its parent, and nothing hits it", async () => {
  const code = `${CRATE} local function cube(x) return holograms.create(Vector(x, 0, 50), Angle(), "models/holograms/cube.mdl") end
    local hub, moon = cube(300), cube(310)
    moon:setParent(hub) hub:setVel(Vector(0, 0, 10)) hub:setAngVel(Angle(0, 30, 0))
    timer.simple(3.01, function() print(type(moon), rounded(moon:pos()), trace.trace(Vector(400, 0, 80), Vector(200, 0, 80)).Hit) end)`;
  expect(await printedBy(code, { ticks: 201 })).toEqual(["table\t300 10 80\tfalse"]);
});

test("a server's sound reaches the player, and plays for its duration", async () => {
  const world = (await sandbox()).run(`local sound = sounds.create(ents.self(), "buttons/blip1.wav")
    sound:setVolume(0.5) sound:play() print(sound:isPlaying())
    timer.simple(sounds.duration("buttons/blip1.wav"), function() print(sound:isPlaying()) end)`);
  expect(world.frame.sounds).toMatchObject([{ volume: 0.5, starts: true }]);
  expect(world.seconds(1).printed).toEqual(["true", "false"]);
});

test("user messages reach clients, and can be read twice", async () => {
  const code = `--@shared
    if SERVER then timer.simple(0.03, function() umsg.start() umsg.short(-2) umsg.bool(true) print(umsg.getBytesUsed()) umsg.stop() end)
    else hook("umsg", "", function() print(usermessage.short(), usermessage.bool()) usermessage.reset() print(usermessage.char()) end) end`;
  expect(await printedBy(code)).toEqual(["3", "-2\ttrue", "-2"]);
});

test("chips share globaltables.global", async () => {
  const world = (await runChip("globaltables.global.n = 4")).run("print(globaltables.global.n)", {
    key: "other",
  });
  expect(world.printed).toEqual(["4"]);
});

test("--@model gives a processor that model", async () => {
  const code =
    "--@model models/hunter/blocks/cube1x1x1.mdl\nprint(ents.self():model(), ents.self():obbSize().z)";
  expect(await printedBy(code)).toEqual(["models/hunter/blocks/cube1x1x1.mdl\t47.45"]);
});

describe("players", () => {
  const ROLL_CALL = `--@shared
    if SERVER then hook("ClientInitialized", "", function(who) print("joined", who:name()) end)
    else print("here") hook("render", "", function() render.drawText("Default", 0, 0, ents.player():name() .. #find.allPlayers()) end) end`;

  test("one who joins late gets the world and starts their own copy", async () => {
    const world = (await runChip(ROLL_CALL)).send({ type: "join" });
    world.session.viewer = 2;
    expect(world.ticks(1).texts).toEqual(["Player 22"]);
    expect(world.lines("print").map(({ origin }) => origin.player)).toEqual([
      1,
      undefined,
      2,
      undefined,
    ]);
    expect(world.printed).toEqual(["here", "joined\tPlayer 1", "joined\tPlayer 2"]);
  });

  test("one may leave and another join in the same tick", async () => {
    const world = (await runChip(ROLL_CALL, { players: 2 })).send(
      { type: "leave", player: 2 },
      { type: "join" },
    );
    expect([world.ticks(1).texts, world.printed.at(-1)]).toEqual([
      ["Player 12"],
      "joined\tPlayer 2",
    ]);
  });

  test("one who leaves is gone for everyone, and their id is used again", async () => {
    const world = (await runChip(ROLL_CALL, { players: 3 })).send({ type: "leave", player: 2 });
    expect(world.texts).toEqual(["Player 12"]);
    expect(world.send({ type: "join" }).ticks(1).printed.at(-1)).toBe("joined\tPlayer 2");
  });
});
