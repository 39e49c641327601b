import { describe, expect, test } from "vitest";
import { MAX_MESSAGE_BYTES } from "../../src/room/limits";
import { FinalRefusal } from "../../src/room/routes";
import { spawn, step } from "../room/guard/commands";
import { bundleOf } from "../room/harness";
import { remoteStudent } from "./network";

const spawnProp = (id) => step(spawn(id, "prop"));
const SCREEN = `--@client
local draws = 0
hook.add("render", "", function() draws = draws + 1 render.drawText(0, 0, tostring(draws)) end)`;

describe("pacing", () => {
  test("ticks that arrive in uneven bunches are played one at a time", async () => {
    let count = 0;
    const { student, ticks } = await remoteStudent({
      roundTrip: 100,
      jitter: () => (count++ * 7) % 25,
    });
    const played = await ticks(200, () => student.frames.splice(0).length);
    expect(played.slice(1).filter((frames) => frames !== 1).length).toBeLessThan(4);
  });

  test("after a stall it catches up, and draws only the last tick", async () => {
    const { room, teacher, student, ticks } = await remoteStudent();
    teacher.run(SCREEN, { as: "screen" });
    await ticks(40);
    const drawn = () => Number(student.frames.at(-1).sights.pictures[0].texts[0]);
    const before = drawn();
    student.limits = { mayPlay: false };
    await ticks(300);
    student.limits = {};
    await ticks(1);
    expect(room.server.tick - student.frames.at(-1).tick).toBeLessThan(12);
    expect(drawn()).toBe(before + 1);
    expect(student.frames.map(({ tick }) => tick - student.frames[0].tick)).toEqual([
      ...student.frames.keys(),
    ]);
  });

  test("a page that never reads starts afresh, and its ticks do not pile up", async () => {
    const { student, ticks } = await remoteStudent();
    student.limits = { mayPlay: false };
    await ticks(2200);
    student.limits = {};
    student.frames = [];
    await ticks(10);
    expect(student.dials).toBe(2);
    expect(student.frames.length).toBeLessThan(300);
  });
});

describe("commands", () => {
  test("a fast mouse makes few messages, and loses neither distance nor a click", async () => {
    const { student, ticks } = await remoteStudent();
    student.sent = [];
    await ticks(66, (tick) => {
      for (let move = 0; move < 15; move++) {
        student.attendee.send({ type: "mouse", by: [1, 0] });
        student.steer({ forward: 1 }, [0, tick + move / 15, 0]);
      }
      if (tick === 30) student.attendee.send({ type: "wheel", steps: 1 });
    });
    await ticks(20);
    const { commands } = student;
    expect(commands.length).toBeLessThan(60);
    expect(commands.reduce((sum, { by = [0] }) => sum + by[0], 0)).toBe(66 * 15);
    expect(commands.filter(({ type }) => type === "wheel")).toHaveLength(1);
    expect(commands.findLast(({ aim }) => aim).aim[1]).toBeCloseTo(65 + 14 / 15);
    expect(student.attendee.obeyed).toBe(2 * 66 * 15 + 1);
  });

  test("one that is too large is refused here, and the next still goes", async () => {
    const { student, ticks } = await remoteStudent();
    const bundle = bundleOf("");
    bundle.files[0].text = "-".repeat(MAX_MESSAGE_BYTES);
    student.attendee.send({ type: "run", key: "chip", bundle }, spawnProp("crate"));
    await ticks(20);
    expect(student.news.at(-1).text).toMatch(/a room takes at most 4096 kB/);
    expect(student.entity("crate")).toBeDefined();
  });

  test("what the web tells a client chip stays on this computer", async () => {
    const { teacher, student, ticks } = await remoteStudent();
    teacher.run(`--@client
      http.get("https://example.com/", function(body) print(body) end)`);
    await ticks(40);
    const [{ id, realm }] = student.frames.flatMap(({ requests }) => requests);
    const result = { status: 200, headers: {}, body: new TextEncoder().encode("private") };
    student.attendee.send({ type: "answer", id, realm, result });
    await ticks(10);
    expect(JSON.stringify(student.frames.flatMap(({ log }) => log))).toContain("private");
    expect(student.commands.map(({ type }) => type)).not.toContain("answer");
  });
});

describe("a broken line", () => {
  test("comes back as the same player, to the world as it now is", async () => {
    const { teacher, student, ticks } = await remoteStudent({ roundTrip: 60 });
    teacher.build([{ id: "old", type: "prop" }]);
    student.attendee.send({ type: "resize", size: [900, 700] }, spawnProp("before"));
    await ticks(30);
    const question = student.attendee.ask({ kind: "work", player: 2 });
    student.cut();
    await expect(question).rejects.toThrow("The connection was lost.");
    teacher.send({ type: "remove", key: "old" });
    student.attendee.send(spawnProp("meanwhile"), { type: "use", key: "before", isPressed: true });
    await ticks(300);
    expect(student.dials).toBeGreaterThan(3);
    expect(student.dials).toBeLessThan(8);

    student.obstacle = undefined;
    await ticks(600);
    expect(student.player).toBe(2);
    expect(student.body.viewSize).toEqual([900, 700]);
    expect(["old", "before", "meanwhile"].map((key) => student.entity(key)?.owner)).toEqual([
      undefined,
      2,
      2,
    ]);
    expect(student.commands.map(({ type }) => type)).not.toContain("use");
  });

  test("is noticed even if it never closes", async () => {
    const { student, ticks } = await remoteStudent();
    student.isDead = true;
    await ticks(1150);
    expect(student.news.at(-1)).toMatchObject({ text: "The room has stopped answering." });
  });

  test("is given up when the room is gone, or the member has been removed", async () => {
    const lost = await remoteStudent();
    lost.student.cut(new FinalRefusal("There is no such room."));
    const removed = await remoteStudent();
    removed.teacher.ask({ kind: "remove", player: 2 });
    for (const { ticks } of [lost, removed]) await ticks(200);
    expect(lost.student.news.at(-1)).toMatchObject({ isFinal: true });
    expect(removed.student.news.at(-1)).toMatchObject({ isFinal: true, isKeyVoid: true });
    expect([lost.student.dials, removed.student.dials]).toEqual([2, 1]);
  });
});
