import { Eye, Plus, X } from "lucide";
import { playersIn } from "../../world/entity";
import type { App } from "../app";
import { button, h } from "../dom";
import { statusIcons } from "../status/icons";
import { statusSwitches } from "../status/switches";
import { livePanel, liveRow } from "./live-list";

interface Player {
  id: number;
  name: string;
  status: number;
  isViewer: boolean;
}

export function createPlayersPanel(app: App): HTMLElement {
  const { simulation } = app;
  const read = (): Player[] =>
    playersIn(simulation.entities).map(({ id, name, status = 0 }) => ({
      id,
      name,
      status,
      isViewer: id === simulation.viewer,
    }));
  const remove = (id: number): void => {
    if (id === simulation.viewer) simulation.viewAs(simulation.me);
    simulation.send({ type: "leave", player: id });
  };

  const playerRow = ({ id, name, status, isViewer }: Player): HTMLElement => {
    const look = button("See as", () => app.lookThrough(id), { icon: Eye });
    Object.assign(look, { ariaLabel: `See as ${name}`, ariaPressed: String(isViewer) });
    const note = h(
      "small",
      {},
      id === simulation.me ? "owns the chips" : "runs their own copy of each chip",
    );
    const kick =
      id !== simulation.me &&
      button(`Remove ${name}`, () => remove(id), { icon: X, iconOnly: true });
    const icons =
      id === simulation.me
        ? statusIcons(status)
        : statusSwitches(name, status, (flags) => simulation.sendAs(id, { type: "status", flags }));
    return h("div", { className: "row" }, h("b", {}, name), note, icons, kick, look);
  };
  const adder = liveRow("Add a player", (label) =>
    h(
      "div",
      { className: "row" },
      button(label, () => simulation.send({ type: "join" }), { icon: Plus }),
    ),
  );
  return livePanel("Players", () => [...read().map((player) => liveRow(player, playerRow)), adder]);
}
