import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { commandsToOpen } from "../src/files/open-world";
import { parseWorld } from "../src/files/world-file";
import { markCircuit } from "../src/lab/mark";
import { parseVectors } from "../src/lab/vectors";
import { READY_WORLDS } from "../src/ui/gallery/circuits";
import { layoutOf } from "../src/world/layout";
import { sandbox } from "./sandbox";

const FOLDER = new URL("../chips/circuits/", import.meta.url);
const read = (file) => readFileSync(new URL(file, FOLDER), "utf8");
const worldNamed = (name) => parseWorld(read(`${name}.wirefall`));

const mark = (name, world) =>
  markCircuit({ commands: commandsToOpen(world) }, parseVectors(read(`${name}.csv`)));

/** A slip that a learner could make, in each world's file. */
const SLIPS = {
  "half-adder": ['"gate":"xor"', '"gate":"or"'],
  "full-adder": ['"gate":"or"', '"gate":"and"'],
  "sr-latch": ['"gate":"nor"', '"gate":"nand"'],
  counter: ["BCDEG", "BCDEF"],
  "traffic-lights": ["[1,8,3,4]", "[1,8,3,5]"],
  "keypad-door": ["ports.Door:setPos(place)", ""],
  "thruster-platform": ["stiffness = 70, damping = 15", "stiffness = 70, damping = 0"],
};

test("the gallery offers every ready world", () => {
  const files = READY_WORLDS.flatMap(({ name }) => [`${name}.csv`, `${name}.wirefall`]);
  expect(readdirSync(FOLDER).sort()).toEqual(files.sort());
});

describe.each(READY_WORLDS)("$title", ({ name }) => {
  test("passes its vectors", async () => {
    const { result, firstWrong, error } = await mark(name, worldNamed(name));
    expect({ result, firstWrong, error }).toEqual({ result: "pass" });
  });

  test("fails them with one slip", async () => {
    const slipped = parseWorld(read(`${name}.wirefall`).replace(...SLIPS[name]));
    expect((await mark(name, slipped)).result).toBe("fail");
  });

  test("opens quietly, and saves the probes that it came with", async () => {
    const world = worldNamed(name);
    const opened = (await sandbox()).send(...commandsToOpen(world));
    const probesOf = ({ entities }) =>
      entities.flatMap(({ id, probes }) => (probes ? [id, probes] : []));
    expect(opened.log).toEqual([]);
    expect(probesOf(world)).not.toEqual([]);
    expect(probesOf(layoutOf(opened.session.server.entities))).toEqual(probesOf(world));
  });
});
