import { expect, test } from "vitest";
import { folderWith } from "./command";

const at = (...actions) => actions.flatMap((action) => ["--at", action]);

const ECHO = `--@server
wire.adjustInputs({ "Text", "Key", "Height" }, { "string", "number", "number" })
wire.adjustOutputs({ "Said" }, { "string" })
hook.add("think", "", function()
  wire.ports.Said = table.concat({ wire.ports.Text, wire.ports.Key, wire.ports.Height }, " ")
end)`;

test("--wire gives a chip a keyboard, a numpad input and a chosen output, and --at presses keys", () => {
  const wires = ["Text=keyboard", "Key=numpad_input", "Height=gps.Z"];
  const { stdout, stderr } = folderWith({ "main.txt": ECHO }).wirefall(
    ...["run", "main.txt", "--json", "--ticks", "20"],
    ...wires.flatMap((wire) => ["--wire", wire]),
    ...at("2 press H", "3 press i", "4 press 6", "5 release 6", "6 press ESCAPE", "9 press 6"),
  );
  expect(stderr).toBe("");
  expect(JSON.parse(stdout).outputs).toEqual({ Said: "hi6 1 16" });
});

test("--at uses a world's keyboard by its id", () => {
  const world = {
    format: "wirefall-world",
    version: 1,
    files: { "main.txt": ECHO },
    entities: [
      { id: "chip", type: "processor", main: "main.txt" },
      { id: "keys", type: "keyboard" },
    ],
    wires: [{ from: "keys.Output", to: "chip.Text" }],
  };
  const { stdout } = folderWith({ "w.wirefall": JSON.stringify(world) }).wirefall(
    ...["run", "w.wirefall", "--json", "--ticks", "20"],
    ...at("1 press A", "3 use keys", "6 press B"),
  );
  expect(JSON.parse(stdout).outputs).toEqual({ Said: "b 0 0" });
});
