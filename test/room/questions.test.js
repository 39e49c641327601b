import { describe, expect, test } from "vitest";
import { parseWorld } from "../../src/files/world-file";
import { MAX_PUBLISHED_BYTES, MAX_PUBLISHED_CHIPS, STUDENT_LIMITS } from "../../src/room/limits";
import { bundleOf, classroom } from "./harness";

const VIEW = { pos: [0, 0, 100], ang: [10, 90, 0] };

describe("the teacher's powers", () => {
  test("a student has none of them", async () => {
    const room = await classroom();
    const [teacher, student] = room.gather(2);
    teacher.run("print(1)");
    const before = teacher.state;
    for (const question of [
      { kind: "pause", isPaused: true },
      { kind: "lock", isLocked: true },
      { kind: "admit", isOpen: false },
      { kind: "gather", view: VIEW },
      { kind: "handOut", name: "a", world: "{}" },
      { kind: "remove", player: 3 },
      { kind: "end" },
      { kind: "work", player: 1 },
      { kind: "readChip", key: "chip" },
    ])
      expect(() => student.ask(question), question.kind).toThrow(/^Only the teacher may/);
    expect(teacher.state).toEqual(before);
    expect(room.hasEnded).toBe(false);
  });

  test("the lock stops students from building, and gathering reaches them", async () => {
    const room = await classroom();
    const [teacher, student] = room.gather(1);
    teacher.ask({ kind: "lock", isLocked: true });
    teacher.ask({ kind: "gather", view: VIEW });
    student.build([{ id: "b", type: "button" }]);
    expect(student.state.isLocked).toBe(true);
    expect(student.refusals).toEqual(["The teacher has locked building."]);
    expect([teacher.last("gather"), student.last("gather").view]).toEqual([undefined, VIEW]);
  });

  test("the teacher and its owner can read a chip, with what it includes", async () => {
    const room = await classroom();
    const [teacher, student] = room.gather(1);
    const files = { "lib.txt": "return 1" };
    student.run("--@include lib.txt", { files }).build([{ id: "b", type: "button" }]);
    const code = { main: "main.txt", files: { "main.txt": "--@include lib.txt", ...files } };
    expect(teacher.ask({ kind: "readChip", key: "chip" })).toEqual(code);
    expect(student.ask({ kind: "readChip", key: "chip" })).toEqual(code);
    expect(() => teacher.ask({ kind: "readChip", key: "b" })).toThrow("b has not run any code.");
  });

  test("a member's work has only their things, and each chip's own code", async () => {
    const room = await classroom();
    const [teacher, student] = room.gather(1);
    teacher.build([{ id: "theirs", type: "button" }]);
    student.run("print(1)", { key: "a" }).run("print(2)", { key: "b" });
    student.build([{ id: "lamp", type: "lamp" }], { "lamp.On": "theirs.Out" });
    const { entities, files, wires } = parseWorld(teacher.ask({ kind: "work", player: 2 }).world);
    expect(entities.map(({ id, main }) => [id, main && files[main]])).toEqual([
      ["a", "print(1)"],
      ["b", "print(2)"],
      ["lamp", undefined],
    ]);
    expect([student.entity("lamp").wires.length, wires]).toEqual([1, []]);
  });

  test("questions and returns are limited, and starting again does not help", async () => {
    const room = await classroom();
    const [, student] = room.gather(1);
    for (let id = 0; id < STUDENT_LIMITS.rates.requests.atOnce; id++)
      student.post({ type: "ask", id: 100 + id, question: { kind: "work", player: 2 } });
    expect(() => student.ask({ kind: "work", player: 2 })).toThrow(/asking too much/);
    expect(room.join("", student.key).last("goodbye").isFinal).toBe(false);
    room.now += 2000;
    expect(room.join("", student.key).player).toBe(2);
  });
});

