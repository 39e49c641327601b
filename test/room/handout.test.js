import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { commandsToOpen } from "../../src/files/open-world";
import { parseWorld, worldText } from "../../src/files/world-file";
import { markCircuit } from "../../src/lab/mark";
import { parseVectors } from "../../src/lab/vectors";
import { MAX_PLAYERS } from "../../src/world/entity";
import { length, subtract } from "../../src/world/geometry";
import { spawnPoint } from "../../src/world/placement";
import { classroom } from "./harness";

const ready = (name) => readFileSync(`chips/circuits/${name}`, "utf8");

const RIG = worldText({
  files: {
    "Main.txt": `--@dialect starfallex\n--@server\nprint(owner():getName())`,
    "notes.txt": "",
  },
  entities: [
    { id: "b", type: "button", name: "A" },
    { id: "l", type: "lamp" },
    { id: "c", type: "processor", main: "main.txt", granted: { 2: ["REMOVE_ENTITIES"] } },
    { id: "s", type: "screen", link: "c" },
    { id: "box", type: "prop", pos: [-200, 50, 40], frozen: true },
  ],
  wires: [{ from: "b.Out", to: "l.On" }],
  constraints: [{ type: "rope", between: ["box"], to: [-200, 80, 0] }],
});

function handOut(teacher, world) {
  teacher.ask({ kind: "handOut", name: "Exercise", world });
  teacher.classroom.ticks(teacher.state.members.length).settle();
}

const thingsOf = (student) => student.last("handout").keys.map((key) => student.entity(key));
const gapBetween = (these, those) =>
  Math.min(...these.flatMap((a) => those.map((b) => length(subtract(a.pos, b.pos)))));

test("each student gets a working copy of their own, even while paused and locked", async () => {
  const room = await classroom();
  const [teacher, ...students] = room.gather(2);
  teacher.ask({ kind: "lock", isLocked: true });
  teacher.ask({ kind: "pause", isPaused: true });
  handOut(teacher, RIG);
  students.push(room.join("Student 3"));
  expect(teacher.last("handout")).toBeUndefined();
  for (const student of students) {
    const things = thingsOf(student);
    const [button, lamp, chip, screen, box] = things;
    expect(things.map(({ owner }) => owner)).toEqual(Array(5).fill(student.player));
    expect(Object.keys(student.last("handout").files)).toEqual(["Main.txt", "notes.txt"]);
    expect([button.name, lamp.wires[0].from, screen.settings.link]).toEqual([
      "A",
      button.id,
      chip.key,
    ]);
    expect(chip.settings).toEqual({ main: "Main.txt", foreign: true, pinned: false, granted: {} });
    expect(subtract(box.fastenings[0].to, box.pos)).toEqual([0, 30, -40]);
    expect(student.printed).toEqual([`Student ${student.player - 1}`]);
    expect(gapBetween([student.entity(`player:${student.player}`)], things)).toBeLessThan(250);
  }
  expect(teacher.refusals).toEqual([]);
});

test("copies keep clear of each other, of earlier work and of the spawn points", async () => {
  const room = await classroom();
  const [teacher, ...students] = room.gather(5);
  teacher.build([{ id: "desk", type: "prop", pos: [-700, 0, 20], frozen: true }]);
  const spawns = Array.from({ length: MAX_PLAYERS }, (_, index) => spawnPoint(index + 1));
  const rounds = [1, 2].map(() => {
    handOut(teacher, RIG);
    return students.map(thingsOf);
  });
  const groups = [spawns, [teacher.entity("desk")], ...rounds.flat()];
  groups.forEach((group, index) => {
    if (index >= 2) expect(gapBetween(group, groups.slice(0, index).flat())).toBeGreaterThan(150);
  });
  // Beside the first, on the same line.
  const [first, second] = rounds;
  second.forEach((things, index) => {
    expect(things[0].pos[0]).toBe(first[index][0].pos[0]);
    expect(gapBetween(things, first[index])).toBeLessThan(600);
  });
});

test("a student gets one copy, also across a drop, a restart and a key that is taken", async () => {
  const room = await classroom();
  const [teacher, present, absent] = room.gather(2);
  present.build([{ id: "b@2-1", type: "prop" }]);
  absent.drop();
  handOut(teacher, RIG);
  const restored = await classroom({ saved: room.room.save() });
  const [first, second] = [present, absent].map(({ key }) => restored.join("", key));
  const countOf = (player) => second.entities.filter(({ owner }) => owner === player).length;
  expect([first.last("handout"), second.last("handout").name]).toEqual([undefined, "Exercise"]);
  expect([countOf(2), countOf(3)]).toEqual([7, 6]);
});

test("work is marked as it stands, by the names of the latest hand-out", async () => {
  const room = await classroom();
  const [teacher, , careless] = room.gather(2);
  handOut(teacher, ready("half-adder.wirefall"));
  handOut(teacher, ready("full-adder.wirefall"));
  const gate = thingsOf(careless).findLast(({ type }) => type === "gate");
  careless.send({ type: "remove", key: gate.key });
  const results = [];
  for (const player of [2, 3]) {
    const commands = commandsToOpen(parseWorld(teacher.ask({ kind: "work", player }).world));
    results.push((await markCircuit({ commands }, parseVectors(ready("full-adder.csv")))).result);
  }
  expect(results).toEqual(["pass", "fail"]);
});

test("a world that cannot be handed out is refused, and the last one stays", async () => {
  const room = await classroom();
  const teacher = room.join("Teacher");
  const props = (count, x) =>
    worldText({
      entities: Array.from({ length: count }, (_, id) => ({
        id: `${id}`,
        type: "prop",
        pos: [x * id, 0, 20],
      })),
    });
  handOut(teacher, RIG);
  expect(() => handOut(teacher, "{")).toThrow(/^Exercise: line 1 is not valid JSON/);
  expect(() => handOut(teacher, worldText({}))).toThrow(/nothing in it/);
  expect(() => handOut(teacher, props(201, 0))).toThrow(/may have 200 things/);
  const student = room.join("Student 1");
  expect(thingsOf(student)).toHaveLength(5);
  handOut(teacher, props(2, 40_000));
  expect(teacher.refusals).toEqual([
    expect.stringMatching(/^Student 1 got no copy: .*no clear ground/),
  ]);
});
