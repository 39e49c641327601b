import { describe, expect, test } from "vitest";
import {
  LIFECYCLE_RATE,
  MAX_CHAT_LENGTH,
  NET_RATE,
  STUDENT_LIMITS,
} from "../../../src/room/limits";
import {
  build,
  configure,
  copy,
  many,
  refusalsOf,
  remove,
  run,
  smallClass,
  spawn,
  step,
  UNDO,
} from "./commands";

const { holdings, rates } = STUDENT_LIMITS;
const things = (count, type, stem = type) =>
  many(count, (index) => ({ id: `${stem}${index}`, type }));
const codeOf = (bytes, letter = "x") => `--${letter.repeat(bytes)}`;

describe("what one student has", () => {
  test("stops at the limit, by every way of making things", async () => {
    const { teacher, owner, other, find } = await smallClass();
    owner.send(spawn("chip", "processor"), spawn("old", "button"), step(remove("old")));
    owner.send(build(things(holdings.things - 1, "hologram")));
    const drawing = run("chip", `--@client\nhook.add("render", "", function() end)`);
    const ways = [
      spawn("more", "button"),
      build(things(1, "lamp")),
      copy(["hologram0", "more"]),
      UNDO,
      { ...drawing, bundle: { ...drawing.bundle, components: ["screen"] } },
    ];
    const full = "In a room, a player may have 200 things besides gates. Delete some first.";
    expect(refusalsOf(owner, ...ways)).toEqual(ways.map(() => full));

    expect(refusalsOf(owner, spawn("gate", "gate"), remove("hologram0"), UNDO)).toEqual([]);
    expect(find("old").owner).toBe(owner.player);
    expect(refusalsOf(other, spawn("more", "button"))).toEqual([]);
    expect(refusalsOf(teacher, build(things(holdings.things + 1, "hologram", "t")))).toEqual([]);
  });

  test("is limited in gates, wires and constraints", async () => {
    const { owner } = await smallClass();
    const chip = things(1, "processor");
    const wires = many(holdings.wires + 1, (n) => ({
      from: "processor0.A",
      to: `processor0.${n}`,
    }));
    const ropes = many(holdings.constraints + 1, (length) => ({
      type: "rope",
      between: ["processor0"],
      length,
    }));
    const gates = things(holdings.gates + 1, "gate");
    expect(refusalsOf(owner, build(gates), build(chip, wires), build(chip, [], ropes))).toEqual(
      [/300 gates/, /1000 wires/, /200 welds/].map((words) => expect.stringMatching(words)),
    );
  });

  test("is limited in chips and code, and new code takes the place of old", async () => {
    const { room, owner } = await smallClass();
    const chips = things(holdings.chips + 1, "processor");
    expect(refusalsOf(owner, build(chips), ...chips.map(({ id }) => run(id, "")))).toEqual([
      expect.stringMatching(/20 chips with code/),
    ]);
    room.now += 3000;
    const half = codeOf(holdings.codeBytes / 2);
    const runs = [run("processor0", half), run("processor0", half), run("processor1", half)];
    expect(refusalsOf(owner, ...runs)).toEqual([expect.stringMatching(/512 kB of code/)]);
  });

  test("includes only so many bytes of steps to undo", async () => {
    const { room, owner, find } = await smallClass();
    const sendAndWait = (command) => {
      owner.send(command);
      room.now += 50_000;
      owner.keepUp();
    };
    owner.send(spawn("chip", "processor"));
    for (const name of "abcdefgh")
      sendAndWait(step({ type: "rename", key: "chip", name }, run("chip", codeOf(400_000, name))));
    while (find("player:2").nextSteps.undo) sendAndWait(UNDO);
    expect([find("chip").name, owner.refusals]).toEqual(["d", []]);
  });
});