describe("the shared area", () => {
  const SERVER_CODE = `--@server
    permissions.register(permissions.SET_PLAYER_POSITION) -- the secret
    print(permissions.canPerformAction(permissions.SET_PLAYER_POSITION))`;
  const MAIN = "--@name Mover\n--@shared\n--@requiresv server.txt";
  const publish = (member, code = MAIN) =>
    member.ask({
      kind: "publish",
      bundle: bundleOf(code, { "server.txt": SERVER_CODE }),
      chipKind: "screen",
    });
  const load = (member, key) => member.ask({ kind: "load", shared: 1, key, near: VIEW });

  test("a loaded chip is the loader's, and needs their permission on the server", async () => {
    const room = await classroom();
    const [, author, loader] = room.gather(2);
    publish(author);
    expect(loader.state.shared).toEqual([{ id: 1, title: "Mover", publisher: 2, kind: "screen" }]);
    load(loader, "mover");
    expect(loader.entity("mover")).toMatchObject({ owner: 3, chip: { title: "Mover" } });
    expect(loader.printed).toEqual(["false"]);
    loader.send({
      type: "grant",
      key: "mover",
      permission: "SET_PLAYER_POSITION",
      isGranted: true,
    });
    const restored = await classroom({ saved: room.room.save() });
    expect(restored.server.world.find("mover").settings.granted).toEqual({
      3: ["SET_PLAYER_POSITION"],
    });
    expect(() => load(loader, "mover")).toThrow(/already an entity/);
    expect(loader.send({ type: "undo" }).entity("mover")).toBeUndefined();
  });

  test("its server code never reaches the loader, through copies, undo or a restart", async () => {
    const room = await classroom();
    const [teacher, author, loader] = room.gather(2);
    publish(author);
    load(loader, "mover");
    loader.send(
      { type: "duplicate", keys: [["mover", "copy"]], yaw: 0 },
      { type: "configure", key: "copy", settings: { foreign: false } },
      { type: "edit", commands: [{ type: "run", key: "mover", bundle: bundleOf("") }] },
      { type: "undo" },
    );
    const back = (await classroom({ saved: room.room.save() })).join("", loader.key);
    for (const member of [loader, back]) {
      for (const key of ["mover", "copy"]) {
        expect(() => member.ask({ kind: "readChip", key })).toThrow(/from the shared area/);
        expect(member.entity(key).chip.title).toBe("Mover");
        expect(member.entity(key).settings.foreign).toBe(true);
        expect(member.entity(key).settings.main).toBeUndefined();
      }
      expect(parseWorld(member.ask({ kind: "work", player: 3 }).world).files).toEqual({});
      const heard = JSON.stringify([member.messages, member.starts, member.log, member.entities]);
      expect(heard).toContain("--@name Mover");
      expect(heard).not.toContain("the secret");
    }
    expect(teacher.ask({ kind: "readChip", key: "copy" }).files["server.txt"]).toBe(SERVER_CODE);
  });

  test("publishing again replaces only one's own, and only its author or the teacher withdraws it", async () => {
    const room = await classroom();
    const [teacher, author, other] = room.gather(2);
    publish(author);
    publish(author, `${MAIN}\nif CLIENT then print("new") end`);
    publish(other);
    expect(teacher.state.shared.map(({ id, publisher }) => [id, publisher])).toEqual([
      [1, 2],
      [2, 3],
    ]);
    load(other, "mover");
    expect(other.printed).toContain("new");
    expect(() => other.ask({ kind: "unpublish", shared: 1 })).toThrow(/Only the teacher/);
    author.ask({ kind: "unpublish", shared: 1 });
    teacher.ask({ kind: "unpublish", shared: 2 });
    expect(other.state.shared).toEqual([]);
    expect(() => load(other, "again")).toThrow(/no longer in the shared area/);
  });

  test("it refuses what is broken, too large, too many or locked", async () => {
    const room = await classroom();
    const [teacher, author] = room.gather(1);
    expect(() => publish(author, "--@include gone.txt")).toThrow(/main.txt:1: .*does not exist/);
    expect(() => publish(author, " ".repeat(MAX_PUBLISHED_BYTES))).toThrow(/512 kB in all/);
    for (let count = 0; count < MAX_PUBLISHED_CHIPS; count++) publish(author, `--@name ${count}`);
    expect(() => publish(author)).toThrow(/Unpublish one first/);
    teacher.ask({ kind: "lock", isLocked: true });
    expect(() => publish(author, "--@name 0")).toThrow(/locked/);
    expect(() => load(author, "a")).toThrow(/locked/);
  });
});
