import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { Timeline } from "../../src/sim/replay/timeline";
import { bundleOf, DEEDS, describeFrames, OPENING } from "./busy-world";

async function open(commands, options) {
  const timeline = await Timeline.start(options);
  onTestFinished(() => timeline.session.dispose());
  for (const command of commands) timeline.submit(command);
  return timeline;
}

const chip = (code) => [
  { type: "build", layout: { entities: [{ id: "chip", type: "processor" }], wires: [] } },
  { type: "run", key: "chip", bundle: bundleOf(code) },
];

function runTo(timeline, tick) {
  const frames = [];
  while (timeline.tick < tick) frames.push(...timeline.step());
  return frames;
}

function rewindTo(timeline, tick) {
  timeline.restart();
  return runTo(timeline, tick);
}

const linesOf = (frames) =>
  frames
    .flatMap(({ log }) => log)
    .map(
      (line) => line.failure?.message ?? line.text ?? line.spans.map(({ text }) => text).join(""),
    );

/** Frame by frame, so that a failure shows the first difference alone. */
function expectSame(frames, others) {
  expect(frames).toHaveLength(others.length);
  frames.forEach((frame, at) => expect(describeFrames(frame)).toBe(describeFrames(others[at])));
}

const moves = fc.array(
  fc.record({
    deed: fc.nat(DEEDS.length - 1),
    n: fc.nat(1000).map((count) => count / 1000),
    ticks: fc.nat(8),
    isPaused: fc.boolean(),
  }),
  { minLength: 3, maxLength: 12 },
);

function perform(timeline, list) {
  return list.flatMap(({ deed, n, ticks, isPaused }) => {
    timeline.submit(DEEDS[deed](n));
    return isPaused ? timeline.settle() : runTo(timeline, timeline.tick + ticks + 1);
  });
}

test("the busy world runs without an error or a refusal", async () => {
  const frames = runTo(await open(OPENING), 20);
  expect(new Set(frames.flatMap(({ log }) => log).map(({ kind }) => kind))).toEqual(
    new Set(["print"]),
  );
  expect(frames.at(-1).targets).toHaveLength(1);
  expect(frames.at(-1).changes.moved).not.toEqual([]);
});

test("a replay equals the original run, and so does the replay of a branch", async () => {
  const property = fc.asyncProperty(fc.nat(), moves, moves, fc.nat(), async (seed, a, b, cut) => {
    const timeline = await open(OPENING, { seed });
    const original = [...runTo(timeline, 0), ...perform(timeline, a)];
    const { end } = timeline;
    const world = describeFrames(timeline.session.entities);
    expectSame(rewindTo(timeline, end), original);
    expect(describeFrames(timeline.session.entities)).toBe(world);

    const past = rewindTo(timeline, cut % (end + 1));
    timeline.submit({ type: "say", text: "another way" });
    const branch = [...past, ...timeline.settle(), ...perform(timeline, b)];
    expect(timeline.end).toBe(timeline.tick);
    expectSame(rewindTo(timeline, timeline.end), branch);
  });
  await fc.assert(property, { seed: 1, numRuns: 10, endOnFailure: true });
}, 60_000);

test("what is done while paused takes effect, and no time passes", async () => {
  const timeline = await open(OPENING);
  runTo(timeline, 5);
  const { world } = timeline.session.server;
  const height = world.find("crate2").pos[2];
  const presses = Array.from({ length: 42 }, (_, count) => {
    timeline.submit({ type: "use", key: "button", isPressed: count % 2 === 0 });
    return timeline.settle();
  }).flat();
  expect(linesOf(presses)).toEqual(Array.from({ length: 21 }, (_, n) => `input\t${1 - (n % 2)}`));

  timeline.submit(chip(`--@server\nprint("at", timer.curtime())`)[1]);
  expect(linesOf(timeline.settle())).toEqual(["at\t0.075"]);
  expect([timeline.tick, world.find("crate2").pos[2]]).toEqual([5, height]);
  expect(timeline.step()[0].tick).toBe(6);
});

