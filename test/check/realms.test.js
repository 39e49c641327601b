import { describe, expect, test } from "vitest";
import { marked, problemsOf } from "./checked";

const DRAW = "render.drawRect(0, 0, 1, 1)";
const check = (code, options) => marked(code.replaceAll("DRAW", DRAW), options);

describe("in a shared chip", () => {
  test.each([
    "if CLIENT then DRAW end",
    "if not SERVER then DRAW end",
    "if SERVER then print() else DRAW end",
    "if SERVER then print() elseif math.random() > 0 then DRAW end",
    "if SERVER then return end DRAW",
    "if SERVER then if math.random() > 0 then return else error('no') end end DRAW",
    "if SERVER or math.random() > 0 then return end DRAW",
    "if CLIENT and math.random() > 0 then DRAW end",
    "if SERVER == false then DRAW end",
    "assert(CLIENT) DRAW",
    "while CLIENT do DRAW end",
    "for i = 1, 2 do if SERVER then continue end DRAW end",
    "if SERVER then goto done end DRAW ::done::",
    "local a = CLIENT and DRAW",
    "local a = SERVER or DRAW",
    "local a = SERVER and chip() or DRAW",
    "local isServer = not CLIENT if not isServer then DRAW end",
    "if render and render.drawRect then DRAW end",
    "local function draw() DRAW end",
    "local function draw() DRAW end if CLIENT then draw() end",
    "local function draw() DRAW end if SERVER then draw = print end draw()",
    "hook.add('render', '', function() DRAW end)",
    "net.receive('draw', function() DRAW end)",
  ])("%s is fine", (code) => {
    expect(check(code)).toEqual([]);
  });

  test.each([
    "DRAW",
    "if SERVER then DRAW end",
    "if CLIENT then return end DRAW",
    "if CLIENT then print() else DRAW end",
    "if SERVER and math.random() > 0 then return end DRAW",
    "if CLIENT or math.random() > 0 then DRAW end",
    "for i = 1, 2 do if SERVER then break end end DRAW",
    "if SERVER then goto done end print() ::done:: DRAW",
    "local function stop() if SERVER then return end end stop() DRAW",
    "if SERVER then function draw() DRAW end end",
    "local function draw() DRAW end local function again() draw() again() end again()",
    "local t = {} function t:draw() DRAW end t:draw()",
    "hook.add('think', '', function() DRAW end)",
    "timer.simple(1, function() DRAW end)",
    "local r = render r.drawRect(0, 0, 1, 1)",
  ])("%s is an error", (code) => {
    expect(check(code)).toEqual(["error drawRect"]);
  });

  test("a flag of the chip's own may stand for the realm, so it only gets a warning", () => {
    const code = "local function show(isDrawn) if isDrawn then DRAW end end show(CLIENT)";
    expect(check(code)).toEqual(["warning drawRect"]);
  });

  test("a hook's handler runs in the hook's realm", () => {
    expect(check("hook.add('render', '', function() wire.adjustInputs({}, {}) end)")).toEqual([
      "error adjustInputs",
    ]);
  });
});

test("a file's directive settles its realm", () => {
  expect(check("--@client\nDRAW")).toEqual([]);
  expect(check("--@server\nfunction draw() DRAW end")).toEqual(["error drawRect"]);
  expect(check("--@client\nchip():applyForceCenter(Vector())")).toEqual(["error applyForceCenter"]);
  expect(check("--@server\nhook.add('render', '', print)")).toEqual(["warning render"]);
});

test("an included file runs where it is required", () => {
  const files = { "lib.txt": `${DRAW}\nfunction unused() wire.adjustInputs({}, {}) end` };
  const including = (code) => check(`--@include lib.txt\n${code}`, { files });
  expect(including("if CLIENT then require('lib.txt') end")).toEqual([]);
  expect(including("require('lib.txt')")).toEqual(["error drawRect"]);
  expect(including("requiredir('')")).toEqual(["error drawRect"]);
  expect(including("--@clientmain lib.txt")).toEqual([]);
});

test("a client's file cannot be required on the server", () => {
  const files = { "lib.txt": "--@client" };
  expect(check("--@include lib.txt\nrequire('lib.txt')", { files })).toEqual(["error lib.txt"]);
});

test("in the tutorial's dialect, the kind of chip settles the realm", () => {
  const files = { "lib.txt": DRAW };
  const messages = (code, kind) => problemsOf(code, { kind, files }).map(({ message }) => message);
  expect(messages(DRAW)).toEqual([]);
  expect(messages(DRAW, "processor")).toEqual([expect.stringContaining("has no client side")]);
  expect(messages("wire.createInputs({}, {})", "hud")).toEqual([
    expect.stringContaining("Add --@shared"),
  ]);
  expect(messages("--@shared\n--@requirecl lib.txt")).toEqual([]);
  expect(messages("--@shared\n--@require lib.txt")).toEqual([
    'render.drawRect only exists on the client. This line also runs on the server: put it inside "if CLIENT then".',
  ]);
});