describe("what one student does", () => {
  test("in chat is limited, also while paused, and stays on one line", async () => {
    const { room, teacher, owner, other } = await smallClass();
    const say = (text) => ({ type: "say", text });
    teacher.ask({ kind: "pause", isPaused: true });
    expect(refusalsOf(owner, ...many(50, (index) => say(`${index}`)))).toEqual([
      "You are chatting too fast. Wait a moment.",
    ]);
    expect(other.chat).toHaveLength(rates.chat.atOnce);
    expect(refusalsOf(other, say("x".repeat(MAX_CHAT_LENGTH + 1)))[0]).toMatch(/300 characters/);
    room.seconds(1);
    owner.send(say("a\nTeacher: b"));
    expect(other.chat.at(-1)).toBe("Student 1: a Teacher: b");
  });

  test("starts only so many chips at once, also by copying them", async () => {
    const { owner } = await smallClass();
    owner.send(spawn("chip", "processor"), ...many(40, () => run("chip", "print(1)")));
    owner.send(copy(["chip", "twin"]));
    expect(owner.printed).toHaveLength(rates.runs.atOnce);
    expect(new Set(owner.refusals)).toEqual(
      new Set(["You are starting chips too often. Wait a moment."]),
    );
  });

  test("sends only so much text on to everyone", async () => {
    const { owner } = await smallClass();
    const rewrite = configure("sign", { text: "x".repeat(8000) });
    expect(refusalsOf(owner, spawn("sign", "text_screen"), ...many(200, () => rewrite))).toEqual([
      expect.stringMatching(/too much code and text/),
    ]);
  });

  test("earns few refusals, however many commands are refused", async () => {
    const { owner } = await smallClass();
    const flood = many(5000, () => remove("player:1"));
    expect(refusalsOf(owner, ...flood)).toHaveLength(rates.changes.atOnce + 1);
  });
});

describe("a page that speaks for a chip", () => {
  const LISTENER = `--@dialect starfallex
    if SERVER then
      net.receive("m", function() print("net") end)
      hook.add("ClientInitialized", "", function(who) print("started " .. who:entIndex()) end)
    end`;
  const idOf = ({ id, chip }) => ({ entity: id, run: chip.run });
  const count = (visitor, line) => visitor.printed.filter((each) => each === line).length;
  const net = (chip, bytes) => ({
    type: "net",
    ...idOf(chip),
    message: { name: "m", bits: 8 * bytes, data: new Uint8Array(bytes) },
  });

  test("is held to the net burst, and uses up only its own", async () => {
    const { teacher, owner, other, find } = await smallClass();
    owner.run(LISTENER);
    other.send(...many(100, () => net(find("chip"), 991)));
    expect(count(owner, "net")).toBe(NET_RATE.atOnce / 1000);
    teacher.send(net(find("chip"), 10));
    expect(count(owner, "net")).toBe(NET_RATE.atOnce / 1000 + 1);
  });

  test("loses nothing when the chip sends all that the game allows", async () => {
    const { room, teacher, owner, other } = await smallClass();
    owner.run(`--@dialect starfallex
      local sent, got = 0, 0
      if SERVER then
        net.receive("m", function() got = got + 1 end)
        net.receive("end", function() print(got, net.readUInt(32)) end)
      elseif player():entIndex() == ${other.player} then
        hook.add("think", "", function()
          while net.getBytesLeft() > 100 do
            net.start("m") net.writeBool(true) net.send()
            sent = sent + 1
          end
        end)
        timer.simple(1, function()
          hook.remove("think", "")
          net.start("end") net.writeUInt(sent, 32) net.send()
        end)
      end`);
    room.seconds(1.3);
    const [got, sent] = owner.printed[0].split("\t").map(Number);
    // The burst and a second's more, where a room counts each message as 64 bytes.
    expect([got, sent]).toEqual([231, 231]);
    expect([teacher, owner, other].flatMap(({ refusals }) => refusals)).toEqual([]);
  });

  test("cannot say over and over that it has started", async () => {
    const { owner, other, find } = await smallClass();
    owner.run(LISTENER);
    other.send(...many(50, () => ({ type: "started", ...idOf(find("chip")) })));
    expect(count(owner, `started ${other.player}`)).toBe(LIFECYCLE_RATE.atOnce);
  });

  test("cannot give it a HUD, or speak for one that has no client code", async () => {
    const { room, owner, other, find } = await smallClass();
    owner.run(LISTENER).run(`--@server\n${LISTENER}`, { key: "server only" });
    other.send(
      { type: "showHud", ...idOf(find("chip")), isShown: true },
      net(find("server only"), 1),
    );
    expect(count(owner, "net")).toBe(0);
    expect([...room.server.entities.values()].map(({ type }) => type)).not.toContain("hud");
  });
});
