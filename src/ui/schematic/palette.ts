import { CircleDot, Lightbulb, Plus } from "lucide";
import { GATES } from "../../world/gates";
import type { App } from "../app";
import { button, h } from "../dom";
import { showSpawnMenu } from "../panels/spawn-menu";
import { svg } from "./svg";
import { GATE_SHAPES } from "./symbols";

const COMMON_GATES = ["and", "or", "xor", "not", "nand", "nor"];

/** Buttons and indicators come named, as truth tables and test vectors go by their names. */
export function createPalette(app: App): HTMLElement {
  const add = (type: "button" | "indicator", letters: string): void => {
    const taken = new Set([...app.simulation.own.values()].map(({ name }) => name));
    const name = [...letters].find((letter) => !taken.has(letter));
    const fields = type === "button" ? { name, toggle: true } : { name };
    app.spawn(type, fields);
  };
  const gates = COMMON_GATES.map((gate) => {
    const element = button(`Add ${GATES[gate].label}`, () => app.spawn("gate", { gate }, gate), {
      title: GATES[gate].doc,
    });
    const shape = svg("path", { d: GATE_SHAPES[gate]?.(40) ?? "" });
    const picture = svg("svg", { class: "gate-icon", viewBox: "-3 -3 58 46" }, shape);
    element.replaceChildren(picture, h("span", {}, GATES[gate].label));
    return element;
  });
  return h(
    "div",
    { className: "palette", role: "toolbar", ariaLabel: "Add a part" },
    Object.assign(
      button("Button", () => add("button", "ABCDEFGH"), { icon: CircleDot }),
      { ariaLabel: "Add Button" },
    ),
    ...gates,
    Object.assign(
      button("Indicator", () => add("indicator", "QRSTUVWXYZ"), { icon: Lightbulb }),
      { ariaLabel: "Add Indicator" },
    ),
    button("More", () => showSpawnMenu(app), { icon: Plus, title: "Every gate and device" }),
  );
}
