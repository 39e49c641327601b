import { describe, expect, test } from "vitest";
import { MAX_PLAYERS } from "../../../src/world/entity";
import { bundleOf } from "../harness";
import {
  build,
  configure,
  copy,
  grant,
  HERE,
  REDO,
  refusalsOf,
  remove,
  run,
  smallClass,
  spawn,
  step,
  UNDO,
  weld,
  wire,
  workOf,
} from "./commands";

const WIRED = [
  { id: "button", type: "button" },
  { id: "lamp", type: "indicator" },
  { id: "spare", type: "indicator" },
  { id: "wheel", type: "wheel", frozen: true },
  { id: "hud", type: "hud" },
  { id: "crate", type: "prop", frozen: true },
];

async function builtClass() {
  const setting = await smallClass();
  const { owner, other } = setting;
  owner.build(WIRED, { "lamp.A": "button.Out" }, [{ type: "weld", between: ["crate"] }]);
  owner.run("print(1)");
  other.build([
    { id: "mine", type: "button" },
    { id: "my lamp", type: "indicator" },
    { id: "my screen", type: "screen" },
  ]);
  other.run(`wire.adjustInputs({ "Link" }, { "wirelink" })`, { key: "my chip" });
  return setting;
}

const MEDDLING = [
  remove("lamp"),
  { type: "place", key: "lamp", pose: { pos: [1, 2, 30] } },
  { type: "grab", key: "lamp", isHeld: true },
  { type: "freeze", key: "crate", frozen: false },
  { type: "rename", key: "lamp", name: "Taken" },
  configure("button", { toggle: true }),
  configure("my screen", { link: "chip" }),
  spawn("new", "screen", { link: "chip" }),
  wire("mine.Out", "spare.A"),
  wire("lamp.wirelink", "my chip.Link"),
  { type: "unwire", key: "lamp", input: "A" },
  { type: "setInput", key: "spare", input: "A", text: "1" },
  { type: "probe", key: "lamp", port: "A", isOn: true },
  { type: "use", key: "wheel", isPressed: true },
  weld("mine", "lamp"),
  weld("lamp"),
  { type: "unconstrain", constraint: { type: "weld", between: ["crate"] } },
  run("chip", "print(2)"),
  copy(["chip", "stolen"]),
  build([], [{ from: "mine.Out", to: "spare.A" }]),
  build([], [{ from: "lamp.*", to: "my chip.Later" }]),
  build([{ id: "spare", type: "indicator" }], [{ from: "mine.Out", to: "spare.A" }]),
  build([{ id: "lamp", type: "prop" }], [], [{ type: "weld", between: ["mine", "lamp"] }]),
];

