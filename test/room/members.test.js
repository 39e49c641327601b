import { describe, expect, test } from "vitest";
import {
  CLOSE_AFTER_MS,
  HELLO_WITHIN_MS,
  MAX_SECONDS_BEHIND,
  TIMEOUT_AFTER_MS,
} from "../../src/room/limits";
import { PROTOCOL_VERSION } from "../../src/room/protocol";
import { MAX_PLAYERS } from "../../src/world/entity";
import { STATUS } from "../../src/world/status";
import { bundleOf, classroom } from "./harness";

const GREETER = `--@client\n--@dialect starfallex\nprint("hello " .. player():getName())`;
const statusOf = (viewer, { player }) => viewer.entity(`player:${player}`).status ?? 0;
const goodbye = (reason, isFinal) => ({
  type: "goodbye",
  text: expect.stringMatching(reason),
  isFinal,
});
const lastGoodbye = (reason) => ({ ...goodbye(reason, true), isKeyVoid: true });
const namesIn = ({ state }) => state.members.map(({ name }) => name);

describe("joining", () => {
  test("a late joiner gets the world, starts its chips, and can chat", async () => {
    const room = await classroom();
    const teacher = room.join("Teacher").run(GREETER);
    const student = room.seconds(0.5).join("Student 1").send({ type: "say", text: "hi" });
    expect([teacher.player, student.player]).toEqual([1, 2]);
    expect(student.printed).toEqual(["hello Student 1"]);
    expect(teacher.chat).toEqual(["Student 1: hi"]);
    expect(teacher.entity("player:2").name).toBe("Student 1");
    expect(student.obeyed).toBeGreaterThan(0);
    expect(teacher.state).toEqual(student.state);
  });

  test("names are cleaned, cut and made unique", async () => {
    const room = await classroom();
    const long = "x".repeat(40);
    const typed = ["Teacher", " teacher\u200b", "Ｔeacher", "a\n\tb\u202e\0", long, long];
    const [teacher] = typed.map((name) => room.join(name));
    expect(namesIn(teacher)).toEqual([
      ...["Teacher", "teacher (2)", "Ｔeacher (3)", "a b"],
      ...["x".repeat(24), `${"x".repeat(20)} (2)`],
    ]);
    expect(room.join(" \u3164 ").last("goodbye").text).toMatch(/Type a name/);
  });

  test("a full or closed room turns newcomers away, and lets members back", async () => {
    const room = await classroom({ maxPlayers: 2 });
    const [teacher, student] = room.gather(1);
    expect(room.join("Student 2").last("goodbye").text).toMatch(/full: it holds 2/);
    teacher.ask({ kind: "admit", isOpen: false });
    expect(room.join("Student 2").last("goodbye").text).toMatch(/closed/);
    student.drop();
    expect(room.join("", student.key).player).toBe(2);
  });

  test.each([
    [
      { type: "hello", version: PROTOCOL_VERSION + 1, name: "a" },
      goodbye(/different versions/, true),
    ],
    [
      { type: "hello", version: PROTOCOL_VERSION, name: "a", key: "guess" },
      lastGoodbye(/no longer a member/),
    ],
    [{ type: "ask", id: 1, question: { kind: "end" } }, goodbye(/begin with a hello/, true)],
    ["nonsense", goodbye(/cannot accept/, true)],
  ])("a connection that begins with %j is closed", async (message, farewell) => {
    const room = await classroom();
    const teacher = room.join("Teacher");
    const stranger = room.connect().post(message);
    room.settle();
    expect(stranger.messages).toEqual([farewell]);
    expect(stranger.isClosed).toBe(true);
    expect(namesIn(teacher)).toEqual(["Teacher"]);
  });

  test("a connection that never says hello is closed", async () => {
    const room = await classroom();
    const idle = room.connect();
    room.settle();
    expect(idle.isClosed).toBe(false);
    room.now += HELLO_WITHIN_MS;
    room.settle();
    expect(idle.isClosed).toBe(true);
  });

  test("a paused room stands still, but people join, chat and build", async () => {
    const room = await classroom();
    const teacher = room.join("Teacher").run(`hook.add("think", "", function() print(1) end)`);
    teacher.ask({ kind: "pause", isPaused: true });
    const [tick, thoughts] = [teacher.frame.tick, teacher.printed.length];
    const student = room.join("Student 1").send({ type: "say", text: "hi" });
    student.build([{ id: "b", type: "button" }]);
    expect(student.state.isPaused).toBe(true);
    expect(student.entity("chip")).toBeDefined();
    expect([teacher.chat, teacher.entity("b").owner]).toEqual([["Student 1: hi"], 2]);
    expect([teacher.frame.tick, teacher.printed.length]).toEqual([tick, thoughts]);
    teacher.ask({ kind: "pause", isPaused: false });
    expect(teacher.printed.length).toBeGreaterThan(thoughts);
  });
});

