import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { commandsToOpen } from "../../../src/files/open-world";
import { parseWorld } from "../../../src/files/world-file";
import { readMessage } from "../../../src/room/guard/read-message";
import { MAX_MESSAGE_BYTES } from "../../../src/room/limits";
import { pack } from "../../../src/room/packing";
import { parseRoom } from "../../../src/room/saved";
import { demoWorld } from "../../../src/ui/demo";
import { Refusal } from "../../../src/world/refusal";
import { bundleOf } from "../harness";
import { readFolder } from "../../read-folder";
import { build, configure, many, refusalsOf, run, smallClass, spawn, workOf } from "./commands";
import { LAYOUT, SAMPLES } from "./samples";

const read = (...commands) => readMessage(pack({ type: "commands", serial: 1, commands }));
const filesIn = (folder, ending) => Object.values(readFolder(folder, ending));

describe("what the page sends", () => {
  test("is read without loss, and carried out for a student", async () => {
    expect(read(...SAMPLES).commands).toMatchObject(SAMPLES);
    const { owner } = await smallClass();
    expect(refusalsOf(owner, build(LAYOUT), ...SAMPLES)).toEqual([]);
  });

  test("to open the demo or a ready world is carried out, even for a student", async () => {
    for (const world of [demoWorld(), ...filesIn("chips/circuits", ".wirefall").map(parseWorld)]) {
      const { owner, find } = await smallClass();
      expect(refusalsOf(owner, ...commandsToOpen(world))).toEqual([]);
      expect(world.entities.filter(({ id }) => find(id)?.owner !== owner.player)).toEqual([]);
    }
  });

  test("to run any chip of the gallery or the examples is read without loss", () => {
    const chips = ["gallery", "examples", "starters"].flatMap((folder) =>
      filesIn(`chips/${folder}`, ".txt"),
    );
    const runs = [...chips, "--@include https://example.com/a.txt as a.txt"].map((code) =>
      run("chip", code),
    );
    expect(read(...runs).commands).toEqual(runs);
  });
});

describe("a bad message", () => {
  const bundle = bundleOf("print(1)");
  const withBundle = (fields) => ({ type: "run", key: "a", bundle: { ...bundle, ...fields } });

  test.each([
    [{ type: "launch" }, "commands[0].type: expected an object with a known type"],
    [{ type: "place", key: "a", pose: { pos: [0, NaN, 0] } }, "commands[0].pose.pos[1]"],
    [{ type: "resize", size: [1e6, 1] }, "commands[0].size[0]"],
    [{ type: "edit", commands: [{ type: "edit", commands: [] }] }, "commands[0].commands[0].type"],
    [spawn("player:9", "button"), "spec.id: that id is reserved"],
    [spawn("made 7-1", "button"), "spec.id: that id is reserved"],
    [spawn("__proto__", "button"), "spec.id: that id is reserved"],
    [spawn("two\nlines", "button"), "spec.id: expected one line"],
    [spawn("a", "gate", { gate: "constructor" }), "spec.gate"],
    [configure("a", { text: "x".repeat(9000) }), "settings: one thing's settings may take 8 kB"],
    [withBundle({ clientMain: "b.txt" }), 'bundle.files: "b.txt" is missing'],
    [withBundle({ components: ["processor"] }), "bundle.components[0]"],
  ])("is refused by the name of its field: %#", (command, words) => {
    expect(() => read(command)).toThrow(words);
  });

  test("is refused for its bulk before it is read", () => {
    expect(() => readMessage(new Uint8Array(MAX_MESSAGE_BYTES + 1))).toThrow("may hold 4 MB");
    expect(() => read(many(300_000, () => 0))).toThrow("over 250000 values");
    expect(() => read(JSON.parse("[".repeat(30) + "]".repeat(30)))).toThrow("nested too deeply");
  });

  test("cannot seal a bundle or add fields to an entity", () => {
    const sent = [withBundle({ isSealed: true }), spawn("a", "button", { owner: 1, creator: 1 })];
    const [{ bundle: unsealed }, { spec }] = read(...sent).commands;
    expect([unsealed.isSealed, spec.owner, spec.creator]).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
  });

  test("is answered, and the connection goes on", async () => {
    const { owner } = await smallClass();
    expect(() => owner.ask({ kind: "work", player: "all" })).toThrow("question.player");
    expect(refusalsOf(owner, { type: "say" })[0]).toMatch("commands[0].text");
    expect([owner.obeyed, owner.isClosed]).toEqual([1, false]);
  });
});

