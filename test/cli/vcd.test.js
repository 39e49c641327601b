import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { worldText } from "../../src/files/world-file";
import { readVcd } from "../read-vcd";
import { folderWith } from "./command";

const inverter = (probes) =>
  worldText({
    entities: [
      { id: "a", type: "button", name: "Carry in" },
      { id: "n", type: "gate", gate: "not", probes },
      { id: "q", type: "indicator", name: "Q" },
    ],
    wires: [
      { from: "a.Out", to: "n.A" },
      { from: "n.Out", to: "q.A" },
    ],
  });

/** Runs a file with --vcd, and gives each signal's changes as "time:value ...". */
function dumped(file, text, ...flags) {
  const { cwd, wirefall } = folderWith({ [file]: text });
  const result = wirefall("run", file, "--vcd", "out.vcd", ...flags);
  const signals = Object.entries(readVcd(readFileSync(join(cwd, "out.vcd"), "utf8")));
  const wave = ({ changes }) => changes.map((change) => change.join(":")).join(" ");
  return { ...result, waves: Object.fromEntries(signals.map(([name, s]) => [name, wave(s)])) };
}

test("a world of gates is driven by its named buttons, and dumps its named things", () => {
  const flags = ["--at", "2 input Carry in 1", "--at", "4 input Carry in 0", "--json"];
  const { status, stdout, waves } = dumped("not.wirefall", inverter(), ...flags);
  expect(waves).toEqual({ Carry_in: "0:0 30:1 60:0", Q: "0:1 30:0 60:1" });
  expect(JSON.parse(stdout).outputs).toEqual({ Q: 1 });
  expect(status).toBe(0);
});

test("a world with probes dumps only those", () => {
  const { waves } = dumped("not.wirefall", inverter(["A"]), "--at", "1 input Carry in 2.5");
  expect(waves).toEqual({ "n.A": "0:0 15:2.5" });
});

test("a chip's ports are dumped even if it fails", () => {
  const code = `--@name Doubler
    --@server
    wire.adjustPorts({ N = "number" }, { N = "number" })
    hook.add("Input", "", function(_, n) wire.ports.N = n < 9 and 2 * n or error("too big") end)`;
  const { status, waves } = dumped("a.txt", code, "--at", "1 input N 3", "--at", "2 input N 9");
  expect(waves).toEqual({ "Doubler.N_in": "0:0 15:3 30:9", "Doubler.N": "0:0 15:6" });
  expect(status).toBe(1);
});

test.each([
  [["--vcd", "nowhere/out.vcd"], "cannot write nowhere/out.vcd: no such file or folder"],
  [["--at", "1 input B 1"], 'no button "B". Its buttons are Carry in.'],
  [["--at", "1 input Carry in high"], '"high" is not a valid number'],
])("%j is a bad call", (flags, message) => {
  const { wirefall } = folderWith({ "not.wirefall": inverter() });
  const { status, stderr } = wirefall("run", "not.wirefall", ...flags);
  expect(stderr).toContain(message);
  expect(status).toBe(2);
});
