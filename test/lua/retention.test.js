import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { runLua } from "./run-lua";

function heapMegabytes() {
  setFlagsFromString("--expose-gc");
  runInNewContext("gc")();
  return process.memoryUsage().heapUsed / 1e6;
}

test("the translations of a long function's earlier edits are let go", () => {
  const edits = (from, to) => {
    for (let edit = from; edit < to; edit++)
      runLua(`local t = { x = ${edit} }\n${"t.x = t.x + 1\n".repeat(200)}`);
  };
  edits(100, 110);
  const before = heapMegabytes();
  edits(110, 170);
  expect(heapMegabytes() - before).toBeLessThan(4);
});