describe("dropping and returning", () => {
  test("a member returns as the same player, with their things and fresh client chips", async () => {
    const room = await classroom();
    const [teacher, student] = room.gather(1);
    student.run(GREETER).drop();
    expect(statusOf(teacher, student)).toBe(STATUS.TIMEOUT);
    expect(teacher.state.members[1].isConnected).toBe(false);

    const back = room.join("Another name", student.key);
    expect([back.player, back.entity("chip").owner]).toEqual([2, 2]);
    expect(back.printed).toEqual(["hello Student 1"]);
    expect(statusOf(teacher, student)).toBe(0);
    expect(teacher.state.members[1]).toEqual({ player: 2, name: "Student 1", isConnected: true });
  });

  test("a chip's error waits for its owner, and is told once", async () => {
    const room = await classroom();
    const teacher = room.join("Teacher");
    teacher.run(`timer.simple(0.2, function() error("late") end)`).drop();
    room.seconds(0.3);
    expect(room.join("", teacher.key).errors).toEqual([expect.stringContaining("late")]);
    expect(room.join("", teacher.key).errors).toEqual([]);
  });

  test("a second tab takes over from the first", async () => {
    const room = await classroom();
    const [teacher, first] = room.gather(1);
    const second = room.join("", first.key);
    expect(first.last("goodbye")).toEqual(goodbye(/another tab/, true));
    first.send({ type: "say", text: "old" }).drop();
    second.send({ type: "say", text: "new" });
    expect(teacher.chat).toEqual(["Student 1: new"]);
    expect(statusOf(teacher, second)).toBe(0);
  });

  test("silence is a timeout, which lets go of everything and ends with the next word", async () => {
    const room = await classroom();
    const [teacher, student] = room.gather(1);
    student.build([
      { id: "b", type: "button", toggle: false, pos: [-300, 0, 5] },
      { id: "box", type: "prop", pos: [-300, 200, 30] },
    ]);
    student.send(
      { type: "steer", stride: { forward: 1, left: 0, run: false, jump: false }, aim: [0, 0, 0] },
      { type: "press", code: "ControlLeft", isDown: true, isBound: true },
      { type: "use", key: "b", isPressed: true },
      {
        type: "edit",
        commands: [{ type: "place", key: "box", pose: { pos: [-300, 200, 500] }, isHeld: true }],
      },
    );
    const holding = () => {
      const { vel, actions } = teacher.entity("player:2");
      const isAloft = teacher.entity("box").pos[2] > 499;
      return [vel[0] > 1, actions > 0, teacher.entity("b").settings.pressed, isAloft];
    };
    room.seconds(0.3);
    expect(holding()).toEqual([true, true, true, true]);

    student.isMute = true;
    room.seconds(TIMEOUT_AFTER_MS / 1000 + 1);
    expect(statusOf(teacher, student)).toBe(STATUS.TIMEOUT);
    expect(holding()).toEqual([false, false, false, false]);
    student.isMute = false;
    room.settle().settle();
    expect(statusOf(teacher, student)).toBe(0);
  });

  test("a long silence closes the connection, but not for good", async () => {
    const room = await classroom();
    const teacher = room.join("Teacher");
    room.now += CLOSE_AFTER_MS;
    room.settle();
    expect(teacher.last("goodbye")).toEqual(goodbye(/heard nothing/, false));
  });

  test("a Client that is far behind is told to start again", async () => {
    const room = await classroom();
    const teacher = room.join("Teacher");
    teacher.keepUp = () => teacher.post({ type: "ping", tick: 0 });
    room.seconds(MAX_SECONDS_BEHIND - 1);
    expect(teacher.isClosed).toBe(false);
    room.seconds(2);
    expect(teacher.last("goodbye")).toEqual(goodbye(/too far behind/, false));
    const back = room.join("", teacher.key);
    room.seconds(0.2);
    expect(back.isClosed).toBe(false);
  });
});