describe("another student's things", () => {
  test("cannot be changed by any command, alone or in an edit", async () => {
    const { room, owner, other, find } = await builtClass();
    const text = String(find("lamp").id);
    const before = [workOf(room, owner.player), workOf(room, other.player)];
    for (const command of [
      ...MEDDLING,
      { type: "setInput", key: "my chip", input: "Link", text },
    ]) {
      const refusals = refusalsOf(other, command, { type: "edit", commands: [command] });
      const refusal = expect.stringMatching(/ belongs to Student 1, so you cannot /);
      expect(refusals, JSON.stringify(command)).toEqual([refusal, refusal]);
    }
    expect([workOf(room, owner.player), workOf(room, other.player)]).toEqual(before);
  });

  test("can be changed by the teacher, and stay the student's", async () => {
    const { teacher, owner, find } = await builtClass();
    teacher.send(step(remove("lamp"), configure("button", { toggle: true })));
    expect([find("lamp"), find("button").settings.toggle]).toEqual([undefined, true]);
    teacher.send(UNDO);
    expect(find("lamp")).toMatchObject({ owner: owner.player, wires: [{ input: "A" }] });
    expect(teacher.refusals).toEqual([]);
  });

  test("can be pressed, read and linked to", async () => {
    const { other, find } = await builtClass();
    other.send(
      wire("button.Out", "my lamp.A"),
      { type: "use", key: "button", isPressed: true },
      { type: "link", key: "hud", isLinked: true },
    );
    expect(other.refusals).toEqual([]);
    expect(find("my lamp").inputs[0].value).toBe(1);
    expect(find("hud").viewers).toEqual([other.player]);
  });

  test("do not come along with a thing that the teacher has welded to them", async () => {
    const { teacher, other, find } = await builtClass();
    const joint = weld("lamp", "mine");
    const move = { type: "place", key: "mine", pose: { pos: [0, 500, 50] } };
    teacher.send(joint);
    expect(refusalsOf(other, move)).toEqual([
      "lamp belongs to Student 1, so you cannot move what is fastened to it.",
    ]);
    expect(refusalsOf(other, { ...joint, type: "unconstrain" }, move)).toEqual([]);
    expect(find("mine").pos).toEqual([0, 500, 50]);
  });

  test("do not follow my renamed file", async () => {
    const { other, find } = await builtClass();
    other.send({ type: "moveFiles", move: { from: "main.txt", to: "new.txt" } });
    expect([find("chip"), find("my chip")].map(({ settings }) => settings.main)).toEqual([
      "main.txt",
      "new.txt",
    ]);
  });

  test("earn one refusal for a whole drag", async () => {
    const { other } = await builtClass();
    const drag = [
      { type: "grab", key: "lamp", isHeld: true },
      ...[1, 2, 3].map((x) =>
        step({ type: "place", key: "lamp", pose: { pos: [x, 0, 9] }, isHeld: true }),
      ),
      step({ type: "grab", key: "lamp", isHeld: false }, { type: "place", key: "lamp", pose: {} }),
    ];
    expect(refusalsOf(other, ...drag)).toHaveLength(1);
  });

  test("are not reached through a copy that names their key", async () => {
    const { room, owner, other, find } = await builtClass();
    other.send(weld("my lamp", "mine"), configure("my screen", { link: "my chip" }));
    const before = workOf(room, owner.player);
    other.send(
      copy(["my lamp", "lamp copy"], ["mine", "spare"], ["my screen", "s"], ["my chip", "chip"]),
    );
    expect(workOf(room, owner.player)).toEqual(before);
    expect([find("lamp copy").fastenings, find("s").settings.link]).toEqual([undefined, undefined]);
  });
});

test("players and the room's workings are nobody's to edit", async () => {
  const { teacher, other } = await builtClass();
  for (const visitor of [teacher, other]) {
    const self = `player:${visitor.player}`;
    const commands = [
      { type: "rename", key: self, name: "Teacher" },
      { type: "freeze", key: self, frozen: true },
      configure(self, { link: "chip" }),
      { type: "quota", key: "my chip", factor: Infinity },
      { type: "join" },
      { type: "leave", player: 2 },
      { type: "profile", isOn: true },
      { type: "followHops", isOn: true },
    ];
    expect(refusalsOf(visitor, ...commands)).toHaveLength(commands.length);
  }
  const shove = { type: "place", key: "player:2", pose: { pos: [0, 900, 0] } };
  expect(refusalsOf(other, shove)).toEqual(["Student 1 is another player, so you cannot move it."]);
  expect(refusalsOf(teacher, shove)).toEqual([]);
});

describe("undo", () => {
  test("takes back only one's own step, though others built in the same tick", async () => {
    const { owner, other, find } = await smallClass();
    owner.submit(step(spawn("a", "button")));
    other.send(step(spawn("b", "button")));
    owner.send(UNDO, UNDO);
    expect([find("a"), find("b").owner]).toEqual([undefined, other.player]);
    expect(owner.send(REDO).entity("a").owner).toBe(owner.player);
  });

  test("leaves alone whatever has since taken a key", async () => {
    const { room, teacher, owner, other, find } = await smallClass();
    owner.send(step(spawn("a", "button")), step({ type: "rename", key: "a", name: "A" }));
    owner.send(spawn("screen", "screen"), spawn("c", "processor"), weld("screen", "c"));
    owner.send(configure("screen", { link: "c" }), step(remove("c")));
    teacher.send(remove("a"));
    other.send(spawn("a", "button", { name: "Other" }), spawn("c", "processor"));
    const before = workOf(room, other.player);
    owner.send(UNDO, UNDO, UNDO, REDO, REDO, REDO);
    expect(workOf(room, other.player)).toEqual(before);
    expect(find("screen").settings.link).toBeUndefined();
  });

  test("does not give a newcomer the things of whoever had their id", async () => {
    const { room, teacher, owner, find } = await smallClass();
    owner.send(spawn("a", "button"));
    teacher.send(step(remove("a"))).ask({ kind: "remove", player: owner.player });
    for (let id = 4; id <= MAX_PLAYERS; id++) room.join("Passer").ask({ kind: "leave" });
    expect(room.join("Student 3").player).toBe(owner.player);
    teacher.send(UNDO);
    expect(find("a")).toBeUndefined();
  });
});

