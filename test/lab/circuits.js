import { memorySource } from "../../src/chip/file-source";
import { worldText } from "../../src/files/world-file";
import { openCircuit } from "../../src/lab/submissions";

const list = (items) => `{${items.map((item) => `"${item}"`).join(", ")}}`;

/** Each side is "Name Name:type ...". `ports` is `wire.ports`. */
export function chipCode(inputs, outputs, body) {
  const declare = (side, text) => {
    const ports = text.split(" ").map((port) => port.split(":"));
    const types = ports.map(([, type = "number"]) => type);
    return `wire.adjust${side}(${list(ports.map(([name]) => name))}, ${list(types)})`;
  };
  return `--@server
${declare("Inputs", inputs)} ${declare("Outputs", outputs)} local ports = wire.ports
${body}`;
}

export const onInput = (body) => `hook.add("input", "", function(name, value) ${body} end)`;

/** `gates` maps an id to a gate's kind and the sources of its inputs, and `outputs` a name to its source. */
export function gateLayout(inputs, gates, outputs) {
  const entities = [
    ...inputs.map((name) => ({ id: name, type: "button", name })),
    ...Object.entries(gates).map(([id, [gate]]) => ({ id, type: "gate", gate })),
    ...Object.keys(outputs).map((name) => ({ id: name, type: "indicator", name })),
  ];
  const wire = (from, to) => ({ from: `${from}.Out`, to });
  const wires = [
    ...Object.entries(gates).flatMap(([id, [, ...sources]]) =>
      sources.map((from, index) => wire(from, `${id}.${"ABCDEFGH"[index]}`)),
    ),
    ...Object.entries(outputs).map(([name, from]) => wire(from, `${name}.A`)),
  ];
  return { entities, wires };
}

export const HALF_ADDER = gateLayout(
  ["A", "B"],
  { x: ["xor", "A", "B"], n: ["and", "A", "B"] },
  { Sum: "x", Carry: "n" },
);
export const HALF_ADDER_CHIP = chipCode(
  "A B",
  "Sum Carry",
  onInput("print(name) ports.Sum = (ports.A + ports.B) % 2 ports.Carry = ports.A * ports.B"),
);
export const HALF_ADDER_TABLE = "A,B,Sum,Carry\n0,0,0,0\n0,1,1,0\n1,0,1,0\n1,1,0,1\n";

/** From a chip's code or a world's fields. */
export function circuitOf(design) {
  const [name, text] =
    typeof design === "string" ? ["main.txt", design] : ["a.wirefall", worldText(design)];
  return openCircuit(memorySource({ [name]: text }), name);
}