describe("whatever a student sends", () => {
  const OTHERS = LAYOUT.map(({ id }) => `their ${id}`);
  const KEYS = [...LAYOUT.map(({ id }) => id), ...OTHERS, "player:1", "player:3", "__proto__"];
  const key = fc.constantFrom(...KEYS);
  const port = fc.constantFrom("A", "Out", "wirelink", "entity", "*");
  const word = fc.oneof(
    key,
    fc.tuple(key, port).map((parts) => parts.join(".")),
    fc.constantFrom("", "constructor", "screen", "hud", "\0ask", "cube1e99x0x-1.mdl", "\ud800"),
  );
  const number = fc.constantFrom(0, -0, 1, -1, 2, 65, 1e-320, 1e9, -1e9, 1e300, NaN, Infinity);
  const anything = fc.anything({ key: word, values: [word, number], maxDepth: 2, maxKeys: 3 });

  /** The value with one part of it replaced, most often by something of the same type. */
  function damaged(value) {
    if (typeof value === "string") return fc.oneof(word, word, word, anything);
    if (typeof value === "number") return fc.oneof(number, number, number, anything);
    if (typeof value === "boolean") return fc.oneof(fc.boolean(), anything);
    const fields = Object.keys(value ?? {}).filter((name) => name !== "type");
    if (fields.length === 0 || ArrayBuffer.isView(value)) return anything;
    return fc.oneof(
      ...fields.map((name) =>
        damaged(value[name]).map((part) => Object.assign(structuredClone(value), { [name]: part })),
      ),
    );
  }

  const command = fc.oneof(fc.constantFrom(...SAMPLES), fc.oneof(...SAMPLES.map(damaged)));
  const deed = fc.oneof(
    command,
    fc.array(command, { maxLength: 3 }).map((commands) => ({ type: "edit", commands })),
    fc.constantFrom({ type: "undo" }, { type: "redo" }),
  );
  const scale = Number(process.env.GUARD_SCALE ?? 1);
  const seed = Number(process.env.GUARD_SEED ?? 1);

  test("is read or refused", () => {
    const message = { type: "commands", serial: 1, commands: SAMPLES };
    const bytes = pack(message);
    const flipped = fc
      .tuple(fc.nat(bytes.length - 1), fc.nat(255))
      .map(([index, byte]) => bytes.with(index, byte));
    const packed = fc.oneof(anything, damaged({ ...message, commands: [] })).map(pack);
    const outcomes = fc
      .sample(fc.oneof(flipped, packed), { seed, numRuns: 200 * scale })
      .map((sent) => {
        try {
          return readMessage(sent).type;
        } catch (error) {
          return error instanceof Refusal ? "refused" : error;
        }
      });
    expect(new Set(outcomes)).toEqual(new Set(["commands", "refused"]));
  });

  test(
    "harms nobody else's work, and leaves a room that can be saved",
    async () => {
      const property = fc.asyncProperty(fc.array(deed, { minLength: 150 }), async (deeds) => {
        const { room, teacher, owner, other } = await smallClass();
        other.build(LAYOUT).run("--@shared");
        const theirs = LAYOUT.map((spec, index) => ({
          ...spec,
          id: OTHERS[index],
          link: spec.link && `their ${spec.link}`,
          pos: [-3000, 200 * index, 50],
        }));
        owner.build(theirs).run("--@shared", { key: "their chip" });
        // Anyone may press a button, and grant their own permissions.
        const guarded = () =>
          JSON.stringify(workOf(room, owner.player), (name, value) =>
            name === "pressed" || name === "granted" ? undefined : value,
          );
        const before = guarded();
        deeds.forEach((each, index) => (index % 25 ? other.submit(each) : other.send(each)));
        room.settle();

        expect(room.faults).toEqual([]);
        expect(guarded()).toEqual(before);
        const poses = teacher.entities.flatMap(({ pos, ang }) => [...pos, ...ang]);
        expect(poses.filter((part) => !Number.isFinite(part))).toEqual([]);
        expect(parseRoom(room.room.save()).members).toHaveLength(3);
      });
      await fc.assert(property, { seed, numRuns: 8 * scale, endOnFailure: true });
    },
    30_000 * scale,
  );
});
