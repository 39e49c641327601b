import { expect, test } from "vitest";
import { Hops } from "../../src/ui/hops/hops";
import { describeHop } from "../../src/ui/hops/wave";
import { Signal } from "../../src/ui/signal";
import { Pace } from "../../src/ui/time/pace";
import { applyChanges } from "../../src/world/replica";
import { sandbox } from "../sandbox";

const gate = (id, kind) => ({ id, type: "gate", gate: kind });
const press = { type: "use", key: "a", isPressed: true };

/** A button into a chain of two Nots and an And, followed as the page would. */
async function following(more = [], moreWires = {}) {
  const world = await sandbox();
  const parts = [gate("x", "not"), gate("y", "not"), gate("end", "and"), ...more];
  world.build([{ id: "a", type: "button", name: "A", toggle: true }, ...parts], {
    "x.A": "a.Out",
    "y.A": "x.Out",
    "end.A": "a.Out",
    "end.B": "y.Out",
    ...moreWires,
  });
  const entities = structuredClone(world.session.server.entities);
  const send = (...commands) => {
    const frame = structuredClone(world.send(...commands).frame);
    applyChanges(entities, frame.changes);
    simulation.ticked.emit(frame);
  };
  const [ticked, rewound] = [new Signal(), new Signal()];
  const simulation = { entities, send, ticked, rewound, pace: new Pace(() => {}) };
  const hops = new Hops(simulation);
  // The page's worker does this at once, and not in the course of a tick.
  world.session.server.world.wiring.followHops(true);
  hops.turn(true);
  const outputs = () =>
    ["a", "x", "y", "end"].map((key) => {
      const entity = [...entities.values()].find((other) => other.key === key);
      return hops.shownValue(entity, entity.outputs[0]);
    });
  const words = () => hops.list.map((hop) => describeHop(entities, hop));
  return { simulation, hops, outputs, words };
}

const WAVE = [
  "A: Out 0 → 1, reaches x: A",
  "A: Out 0 → 1, reaches end: A",
  "x: Out 1 → 0, reaches y: A",
  "y: Out 0 → 1, reaches end: B",
];

test("a change pauses the world, and each hop shows the values of its moment", async () => {
  const { simulation, hops, outputs, words } = await following();
  simulation.send();
  expect(simulation.pace.isPaused).toBe(false);
  simulation.send(press);
  expect(simulation.pace.isPaused).toBe(true);
  expect(words()).toEqual(WAVE);

  const at = (index) => (hops.goTo(index), outputs().join(""));
  expect([0, 1, 2, 3, 99, 2, -1].map(at).join(" ")).toBe("1100 1100 1000 1011 1011 1000 1100");

  simulation.pace.play();
  expect([hops.current, outputs()]).toEqual([undefined, [1, 0, 1, 1]]);
});

test("a second change joins the list, and leaves the first as it was", async () => {
  const { simulation, hops, outputs } = await following();
  simulation.send(press);
  simulation.send({ ...press, isPressed: false });
  simulation.send(press);
  expect([hops.index, hops.list.length]).toEqual([0, 8]);
  const at = (index) => (hops.goTo(index), outputs().join(""));
  expect([0, 3, 7].map(at)).toEqual(["1100", "1011", "0100"]);
});

test("what changes in every tick is passed over, unless the world is stepped", async () => {
  const { simulation, hops, words } = await following([gate("n", "not")], { "n.A": "n.Out" });
  for (let tick = 0; tick < 5; tick++) simulation.send();
  simulation.send(press);
  expect(words()).toEqual(WAVE);

  simulation.pace.play();
  simulation.pace.pause();
  simulation.send();
  expect(words()[0]).toMatch(/^n: Out . → ., reaches n: A$/);

  simulation.rewound.emit(0);
  expect(hops.list).toEqual([]);
});
