import { commandsToOpen } from "../../files/open-world";
import type { Circuit } from "../../lab/rig";
import { cutOut } from "../../lab/selection";
import { labelOf } from "../../world/entity";
import { Refusal } from "../../world/refusal";
import type { App } from "../app";
import { h } from "../dom";

const WORLD = "world";
const SELECTION = "selection";
const CHIP = "chip ";

/** The choice of what to tabulate or test: the world, the selection or one chip. */
export class Subject {
  private readonly select = h("select", { ariaLabel: "Circuit" });
  readonly element = h("label", {}, "Circuit", this.select);
  private listed = "";

  constructor(private readonly app: App) {
    this.select.onfocus = this.select.onpointerdown = () => this.list();
    app.worldOpened.listen(() => (this.select.value = WORLD));
    this.list();
  }

  /** A fresh copy, with the code as it is in the editor. */
  get circuit(): Circuit {
    const { simulation, selection, work } = this.app;
    const { value } = this.select;
    if (value === WORLD) return { commands: commandsToOpen(work.world) };
    if (value === SELECTION) {
      if (selection.length === 0) throw new Refusal("nothing is selected");
      return cutOut(work.world, simulation.entities, selection);
    }
    const key = value.slice(CHIP.length);
    const chip = work.world.entities.find(({ id, main }) => id === key && main);
    if (!chip) throw new Refusal("that chip is no longer in the world");
    return { commands: commandsToOpen({ files: work.world.files, entities: [chip], wires: [] }) };
  }

  private list(): void {
    const chips = this.app.simulation.ownChips;
    const choices = [
      [WORLD, "Whole world"],
      [SELECTION, "Selection"],
      ...chips.map((chip) => [CHIP + chip.key, `Chip: ${labelOf(chip)}`]),
    ];
    if (JSON.stringify(choices) === this.listed) return;
    this.listed = JSON.stringify(choices);
    const chosen = this.select.value;
    this.select.replaceChildren(
      ...choices.map(([value, label]) => h("option", { value, selected: value === chosen }, label)),
    );
  }
}
