import { portsOn } from "../../lab/recorder";
import type { Side } from "../../lab/terminals";
import { GATES } from "../../world/gates";
import { labelOf, type Entity } from "../../world/entity";
import { portTypeLabel } from "../../world/ports";
import { isProbed } from "../../world/probes";
import type { App } from "../app";
import { moveFocusByArrows, openDialog } from "../dialogs";
import { button, h } from "../dom";

const TITLE = "Add probes";
const MOST_SHOWN = 100;
const SIDES: Side[] = ["output", "input"];

interface Choice {
  entity: Entity;
  port: string;
  label: string;
  detail: string;
}

/** A searchable list of every port, each of which can be probed or let go. */
export function showProbePicker({ simulation, recording }: App): void {
  const isNamed = ({ name, chip }: Entity): number => Number(Boolean(name || chip));
  const choices = [...simulation.entities.values()]
    .sort((a, b) => isNamed(b) - isNamed(a))
    .flatMap(choicesOn);
  const search = h("input", { type: "search", placeholder: "Search", ariaLabel: "Search ports" });
  const list = h("div", { className: "ports" });

  const line = ({ entity, port, label, detail }: Choice): HTMLElement => {
    const box = h("input", { type: "checkbox", checked: isProbed(entity, port) });
    box.onchange = () =>
      recording.keeper.send({ type: "probe", key: entity.key, port, isOn: box.checked });
    return h("label", {}, box, h("span", {}, label), h("small", {}, detail));
  };
  const showMatches = (): void => {
    const words = search.value.toLowerCase().split(/\s+/);
    const matches = choices.filter(({ label, detail }) =>
      words.every((word) => `${label} ${detail}`.toLowerCase().includes(word)),
    );
    const hidden = matches.length - MOST_SHOWN;
    list.replaceChildren(...matches.slice(0, MOST_SHOWN).map(line));
    if (hidden > 0) list.append(h("p", { className: "empty" }, `Search to see ${hidden} more.`));
    if (matches.length === 0) list.append(h("p", { className: "empty" }, "No port matches."));
  };
  search.oninput = showMatches;
  showMatches();

  const close = button("Done", () => dialog.close(), { className: "primary" });
  const buttons = h("div", { className: "dialog-buttons" }, close);
  const dialog = openDialog(TITLE, "probe-picker", h("h2", {}, TITLE), search, list, buttons);
  moveFocusByArrows(dialog, "input");
  // In a search field, the first Escape would only clear the text.
  search.onkeydown = (event) => {
    if (event.key !== "Escape") return;
    event.preventDefault();
    dialog.close();
  };
}

function choicesOn(entity: Entity): Choice[] {
  const { gate } = entity.settings;
  const kind = gate === undefined ? entity.type.replaceAll("_", " ") : GATES[gate].label;
  return SIDES.flatMap((side) =>
    portsOn(entity, side).map(({ name, type }) => ({
      entity,
      port: name,
      label: `${labelOf(entity)}.${name}`,
      detail: `${kind}, ${portTypeLabel(type)} ${side}`,
    })),
  );
}
