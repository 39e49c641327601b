import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { DEVICES } from "../../src/world/devices";
import { Refusal } from "../../src/world/refusal";
import { STATUS } from "../../src/world/status";
import { bundleOf, classroom } from "./harness";

const SAMPLE = readFileSync("test/files/samples/room-version-1.json", "utf8");

test("a room saved in version 1 returns whole", async () => {
  const room = await classroom({ saved: SAMPLE });
  const student = room.join("", "secret 3 of a new room");
  expect(student.state).toEqual({
    name: "Class",
    members: [
      { player: 1, name: "Teacher", isConnected: false },
      { player: 2, name: "Student 1", isConnected: true },
    ],
    isPaused: false,
    isLocked: true,
    isOpen: true,
    shared: [{ id: 1, title: "Sign", publisher: 1, kind: "hud" }],
  });
  expect(student.entity("player:1").status).toBe(STATUS.TIMEOUT);
  expect(student.entity("sign")).toMatchObject({
    owner: 2,
    viewers: [2],
    settings: { granted: { 2: ["DRAW_HALOS"] } },
  });
  expect(student.printed).toEqual(["open"]);
  expect(() => student.ask({ kind: "readChip", key: "sign" })).toThrow(/shared area/);
  expect(
    student
      .use("b@2-1")
      .entity("l@2-1")
      .inputs.find(({ name }) => name === "On").value,
  ).toBe(1);
  expect(room.join("Student 2").last("handout").name).toBe("Lamp");
});

test("a save holds no key, no thing that a chip made, and shared code once", async () => {
  const room = await classroom();
  const everyone = room.gather(1);
  const code = `--@server\nhologram.create(Vector(), Angle(), "models/holograms/cube.mdl") -- twice`;
  for (const member of everyone) member.run(code, { key: `chip${member.player}` });
  const holograms = ({ entities }) => entities.filter(({ type }) => type === "hologram");
  const saved = room.room.save();
  expect(saved).not.toContain("secret");
  expect(saved.split("-- twice")).toHaveLength(2);
  const back = (await classroom({ saved })).join("", everyone[0].key);
  expect([holograms(everyone[0]).length, holograms(back).length]).toEqual([2, 2]);
});

test("edits call for a save, and walking and chatting do not", async () => {
  const room = await classroom();
  const teacher = room.join("Teacher");
  const grows = (action) => {
    const before = room.room.revision;
    action();
    return room.room.revision > before;
  };
  expect(grows(() => teacher.send({ type: "say", text: "hi" }, { type: "wheel", steps: 1 }))).toBe(
    false,
  );
  expect(grows(() => teacher.build([{ id: "b", type: "button" }]))).toBe(true);
  expect(grows(() => teacher.ask({ kind: "lock", isLocked: true }))).toBe(true);
  expect(grows(() => room.join("Student 1"))).toBe(true);
});

test.each([
  ["is cut short", (text) => text.slice(0, 200), /^The saved room is damaged: .*JSON/],
  ["is something else", () => "[]", /needs "format": "wirefall-room"/],
  [
    "is newer",
    (text) => text.replace('"version": 1', '"version": 2'),
    /version 2 .* newer Wirefall/,
  ],
  ["has a bad field", (text) => text.replace('"lamp"', '"lump"'), /things\[\d\]\.spec\.type/],
  ["lacks code", (text) => text.replace('"bundle": 0', '"bundle": 9'), /no bundle 9/],
  ["lacks an owner", (text) => text.replace('"owner": 2', '"owner": 9'), /no player 9/],
  ["lacks the teacher", (text) => text.replace('"player": 1', '"player": 9'), /no teacher/],
])("a save that %s is refused in words", async (_name, damage, message) => {
  const error = await classroom({ saved: damage(SAMPLE) }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(Refusal);
  expect(error.message).toMatch(message);
});

const key = fc.constantFrom("a", "b.c", "d\n", "\udc80", "constructor");
const text = fc.string({ unit: "binary", maxLength: 8 });
const triple = fc.tuple(...Array(3).fill(fc.integer({ min: -900, max: 900 })));
const command = (type, fields) => fc.record({ type: fc.constant(type), ...fields });
const spec = (id) =>
  fc.record({
    id: fc.constant(id),
    type: fc.oneof(
      fc.constantFrom("processor", "hud", "gate"),
      fc.constantFrom(...Object.keys(DEVICES)),
    ),
    name: text,
    pos: triple,
  });
const bundle = fc
  .tuple(
    fc.constantFrom("--@name A", "--@include gone.txt", "error()", "hook.add('Render', '', print)"),
    text,
  )
  .map(([code, comment]) => bundleOf(`${code}\n--[[${comment}]]`));
const edit = fc.oneof(
  command("run", { key, bundle }),
  command("wire", {
    wire: fc.record({
      from: fc.constantFrom("a.Out", "b.c.Out", "a.entity"),
      to: fc.constantFrom("a.A", "b.c.A", "constructor.A"),
    }),
  }),
  command("constrain", {
    constraint: command("rope", { between: fc.uniqueArray(key, { minLength: 1, maxLength: 2 }) }),
  }),
  command("grant", { key, permission: fc.constant("DRAW_HALOS"), isGranted: fc.boolean() }),
  command("link", { key, isLinked: fc.boolean() }),
  command("duplicate", { keys: fc.tuple(fc.tuple(key, fc.constant("copy"))), yaw: fc.constant(0) }),
  command("probe", { key, port: text, isOn: fc.boolean() }),
  command("remove", { key: key.filter((id) => id !== "a") }),
);

test("whatever is built, a restored room saves the same again", async () => {
  const specs = fc.tuple(
    ...["a", "b.c", "d\n", "\udc80", "constructor"].map((id) => fc.tuple(spec(id), fc.nat(1))),
  );
  const property = fc.asyncProperty(
    specs,
    fc.array(edit, { minLength: 12, maxLength: 30 }),
    async (things, edits) => {
      const room = await classroom();
      const everyone = room.gather(1);
      everyone[0].ask({ kind: "pause", isPaused: true });
      for (const [thing, owner] of things) everyone[owner].build([thing]);
      everyone[0].send(...edits);
      const saved = room.room.save();
      expect(JSON.parse(saved).things.length).toBeGreaterThan(0);
      expect(JSON.parse((await classroom({ saved })).room.save())).toEqual(JSON.parse(saved));
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 20 });
});
