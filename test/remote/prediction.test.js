import { expect, test } from "vitest";
import { add, length, subtract } from "../../src/world/geometry";
import { remoteStudent } from "./network";

const SLOW_LINE = { roundTrip: 150 };
/** Units in a tick, at walking pace. */
const PACE = 3;

const gap = (a, b) => length(subtract(a.pos, b.pos));
const steps = (values) => values.slice(1).map((value, index) => value - values[index]);

test("walking starts and stops at once, evenly, and ends where the room has it", async () => {
  let count = 0;
  const line = { ...SLOW_LINE, jitter: () => (count++ * 7) % 20 };
  const { student, ticks, actual } = await remoteStudent(line);
  const stepsWith = async (stride) => {
    student.trail = [student.body.pos];
    student.steer(stride);
    await ticks(80);
    return steps(student.trail.map(([x]) => x));
  };
  for (const step of await stepsWith({ forward: 1 }))
    expect(Math.abs(step - PACE)).toBeLessThan(0.3);
  for (const step of await stepsWith({})) expect(Math.abs(step)).toBeLessThan(0.7);
  expect(gap(student.body, actual)).toBeLessThan(0.01);
});

test("a jump leaves the ground at once, and lands once", async () => {
  const { student, ticks } = await remoteStudent(SLOW_LINE);
  student.steer({ jump: true });
  const heights = await ticks(100, (tick) => {
    if (tick === 4) student.steer({});
    return student.body.pos[2];
  });
  expect(heights[0]).toBeGreaterThan(2);
  const landing = heights.findIndex((height) => height < 0.5);
  expect(landing).toBeGreaterThan(45);
  expect(Math.max(...heights.slice(landing))).toBeLessThan(0.5);
});

test("a wall stops the player where the room will, and a teleport is followed", async () => {
  const { room, teacher, student, ticks, actual } = await remoteStudent(SLOW_LINE);
  const model = "models/hunter/blocks/cube2x2x2.mdl";
  const pos = add(actual.pos, [150, 0, 48]);
  teacher.build([{ id: "wall", type: "prop", model, pos, frozen: true }]);
  await ticks(30);
  student.steer({ forward: 1 });
  const walk = await ticks(80, () => student.body.pos[0]);
  expect(actual.pos[0]).toBeLessThan(pos[0] - 48);
  expect(Math.max(...walk)).toBeCloseTo(actual.pos[0], 0);

  room.server.world.place(actual, { pos: [-2000, 0, 0] });
  await ticks(20);
  expect(gap(student.body, actual)).toBeLessThan(20 * PACE);
});

test("one's own contraption follows a drag at once, and returns if that is refused", async () => {
  const { teacher, student, ticks } = await remoteStudent(SLOW_LINE);
  const entities = [0, 60].map((y) => ({
    id: `y${y}`,
    type: "prop",
    pos: [0, y, 99],
    frozen: true,
  }));
  const constraints = [{ type: "weld", between: ["y0", "y60"] }];
  student.attendee.send({ type: "build", layout: { entities, wires: [], constraints } });
  teacher.build([{ id: "theirs", type: "prop", pos: [0, -200, 99], frozen: true }]);
  await ticks(40);
  const place = (key, pose, isHeld) =>
    student.attendee.send({ type: "edit", commands: [{ type: "place", key, pose, isHeld }] });
  const x = (key) => Math.round(student.entity(key).pos[0]);

  place("theirs", { pos: [50, -200, 99] }, true);
  place("y0", { pos: [50, 0, 99] }, true);
  place("y0", {});
  expect(new Set(await ticks(40, () => String(["y0", "y60", "theirs"].map(x))))).toEqual(
    new Set(["50,50,0"]),
  );

  teacher.ask({ kind: "lock", isLocked: true });
  place("y0", { pos: [90, 0, 99] }, true);
  place("y0", {});
  const shown = await ticks(40, () => x("y60"));
  expect([shown[0], shown.at(-1)]).toEqual([90, 50]);
});
