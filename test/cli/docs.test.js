import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { examples } from "../manual";
import { folderWith } from "./command";

const COMMAND = /^(?:wirefall|node dist\/cli\/wirefall\.js) (.*?)(?: > (\S+))?$/gm;
/** A synopsis, a server that never ends, or a step in setting up an outside editor. */
const CANNOT_RUN = /\b(?:FILE|OPTIONS)\b|^wirefall (?:serve|api)/m;

const runnable = examples("sh").filter(({ code }) => code.match(COMMAND) && !CANNOT_RUN.test(code));

test.each(runnable)("the commands in $page succeed", ({ page, code }) => {
  const chip = examples("lua").find((example) => example.page === page)?.code ?? "";
  const { cwd, wirefall } = folderWith({ "away.txt": chip });
  cpSync("chips", join(cwd, "chips"), { recursive: true });
  for (const [, line, target] of code.matchAll(COMMAND)) {
    const words = line.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ""));
    const { status, stdout } = wirefall(...words);
    expect(status, line).toBe(0);
    if (target) writeFileSync(join(cwd, target), stdout);
  }
});

test("the vectors in the docs pass a flip-flop", () => {
  const world = {
    format: "wirefall-world",
    version: 1,
    entities: [
      ...["Data", "Clk"].map((name) => ({ id: name, type: "button", name })),
      { id: "latch", type: "gate", gate: "latch" },
      { id: "q", type: "indicator", name: "Q" },
    ],
    wires: [
      { from: "Data.Out", to: "latch.Data" },
      { from: "Clk.Out", to: "latch.Clk" },
      { from: "latch.Out", to: "q.A" },
    ],
  };
  const { wirefall } = folderWith({
    "v.csv": examples("csv")[0].code,
    "a.wirefall": JSON.stringify(world),
  });
  expect(wirefall("test", "--vectors", "v.csv", "a.wirefall").stdout).toMatch(/^PASS/);
});
