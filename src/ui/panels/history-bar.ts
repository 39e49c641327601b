import { Redo2, Undo2 } from "lucide";
import type { App } from "../app";
import { button, h, setText } from "../dom";

const DIRECTIONS = [
  { direction: "undo", verb: "Undo", icon: Undo2, keys: "Ctrl+Z" },
  { direction: "redo", verb: "Redo", icon: Redo2, keys: "Ctrl+Y" },
] as const;

/** Undo and Redo, each naming its step. */
export function createHistoryBar({ simulation }: App): HTMLElement {
  const buttons = DIRECTIONS.map(({ direction, verb, icon, keys }) => {
    const text = h("span");
    const element = button(verb, () => simulation.send({ type: direction }), {
      icon,
      iconOnly: true,
    });
    const refresh = (): void => {
      const step = simulation.entities.get(simulation.me)?.nextSteps?.[direction];
      const label = step ? `${verb} ${step}` : verb;
      if (text.textContent === label) return;
      setText(text, label);
      Object.assign(element, { disabled: !step, ariaLabel: label, title: `${label} (${keys})` });
    };
    element.append(text);
    simulation.changed.listen(refresh);
    refresh();
    return element;
  });
  return h(
    "div",
    { className: "history floating", role: "toolbar", ariaLabel: "History" },
    ...buttons,
  );
}