describe("leaving", () => {
  test("a removed student loses their place, their things and their key", async () => {
    const room = await classroom();
    const [teacher, student] = room.gather(1);
    student.run(GREETER).ask({ kind: "publish", bundle: bundleOf(GREETER), chipKind: "processor" });
    teacher.ask({ kind: "remove", player: 2 });
    expect(student.last("goodbye")).toEqual(lastGoodbye(/removed you/));
    expect(teacher.entities.map(({ key }) => key)).toEqual(["player:1"]);
    expect(teacher.state).toMatchObject({ members: [{ player: 1 }], shared: [] });
    const returner = room.join("", student.key);
    expect(returner.player).toBeUndefined();
    expect(returner.last("goodbye")).toEqual(lastGoodbye(/no longer a member/));
    expect(() => teacher.ask({ kind: "remove", player: 1 })).toThrow(/cannot be removed/);
    expect(() => teacher.ask({ kind: "leave" })).toThrow(/only end it/);
  });

  test("an id that is used again inherits nothing", async () => {
    const room = await classroom();
    const [teacher, student] = room.gather(1);
    const edit = (command) => ({ type: "edit", commands: [command] });
    teacher.run(GREETER, { as: "hud" });
    student
      .run(GREETER, { key: "own" })
      .send(
        { type: "grant", key: "chip", permission: "DRAW_HALOS", isGranted: true },
        { type: "link", key: "chip", isLinked: true },
        edit({ type: "rename", key: "own", name: "Mine" }),
      );
    expect(teacher.entity("chip")).toMatchObject({
      viewers: [2],
      settings: { granted: { 2: {} } },
    });
    teacher.send(edit({ type: "remove", key: "own" }));
    student.ask({ kind: "leave" });
    expect(teacher.entity("chip").settings.granted).toEqual({});

    for (let id = 3; id <= MAX_PLAYERS; id++) room.join("Passer").ask({ kind: "leave" });
    const heir = room.join("Student 2");
    teacher.send({ type: "undo" });
    expect(heir.player).toBe(2);
    expect(heir.entity("player:2").nextSteps).toBeUndefined();
    expect(heir.entity("chip").viewers).toEqual([]);
    expect(heir.entity("own")).toBeUndefined();
  });

  test("ending the room answers the teacher and sends everyone away", async () => {
    const room = await classroom();
    const everyone = room.gather(2);
    everyone[0].ask({ kind: "end" });
    for (const member of everyone) expect(member.last("goodbye")).toEqual(lastGoodbye(/ended/));
    expect(room.hasEnded).toBe(true);
  });
});

describe("faults", () => {
  test("a faulty message is refused, and leaves nothing waiting", async () => {
    const room = await classroom();
    const teacher = room.join("Teacher").send({ type: "say", text: 5 });
    expect(teacher.refusals).toEqual([expect.stringContaining("commands[0].text")]);
    expect(teacher.obeyed).toBe(1);
    expect(() => teacher.ask({ kind: "pause" })).toThrow(/question.isPaused/);
    expect(teacher.isClosed).toBe(false);
  });

  test("a JavaScript error in one command stops neither the next nor the room", async () => {
    const room = await classroom();
    const teacher = room.join("Teacher");
    const fault = new TypeError("broken");
    const post = room.server.post.bind(room.server);
    room.server.post = (line, ...rest) => {
      if (line.kind === "chat") throw fault;
      post(line, ...rest);
    };
    const layout = { entities: [{ id: "b", type: "button" }], wires: [] };
    teacher.send({ type: "say", text: "hi" }, { type: "build", layout });
    expect(room.faults.splice(0)).toEqual([fault]);
    expect(teacher.refusals).toEqual([expect.stringContaining("fault in Wirefall")]);
    expect(teacher.entity("b")).toBeDefined();
  });
});
