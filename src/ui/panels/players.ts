import { Eye, Plus, X } from "lucide";
import { playersIn } from "../../world/entity";
import type { App } from "../app";
import { button, h } from "../dom";
import { statusIcons } from "../status/icons";
import { statusSwitches } from "../status/switches";
import { livePanel } from "./live-list";

export function createPlayersPanel(app: App): HTMLElement {
  const { simulation } = app;
  const read = (): { id: number; name: string; status: number; isViewer: boolean }[] =>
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

  return livePanel("Players", read, (players) => [
    ...players.map(({ id, name, status, isViewer }) => {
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
          : statusSwitches(name, status, (flags) =>
              simulation.sendAs(id, { type: "status", flags }),
            );
      return h("div", { className: "row" }, h("b", {}, name), note, icons, kick, look);
    }),
    h(
      "div",
      { className: "row" },
      button("Add a player", () => simulation.send({ type: "join" }), { icon: Plus }),
    ),
  ]);
}
