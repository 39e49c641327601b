import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { worldText } from "../../src/files/world-file";
import { chipCode, HALF_ADDER, HALF_ADDER_CHIP, HALF_ADDER_TABLE } from "../lab/circuits";
import { folderWith } from "./command";

test("table prints CSV alone, and says why when it cannot", () => {
  const { wirefall } = folderWith({
    "adder.txt": HALF_ADDER_CHIP,
    "wide.txt": chipCode([..."ABCDEFGHIJKLMNOPQ"].join(" "), "Out", ""),
    "broken.txt": "if then",
  });
  expect(wirefall("table", "adder.txt")).toMatchObject({
    status: 0,
    stdout: HALF_ADDER_TABLE,
    stderr: "",
  });
  const failure = (status, text) => ({ status, stdout: "", stderr: expect.stringContaining(text) });
  expect(wirefall("table", "wide.txt")).toMatchObject(failure(2, "the most is 16"));
  expect(wirefall("table", "broken.txt")).toMatchObject(failure(1, "broken.txt:1:"));
});

test("every file of a class gets its own result", () => {
  const { cwd, wirefall } = folderWith({
    "vectors.csv": HALF_ADDER_TABLE,
    "answers.txt": HALF_ADDER_CHIP,
    "class/a-endless.txt": "while true do end",
    "class/b-empty.lua": "",
    "class/c/main.txt": "--@include link.txt",
    "class/d-wrong.txt": HALF_ADDER_CHIP.replace("% 2", ""),
    "class/e.wirefall": worldText(HALF_ADDER),
  });
  symlinkSync(join(cwd, "answers.txt"), join(cwd, "class/c/link.txt"));
  const { status, stdout } = wirefall(
    "test",
    "--vectors",
    "vectors.csv",
    "class",
    "--csv",
    "marks.csv",
  );
  expect(status).toBe(1);
  expect(stdout).toContain("FAIL  class/d-wrong.txt: line 5 (row 4): Sum expected 0, got 2\n");
  const error = (text) => ({ result: "error", error: expect.stringContaining(text) });
  expect(parse(readFileSync(join(cwd, "marks.csv")), { bom: true, columns: true })).toMatchObject([
    error("CPU usage exceeded"),
    error("empty"),
    error("outside its folder"),
    { result: "fail", line: "5", port: "Sum", expected: "0", actual: "2", rows_passed: "3" },
    { file: "class/e.wirefall", result: "pass" },
  ]);
});

test("a file that takes too long is stopped, and the next one is marked", () => {
  const { wirefall } = folderWith({
    "vectors.csv": "A,B,Sum,wait\n1,0,1,100000",
    "slow.txt": `${HALF_ADDER_CHIP} hook.add("think", "", function()
      while quotaUsed() < 0.002 do end
    end)`,
    "broken.txt": "error('reached')",
  });
  const files = ["slow.txt", "broken.txt"];
  const { stdout } = wirefall("test", "--vectors=vectors.csv", "--timeout=3", "--json", ...files);
  expect(JSON.parse(stdout).files.map(({ error }) => error)).toEqual([
    "it did not finish within 3 seconds",
    expect.stringContaining("reached"),
  ]);
});

test("a file that dodges a check by taking an output as an input is pointed out", () => {
  const { wirefall } = folderWith({
    "vectors.csv": "A,B,Sum,Carry\n1,0,1,0",
    "honest.txt": HALF_ADDER_CHIP,
    "dodger.txt": `--@server\nwire.adjustPorts({ A = "n", B = "n", Sum = "n" }, { Carry = "n" })`,
  });
  const { stderr } = wirefall("test", "--vectors=vectors.csv", "honest.txt", "dodger.txt");
  expect(stderr).toMatch(/^wirefall: dodger.txt passed on 1 of the 2 checks/);
});

test("--csv never takes a student's file for the report, and bad vectors are a bad call", () => {
  const { wirefall } = folderWith({
    "vectors.csv": HALF_ADDER_TABLE,
    "typo.csv": "A,B,Sum\n0,O,0",
    "=1.txt": HALF_ADDER_CHIP,
  });
  const { status, stdout } = wirefall("test", "--vectors", "vectors.csv", "--csv", "=1.txt");
  expect([status, stdout.split("\n")[1]]).toEqual([0, "'=1.txt,pass,,,,,4,4,"]);
  expect(wirefall("test", "--vectors", "typo.csv", "=1.txt")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("typo.csv: line 2, column B"),
  });
});
