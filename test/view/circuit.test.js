import "../page-stubs";
import fc from "fast-check";
import { PerspectiveCamera, Ray, Vector3 } from "three";
import { expect, test } from "vitest";
import { Circuit } from "../../src/view/circuit";
import { LOOKS } from "../../src/view/circuit/signal-look";
import { Roster } from "../../src/view/roster";
import { applyChanges } from "../../src/world/replica";
import { sandbox } from "../sandbox";

const VIEW = { width: 800, height: 500, fontSize: 11 };

/** A world, and the circuit that the page would draw from its frames. */
async function watched(specs, wires) {
  const world = await sandbox();
  const entities = structuredClone(world.session.server.entities);
  const circuit = new Circuit();
  let roster;
  const show = () => {
    const changes = structuredClone(world.frame.changes);
    applyChanges(entities, changes);
    if (changes.changed.length + changes.removed.length > 0) roster = new Roster(entities);
    circuit.update(roster, 0);
  };
  const send = (...commands) => show(world.send(...commands));
  show(world.build(specs, wires));
  const idOf = (key) => [...entities.values()].find((entity) => entity.key === key).id;
  return { entities, circuit, send, idOf };
}

/** What the GPU is given. */
function uploaded({ cables, gates }) {
  const meshes = [cables, ...gates.children];
  return meshes.map(({ geometry, instanceMatrix, count }) => {
    if (instanceMatrix) return [...instanceMatrix.array.subarray(0, 16 * count)];
    return Object.values(geometry.attributes)
      .filter((column) => column.isInstancedBufferAttribute)
      .map(({ array, itemSize }) => [...array.subarray(0, itemSize * geometry.instanceCount)]);
  });
}

function labelsOf(circuit, request) {
  const camera = new PerspectiveCamera(45, VIEW.width / VIEW.height, 4, 20000);
  camera.position.set(400, 0, 250);
  camera.lookAt(0, 0, 0);
  camera.updateMatrixWorld();
  return circuit.labels(camera, { ...VIEW, mode: "all", selected: new Set(), ...request });
}

const gate = (id, kind, x, y) => ({ id, type: "gate", gate: kind, pos: [x, y, 3] });
const looksOf = ({ shown }) => shown.map(({ look }) => LOOKS[look]);
const textsOf = (labels) => labels.map(({ text }) => text).sort();

function grid(side) {
  const specs = Array.from({ length: side ** 2 }, (_, at) =>
    gate(`g${at}`, "not", 100 - 30 * Math.floor(at / side), 30 * ((at % side) - side / 2)),
  );
  return [specs, Object.fromEntries(specs.slice(1).map(({ id }, at) => [`${id}.A`, `g${at}.Out`]))];
}

test("gates and wires show their values, and follow them", async () => {
  const { circuit, send } = await watched([gate("a", "not", 0, -100), gate("b", "not", 0, 100)], {
    "b.A": "a.Out",
  });
  expect([looksOf(circuit.gates), looksOf(circuit.cables)]).toEqual([["on", "off"], ["on"]]);
  expect(textsOf(labelsOf(circuit))).toEqual(["1", "a = 1", "b = 0"]);

  send({ type: "setInput", key: "a", input: "A", text: "1" });
  expect([looksOf(circuit.gates), looksOf(circuit.cables)]).toEqual([["off", "on"], ["off"]]);
  expect(textsOf(labelsOf(circuit))).toEqual(["0", "a = 0", "b = 1"]);
});

test("a loop that oscillates is marked, in words too", async () => {
  const { circuit, send } = await watched([gate("n", "not", 0, 0)], { "n.A": "n.Out" });
  for (let tick = 0; tick < 20; tick++) send();
  expect(looksOf(circuit.cables)).toEqual(["oscillating"]);
  expect(textsOf(labelsOf(circuit))).toEqual(["n oscillates"]);
});

test("in a crowd, labels never overlap, and what is singled out comes first", async () => {
  const { circuit, idOf } = await watched(...grid(20));
  const labels = labelsOf(circuit);
  expect(labels.length).toBeGreaterThan(10);
  const overlap = (a, b) =>
    Math.abs(a.x - b.x) < (a.width + b.width) / 2 && Math.abs(a.y - b.y) < 1.4 * VIEW.fontSize;
  expect(labels.filter((a) => labels.some((b) => a !== b && overlap(a, b)))).toEqual([]);
  expect(textsOf(labels)).not.toContain("g390 = 1");

  const selected = new Set([idOf("g390")]);
  expect(labelsOf(circuit, { selected })[0].text).toBe("g390 = 1");
  expect(labelsOf(circuit, { selected, hovered: idOf("g371") })[0].text).toBe("g371 = 0");
  expect(labelsOf(circuit, { selected, mode: "selection" }).length).toBeLessThanOrEqual(3);
  expect(labelsOf(circuit, { selected, mode: "none" })).toEqual([]);
});

test("a ray picks the nearest gate, by its block or by its sign", async () => {
  const { circuit } = await watched([gate("far", "and", 0, 0), gate("near", "or", 100, 0)]);
  const pickAt = (y, z) =>
    circuit.gates.pick(new Ray(new Vector3(300, y, z), new Vector3(-1, 0, 0)))?.entity.key;
  expect([pickAt(11, 1), pickAt(0, 22), pickAt(0, 40), pickAt(20, 3)]).toEqual([
    "near",
    "near",
    undefined,
    undefined,
  ]);
});

test("after any edits, the batches hold what new ones would", async () => {
  const key = fc.nat(80).map((at) => `g${at}`);
  const edit = fc.oneof(
    key.map((key) => ({ type: "remove", key })),
    key.map((key) => ({ type: "unwire", key, input: "A" })),
    key.map((key) => ({ type: "configure", key, settings: { gate: "nor" } })),
    key.map((key) => ({ type: "setInput", key, input: "A", text: "1" })),
    key.map((key) => ({ type: "place", key, pose: { ang: [40, 10, 0] } })),
    fc.tuple(key, fc.nat(99)).map(([key, x]) => ({ type: "place", key, pose: { pos: [x, 0, 9] } })),
    fc
      .tuple(key, key)
      .map(([a, b]) => ({ type: "wire", wire: { from: `${a}.Out`, to: `${b}.A` } })),
  );
  const { entities, circuit, send } = await watched(...grid(9));
  for (const command of fc.sample(edit, { numRuns: 80, seed: 1 })) {
    send(command);
    const fresh = new Circuit();
    fresh.update(new Roster(entities), 0);
    expect(uploaded(circuit)).toEqual(uploaded(fresh));
  }
  expect(circuit.children.length + circuit.gates.children.length).toBe(4);
});

test("a label gives way to a name tag", async () => {
  const { circuit } = await watched([gate("a", "not", 0, -100), gate("b", "not", 0, 100)], {});
  const bottom = new Vector3(...circuit.gates.shown[0].top);
  const nameTags = [{ bottom, width: 30, height: 11 }];
  expect(textsOf(labelsOf(circuit, { nameTags }))).toEqual(["b = 1"]);
});