test("pointing and looking neither branch nor act while paused", async () => {
  const timeline = await open(OPENING);
  const original = runTo(timeline, 20).slice(11);
  rewindTo(timeline, 10);
  for (const x of [1, 2, 3]) timeline.submit({ type: "point", at: { key: "chip", x, y: 0 } });
  timeline.submit({ type: "press", code: "AltLeft", isDown: true, isBound: true });
  timeline.submit({ type: "followHops", isOn: false });
  expect(timeline.settle()).toEqual([]);
  expectSame(runTo(timeline, 20), original);
  timeline.step();
  expect(timeline.journal.at(21)[0].acts.map(([, { type, at }]) => at?.x ?? type)).toEqual([
    3,
    "press",
  ]);
});

test("a key is an input only where something could hear it", async () => {
  const key = { type: "press", code: "Digit2", isDown: true, isBound: true };
  for (const [commands, end] of [
    [[], 9],
    [chip("local a"), 4],
  ]) {
    const timeline = await open(commands);
    runTo(timeline, 9);
    rewindTo(timeline, 4);
    timeline.submit(key);
    timeline.settle();
    expect(timeline.end).toBe(end);
  }
});

test("nothing is fetched or saved twice, and a branch still gets its answer", async () => {
  const code = `--@client
    print(file.read("n.txt")) file.write("n.txt", "new")
    http.get("https://example.com/", function(body) print(body) end)`;
  const savedFiles = [{ path: "n.txt", time: 0, data: "old" }];
  const timeline = await open(chip(code), { savedFiles });
  const first = runTo(timeline, 200);
  expect(first.some(({ files }) => files)).toBe(true);
  const [{ id, realm }] = first.flatMap(({ requests }) => requests);
  const result = { status: 200, headers: {}, body: new TextEncoder().encode("answer") };
  timeline.submit({ type: "answer", id, realm, result });
  expect(linesOf([...first, ...runTo(timeline, 5000)])).toEqual(["old", "answer"]);

  const again = rewindTo(timeline, 5000);
  expect(linesOf(again)).toEqual(["old", "answer"]);
  expect(again.filter(({ files, requests }) => files || requests.length > 0)).toEqual([]);

  rewindTo(timeline, 5);
  timeline.submit({ type: "rename", key: "chip", name: "Branch" });
  expect(linesOf(runTo(timeline, 6))).toEqual(["answer"]);
  expect(linesOf(rewindTo(timeline, 300))).toEqual(["old", "answer"]);
});

test("a chip that the real clock stopped stops at the same place in a replay", async () => {
  let [now, stride] = [0, 700];
  const code = `--@server\nfor i = 1, 1e9 do if i % 20000 == 0 then print(i) end end`;
  const timeline = await open(chip(code), { realClock: () => (now += stride) });
  const lines = linesOf(runTo(timeline, 1));
  expect(lines.at(-1)).toContain("15 real seconds");
  expect(lines.length).toBeGreaterThan(1);
  stride = 0;
  expect(linesOf(rewindTo(timeline, 1))).toEqual(lines);
});

test("the journal holds a tick of walking and looking in a few bytes", async () => {
  const timeline = await open([]);
  const ticks = 4096;
  for (let tick = 0; tick <= ticks; tick++) {
    for (let move = 0; move < 4; move++) {
      const stride = { forward: 0, left: 0, run: false, jump: false };
      timeline.submit({ type: "steer", stride, aim: [-0, (tick * 0.14 + move) % 360, 0] });
      timeline.submit({ type: "mouse", by: [tick % 7, move], cursor: undefined });
    }
    timeline.step();
  }
  timeline.step();
  expect(timeline.journal.at(9)[0].acts[1]).toEqual([1, { type: "mouse", by: [8, 6] }]);
  expect(timeline.journal.bytesBefore(ticks) / ticks).toBeLessThan(30);
});

test("a run that takes in too much goes on, without its journal", async () => {
  const timeline = await open([]);
  const result = { status: 200, headers: {}, body: new Uint8Array(2 ** 24) };
  for (let id = 0; id < 9; id++) timeline.submit({ type: "answer", id, realm: "server", result });
  runTo(timeline, 4000);
  expect([typeof timeline.journal, timeline.tick]).toEqual(["undefined", 4000]);
});
