import { describe, expect, test } from "vitest";
import { beamOf } from "../../src/world/devices/lamp";
import { runChip, sandbox } from "../sandbox";

const DOUBLER = `wire.createInputs({ "In" }, { "normal" }) wire.createOutputs({ "Out" }, { "normal" })
  hook("input", "", function(_, value) wire.ports.Out = value * 2 end)`;

async function doublerOnConstant() {
  const world = await runChip(DOUBLER);
  return world.build([{ id: "five", type: "constant", values: [5, "text"] }], {
    "chip.In": "five.1",
  });
}

describe("ports", () => {
  test.each([
    ["normal", "1.5", "v", "0", "1.5"],
    ["number", "true", "v", "0", "1"],
    ["string", '"é\\255"', "#v", "0", "3"],
    ["vector", "Vector(1, 2, 3)", "v", "0 0 0", "1 2 3"],
    ["vector2", "Vector2(1, 2)", "v", "0 0", "1 2"],
    ["ANGLE", "Angle(4, 5, 6)", "v", "0 0 0", "4 5 6"],
    ["entity", "ents.owner()", "v", "(null entity)", "Player [1][Player 1]"],
    ["table", "{ a = { Vector(7) } }", "v.a and v.a[1]", "nil", "7 7 7"],
    ["array", "{ 1, 'b', key = 1 }", "#v, v.key", "0\tnil", "2\tnil"],
  ])("a %s wire carries %s", async (type, value, shown, unwired, wired) => {
    const world = await sandbox();
    world.run(`wire.createOutputs({ "X" }, { "${type}" }) wire.ports.X = ${value}`, {
      key: "source",
    });
    world.run(
      `wire.createInputs({ "X" }, { "${type}" }) hook("input", "", function(_, v) print(${shown}) end)`,
    );
    world.wire("source.X", "chip.X").send({ type: "unwire", key: "chip", input: "X" });
    expect(world.printed).toEqual([unwired, wired, unwired]);
  });

  test.each([
    ["print(wire.ports.Out)", "Invalid input: Out"],
    ["wire.ports.In = 1", "Invalid output: In"],
    ["wire.ports.Out = 'a'", "Type mismatch (Expected number, got string) in wire port Out"],
    ["wire.createInputs({ 'a' }, { 'normal' })", "Invalid input name: a."],
    ["wire.createInputs({ 'A' }, { 'colour' })", "Invalid/unsupported input type: colour"],
    [
      "wire.createInputs({ 'A', 'B' }, { 'normal' })",
      "Table lengths not equal: 2 names, but 1 types",
    ],
    [
      "wire.createOutputs({ 'T' }, { 'table' }) local t = {} t.t = t wire.ports.T = t",
      "A table that holds itself",
    ],
  ])("%s is refused", async (line, message) => {
    expect((await runChip(`${DOUBLER}\n${line}`)).errors).toEqual([
      expect.stringContaining(`main.txt:3: ${message}`),
    ]);
  });

  test("adjustPorts sorts by name", async () => {
    const world = await runChip(
      `--@server\nwire.adjustPorts({ Zed = "string", Abc = { type = "number" } })`,
    );
    expect(Object.keys(world.ports("inputs"))).toEqual(["Abc", "Zed"]);
  });
});

describe("wiring", () => {
  test("a wrong type is refused with the reason, and the old wire stays", async () => {
    const world = (await doublerOnConstant()).wire("five.2", "chip.In");
    expect(world.refusals).toEqual([
      "five.2 gives string values, but chip.In takes number values.",
    ]);
    expect(world.ports("outputs")).toEqual({ Out: 10 });
  });

  test("wires survive a syntax error and a new run", async () => {
    const world = (await doublerOnConstant()).run("oops(").run(DOUBLER.replace("* 2", "* 3"));
    expect(world.ports("outputs")).toEqual({ Out: 15 });
  });

  test("an input that changes type loses its wire", async () => {
    const world = (await doublerOnConstant()).run(`wire.createInputs({ "In" }, { "string" })`);
    expect(world.entity().wires).toEqual([]);
  });

  test("deleting the source resets the input", async () => {
    const world = (await doublerOnConstant()).send({ type: "remove", key: "five" });
    expect(world.ports("outputs")).toEqual({ Out: 0 });
  });

  test("a write has reached every chip before the assignment returns", async () => {
    const world = await sandbox();
    world.run(DOUBLER, { key: "doubler" }).run(`
      wire.createInputs({ "Back" }, { "normal" }) wire.createOutputs({ "Out" }, { "normal" })
      timer.simple(0.1, function() wire.ports.Out = 4 print(wire.ports.Back) end)`);
    world.wire("chip.Out", "doubler.In").wire("doubler.Out", "chip.Back");
    expect(world.seconds(0.2).printed).toEqual(["8"]);
  });

  test("a feedback loop stops after 8 changes in a tick", async () => {
    const world = await runChip(DOUBLER.replace("value * 2", "value + 1"));
    expect(world.wire("chip.Out", "chip.In").ports("outputs")).toEqual({ Out: 9 });
  });

  test("a button lights a lamp through a chip", async () => {
    const world = await runChip(DOUBLER);
    const devices = [
      { id: "button", type: "button", toggle: true },
      { id: "lamp", type: "lamp" },
    ];
    world.build(devices, { "chip.In": "button.Out", "lamp.On": "chip.Out" });
    const isLit = () => beamOf(world.entity("lamp")).isOn;
    expect([isLit(), world.use("button") && isLit(), world.use("button") && isLit()]).toEqual([
      false,
      true,
      false,
    ]);
  });
});

describe("wirelinks", () => {
  const READER = `wire.createInputs({ "Switch" }, { "wirelink" })
    wire.ports.Switch.Set = 1
    print(wire.ports.Switch.Out, wire.ports.Switch:inputType("Set"), wire.ports.Switch:entity())`;

  test("a chip that failed on an unwired one can be wired and run again", async () => {
    const world = await runChip(READER);
    expect(world.errors).toEqual([
      expect.stringContaining("main.txt:2: The wirelink input 'Switch' is not wired"),
    ]);
    world.build([{ id: "b", type: "button", toggle: true }]).wire("b.wirelink", "chip.Switch");
    expect(world.run(READER).printed).toEqual(["1\tNORMAL\tEntity [66][gmod_wire_button]"]);
  });

  test("an unwired one is nil in StarfallEx", async () => {
    const world = await runChip(
      `--@server\nwire.adjustInputs({ "L" }, { "xwl" }) print(wire.ports.L)`,
    );
    expect(world.printed).toEqual(["nil"]);
  });
});
