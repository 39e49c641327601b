import { expect, test } from "vitest";
import { sandbox } from "../sandbox";

const key = (code, isDown) => ({ type: "press", code, isDown, isBound: true });
const strokes = (...codes) => codes.flatMap((code) => [key(code, true), key(code, false)]);
const shifted = (...codes) => [
  key("ShiftLeft", true),
  ...strokes(...codes),
  key("ShiftLeft", false),
];

const withKeyboard = async (settings, options) =>
  (await sandbox(options)).build([{ id: "k", type: "keyboard", ...settings }]);

test("a numpad input follows its owner's key, and a toggle switches", async () => {
  const world = (await sandbox({ players: 2 })).build([
    { id: "held", type: "numpad_input", key: "uparrow", on: 5, off: -1 },
    { id: "toggle", type: "numpad_input", key: "UPARROW", toggle: true },
  ]);
  const outs = () => ["held", "toggle"].map((id) => world.ports("outputs", id).Out);
  world.session.submit(key("ArrowUp", true), 2);
  world.send(key("ArrowDown", true));
  expect(outs()).toEqual([-1, 0]);
  world.send(key("ArrowUp", true)).ticks(5);
  expect(outs()).toEqual([5, 1]);
  world.send(key("ArrowUp", false));
  expect(outs()).toEqual([-1, 1]);
  world.send(...strokes("ArrowUp"));
  expect(outs()).toEqual([-1, 0]);
});

test("an unknown key is refused", async () => {
  const world = (await sandbox()).build([{ id: "n", type: "numpad_input", key: "up" }]);
  expect(world.refusals).toEqual([expect.stringMatching(/"key".*no such key.*UPARROW/)]);
});

test("a keyboard takes typing from when it is used until Esc, and numpad inputs wait", async () => {
  const world = await withKeyboard();
  world.build([{ id: "n", type: "numpad_input", key: "i", toggle: true }]);
  world.send(...strokes("KeyX")).use("k");
  world.send(...shifted("KeyH"), ...strokes("KeyI", "KeyE", "Backspace", "Space", "Numpad7"));
  world.send(...shifted("Digit1", "Semicolon"), ...strokes("ArrowUp", "Enter"), key("KeyA", true));
  expect(world.ticks(10).ports("outputs", "k")).toEqual({
    Memory: 97,
    Output: "Hi 7!:\na",
    OutputChar: "a",
    ActiveKeys: [97],
    User: 1,
    InUse: 1,
  });
  expect(world.ports("outputs", "n").Out).toBe(0);

  world.send(...strokes("Escape", "KeyZ")).ticks(1);
  const left = { Memory: 0, Output: "Hi 7!:\na", ActiveKeys: [], User: null, InUse: 0 };
  expect(world.ports("outputs", "k")).toMatchObject(left);
  expect(world.input("Reset Output String", "1", "k").ports("outputs", "k").Output).toBe("");
});

test("a keyboard has one user, who can be kicked, leave, or move to another", async () => {
  const world = await withKeyboard({}, { players: 2 });
  const user = (id = "k") => world.ports("outputs", id).User;
  const guestUses = () => world.session.submit({ type: "use", key: "k", isPressed: true }, 2);
  guestUses();
  world.ticks(1).use("k");
  expect(user()).toBe(2);
  world.send({ type: "leave", player: 2 }).use("k");
  expect(user()).toBe(1);
  world.input("Kick", "1", "k").use("k");
  expect(user()).toBe(null);
  world
    .input("Kick", "0", "k")
    .use("k")
    .build([{ id: "other", type: "keyboard" }])
    .use("other");
  expect([user(), user("other")]).toEqual([null, 1]);
});

test("a chip reads a keyboard's buffer and keys through a wirelink", async () => {
  const world = (await withKeyboard({ autoBuffer: false, enterIsNewline: false })).use("k");
  world.send(...strokes("KeyA", "Enter", "KeyC"), key("KeyB", true)).ticks(2);
  world.run(`--@server
    local keys = entity(${world.entity("k").id}):getWirelink()
    print(keys[0], keys[1], keys[2], keys[32 + 97], keys[32 + 98], keys[-1], keys[999])
    keys[0] = 0
    keys[1] = 99
    print(keys[0], keys[1], keys[2], keys[3])`);
  expect(world.printed.map((line) => line.split(/\s+/).join())).toEqual([
    "4,97,13,0,1,0,0",
    "2,13,98,0",
  ]);
});
