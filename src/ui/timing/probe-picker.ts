import { portsOn } from "../../lab/recorder";
import type { Side } from "../../lab/terminals";
import { GATES } from "../../world/gates";
import { labelOf, type Entity } from "../../world/entity";
import { portTypeLabel } from "../../world/ports";
import { isProbed } from "../../world/probes";
import type { App } from "../app";
import { button, h } from "../dom";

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
  const close = button("Done", () => dialog.close(), { className: "primary" });
  const dialog = h(
    "dialog",
    { className: "probe-picker", ariaLabel: "Add probes" },
    h("h2", {}, "Add probes"),
    search,
    list,
    h("div", { className: "dialog-buttons" }, close),
  );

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

  dialog.onkeydown = (event) => {
    const fields = [...dialog.querySelectorAll("input")];
    const at = fields.indexOf(event.target as HTMLInputElement);
    if (at < 0) return;
    if (event.key === "Escape") dialog.close();
    else if (event.key === "Enter") fields.at(at || 1)?.click();
    else if (event.key === "ArrowDown") fields.at(at + 1)?.focus();
    else if (event.key === "ArrowUp") fields[Math.max(at - 1, 0)].focus();
    else return;
    event.preventDefault();
  };
  dialog.onclose = () => dialog.remove();
  document.body.append(dialog);
  dialog.showModal();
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
