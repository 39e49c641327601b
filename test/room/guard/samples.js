// One of each command, as the page sends them, about the things in `LAYOUT`.

import { build, configure, copy, grant, HERE, remove, run, spawn, weld, wire } from "./commands";

export const LAYOUT = [
  { id: "button", type: "button" },
  { id: "lamp", type: "indicator" },
  { id: "gate", type: "gate", gate: "not" },
  { id: "crate", type: "prop", frozen: true },
  { id: "chip", type: "processor" },
  { id: "screen", type: "screen", link: "chip" },
  { id: "hud", type: "hud" },
];

const RUN_ID = { entity: 69, run: 1 };
const PRESS = { x: 3, y: 4.5, isRight: false, isDouble: true };
const ROPE = { type: "rope", between: ["crate"], from: [0, 0, 1], to: [9, 9, 0], length: 400 };
const AXIS = { type: "axis", between: ["crate", "lamp"], at: [0, 1, 0], direction: [0, 0, 1] };

export const SAMPLES = [
  build(
    [{ id: "new", type: "indicator", name: "Q", pos: [1, 2, 3], ang: [0, 9, 0], probes: ["A"] }],
    [{ from: "button.Out", to: "new.A" }],
    [{ type: "weld", between: ["new", "crate"] }],
  ),
  spawn("barrel", "prop", { model: "models/hunter/blocks/cube1x1x1.mdl", color: [1, 2, 3] }),
  spawn("values", "constant", { values: [1, "a", { vector: [1, 2, 3] }] }),
  copy(["chip", "chip2"], ["screen", "screen2"], ["crate", "crate2"]),
  { type: "place", key: "crate", pose: HERE, isHeld: true },
  { type: "place", key: "crate", pose: {} },
  { type: "freeze", key: "crate", frozen: false },
  { type: "rename", key: "lamp", name: "Q" },
  configure("gate", { gate: "xor" }),
  configure("screen", { link: undefined }),
  configure("screen", { link: "chip", pinned: true }),
  configure("chip", { foreign: true, granted: {} }),
  configure("crate", { color: [9, 9, 9], seat: true, model: "models/props_c17/oildrum001.mdl" }),
  { type: "moveFiles", move: { from: "main.txt", to: "lib/main.txt" } },
  wire("button.Out", "gate.A"),
  { type: "unwire", key: "gate", input: "A" },
  weld("button", "gate"),
  { type: "constrain", constraint: AXIS },
  { type: "constrain", constraint: ROPE },
  { type: "unconstrain", constraint: ROPE },
  { type: "probe", key: "lamp", port: "A", isOn: true },
  { type: "followHops", isOn: false },
  { type: "profile", isOn: false },
  { type: "setInput", key: "lamp", input: "A", text: "12.5" },
  { ...run("chip", "print(1)"), kind: "processor" },
  run("chip", "--@include missing.txt"),
  run("chip", "--@name Clock\n--@model models/props_c17/clock01.mdl\n--@shared"),
  { type: "use", key: "button", isPressed: true },
  { type: "point", at: { key: "screen", x: 1.5, y: 2 } },
  { type: "point" },
  { type: "say", text: "Hello" },
  { type: "link", key: "hud", isLinked: true },
  grant("chip", "DRAW_HALOS"),
  { type: "gui", event: { kind: "press", ...PRESS } },
  { type: "gui", event: { kind: "key", key: "Enter" } },
  { type: "resize", size: [1280, 720] },
  { type: "steer", stride: { forward: 1, left: 0, run: true, jump: false }, aim: [0, 725.5, 0] },
  { type: "press", code: "KeyW", isDown: true, isBound: true },
  { type: "mouse", by: [1, -2], cursor: [5, 5] },
  { type: "wheel", steps: -1 },
  { type: "typing", isTyping: true },
  { type: "status", flags: 1, idleSeconds: 30 },
  { type: "grab", key: "crate", isHeld: true },
  { type: "stand" },
  { type: "answer", id: "client 2 0 1", realm: "client", result: { error: "No network" } },
  { type: "net", ...RUN_ID, message: { name: "m", bits: 3, data: new Uint8Array(1) } },
  { type: "failed", ...RUN_ID, message: "SF:main.txt:1: oops" },
  { type: "showHud", ...RUN_ID, isShown: true },
  { type: "started", ...RUN_ID },
  { type: "edit", commands: [remove("chip"), remove("crate")] },
  { type: "undo" },
  { type: "redo" },
  remove("button"),
];