describe("permissions", () => {
  test("are granted only by the player whom they concern", async () => {
    const { teacher, owner, other, find } = await smallClass();
    const granted = { 1: ["file.read"], 2: ["file.read", "made.up"], 3: ["file.read"] };
    owner.send(spawn("a", "processor", { granted }), spawn("b", "processor"));
    owner.send(configure("b", { granted }));
    teacher.send(build([{ id: "c", type: "processor", granted }]));
    expect(["a", "b", "c"].map((key) => find(key).settings.granted)).toEqual([
      { 2: ["file.read"] },
      { 2: ["file.read"] },
      { 1: ["file.read"] },
    ]);
    other.send(grant("a", "file.write"));
    expect(find("a").settings.granted[other.player]).toEqual(["file.write"]);
  });

  test("do not pass to other code, to a copy, or back by undo", async () => {
    const { owner, other, find } = await smallClass();
    const grants = (key = "chip") => find(key).settings.granted[other.player];
    owner.run("print(1)");
    other.send(grant("chip", "file.read"));
    owner.send(run("chip", "print(1)"), copy(["chip", "twin"]));
    expect([grants(), grants("twin")]).toEqual([["file.read"], undefined]);
    owner.send(step(run("chip", "print(2)")));
    expect(grants()).toBeUndefined();
    owner.send(UNDO);
    expect([owner.printed.at(-1), grants()]).toEqual(["1", undefined]);
  });

  test("are needed by code that passes between teacher and student", async () => {
    const { teacher, owner, find } = await smallClass();
    owner.run("print(1)");
    teacher.send(copy(["chip", "twin"]), run("chip", "print(2)"));
    expect(find("twin")).toMatchObject({ owner: teacher.player, settings: { foreign: true } });
    expect(find("chip")).toMatchObject({ owner: owner.player, settings: { foreign: true } });
    const trust = configure("chip", { foreign: false });
    expect(refusalsOf(teacher, trust)).toEqual(["Only its owner can trust chip."]);
    expect(refusalsOf(owner, trust)).toEqual([]);
  });

  test("stay needed by a shared chip, whatever its loader tries", async () => {
    const { teacher, owner, find } = await smallClass();
    teacher.ask({ kind: "publish", bundle: bundleOf("print('shared')"), chipKind: "processor" });
    owner.send(spawn("k", "processor"), step(configure("k", { foreign: true })), remove("k"));
    owner.ask({ kind: "load", shared: teacher.state.shared[0].id, key: "k", near: HERE });
    expect(refusalsOf(owner, configure("k", { foreign: false }))[0]).toMatch(/shared area/);
    owner.send(copy(["k", "twin"]));
    owner.send(step(run("k", "print('own')")), configure("k", { foreign: false }), UNDO);
    expect(owner.printed.slice(-2)).toEqual(["own", "shared"]);
    expect([find("k"), find("twin")].map(({ settings }) => settings.foreign)).toEqual([true, true]);
  });
});

describe("while building is locked", () => {
  test("students can play, and only the teacher can build", async () => {
    const { room, teacher, owner } = await builtClass();
    owner.send(step(spawn("last", "button")));
    teacher.ask({ kind: "lock", isLocked: true });
    const before = workOf(room, owner.player);
    const playful = ["probe", "setInput", "use"];
    const building = [...MEDDLING.filter(({ type }) => !playful.includes(type)), UNDO, REDO];
    expect(refusalsOf(owner, ...building)).toEqual(
      building.map(() => "The teacher has locked building."),
    );
    expect(workOf(room, owner.player)).toEqual(before);
    const play = [
      { type: "use", key: "button", isPressed: true },
      { type: "say", text: "Hello" },
      { type: "status", flags: 1 },
      grant("chip", "file.read"),
    ];
    expect(refusalsOf(owner, ...play)).toEqual([]);
    expect(refusalsOf(teacher, remove("lamp"))).toEqual([]);
  });

  test("what was being carried can be let go, where it is", async () => {
    const { room, teacher, owner, find } = await builtClass();
    const place = (pos, isHeld) => step({ type: "place", key: "lamp", pose: { pos }, isHeld });
    owner.send(place([0, 0, 90], true));
    teacher.ask({ kind: "lock", isLocked: true });
    owner.send(place([0, 0, 200], true), place([0, 0, 300], false));
    expect([find("lamp").pos, room.server.world.physics.held.size]).toEqual([[0, 0, 90], 0]);
  });
});
