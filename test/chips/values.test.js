import { expect, test } from "vitest";
import { LIBRARIES } from "../../src/api";
import { printedBy, runChip } from "../sandbox";

const PRELUDE = "local function rounded(v) v:round(3) return v + v * 0 + v - v end ";

test.each([
  ["Vector(), Vector(5), Vector(1, 2)", "0 0 0\t5 5 5\t1 2 0"],
  ["Vector(1, 2, 3) * 2 + 6 / Vector(1, 2, 3) - -Vector(1)", "9 8 9"],
  ["Vector(1, 2, 3).zyx, Vector(1, 2, 3)[2], Vector(1, 2, 3).other", "3 2 1\t2\tnil"],
  ["Vector(1) == Vector(1), Vector(1) == Vector(2), Vector(1) == Angle(1)", "true\tfalse\tfalse"],
  [
    "Vector(3, 4):getLength(), Vector(1, 0):cross(Vector(0, 1)), Vector(2):dot(Vector(3))",
    "5\t0 0 1\t18",
  ],
  ["Vector(0, 5):getNormalized(), Vector():getNormalized()", "0 1 0\tnan nan nan"],
  ["Vector(0, -1, 1):getAngle(), Vector(0, 1):Angle()", "315 270 0\t0 90 0"],
  ["rounded(Vector(1, 0):getRotated(Angle(0, 90, 0)))", "0 1 0"],
  ["rounded(Vector(1, 0):rotateAroundAxis(Vector(0, 0, 2), 90))", "0 1 0"],
  ["Vector(1):setX(2):setZ(3), Angle(7), Angle(1, 2, 3).yaw", "2 1 3\t7 7 7\t2"],
  ["rounded(Angle(90, 0, 0):getForward()), rounded(Angle():getRight())", "0 0 -1\t0 -1 0"],
  ["rounded(Angle(0, 0, 90):getRight()), rounded(Angle(0, 0, 90):getUp())", "0 0 -1\t0 -1 0"],
  ["rounded(Angle(10, 20, 0):rotateAroundAxis(Vector(0, 0, 1), 30))", "10 50 0"],
  [
    "tostring(Color(1, 2)), tostring(Color('#f80')), Color(255, 136, 0):toHex()",
    "1 2 255 255\t255 136 0 255\tff8800",
  ],
  [
    "tostring(Color(120, 1, 1):hsvToRGB()), tostring(Color(0, 0, 255):rgbToHSV())",
    "0 255 0 255\t240 1 1 255",
  ],
  ["'a', Color(255, 0, 0), 'b', 'c'", "ab\tc"],
  [
    "math.clamp(5, 0, 2), math.round(2.5), math.round(1.26, 1), math.normalizeAngle(270)",
    "2\t3\t1.3\t-90",
  ],
  [
    "ents.self(), ents.self():owner() == ents.player(), ents.owner():isPlayer()",
    "Entity [65][starfall_processor]\ttrue\ttrue",
  ],
  [
    "entity(999), isValid(entity(999)), isValid(ents.self()), #find.allPlayers()",
    "(null entity)\tfalse\ttrue\t1",
  ],
  ["ents.owner():eyePos().z, rounded(ents.owner():aimVector())", "64\t-1 0 0"],
])("%s", async (expression, expected) => {
  expect(await printedBy(`${PRELUDE} print(${expression})`, { dialect: "tutorial" })).toEqual([
    expected,
  ]);
});

test("assignment shares a vector, and operators copy it", async () => {
  const code = "local a = Vector(1) local b, c = a, a * 1 b.x = 5 b:add(Vector(1)) print(a, c)";
  expect(await printedBy(code)).toEqual(["6 2 2\t1 1 1"]);
});

test("a chip can move itself, and its clients see that", async () => {
  const code = `if SERVER then chip():setPos(Vector(1, 2, 30)) chip():setAngles(Angle(0, 90, 0))
    else local p = chip():localToWorld(Vector(10, 0)) p:round() print(p) end`;
  expect(await printedBy(code)).toEqual(["1 12 30"]);
});

test("a removed entity becomes invalid", async () => {
  const world = await runChip(`hook("OnEntityCreated", "", function(e) Kept = e end)
    timer.simple(0.2, function() print(Kept:isValid(), pcall(Kept.pos, Kept)) end)`);
  world.build([{ id: "box", type: "prop" }]).send({ type: "remove", key: "box" });
  expect(world.seconds(0.3).printed).toEqual(["false\tfalse\tEntity is not valid."]);
});

test("printTable indents nested tables and survives cycles", async () => {
  const lines = await printedBy(
    "local t = { 1, inner = { v = Vector(2) } } t.self = t printTable(t)",
  );
  expect(lines).toEqual([
    "1\t=\t1",
    "inner:",
    "\tv\t=\t2 2 2",
    expect.stringMatching(/^self\t=\ttable: 0x/),
  ]);
});

test("StarfallEx strings can be indexed", async () => {
  expect(await printedBy("--@server\nprint(('abc')[2], ('abc'):upper())")).toEqual(["b\tABC"]);
});

test.each(Object.keys(LIBRARIES))(
  "every name in %s has help, and says how it differs",
  (dialect) => {
    for (const { name, doc, support, differs } of LIBRARIES[dialect].declarations) {
      expect(doc, name).toMatch(/\.$/);
      expect(differs !== undefined, name).toBe(support === "approximate");
    }
  },
);
