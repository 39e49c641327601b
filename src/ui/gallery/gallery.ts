import "../styles/gallery.css";
import { X } from "lucide";
import { CIRCUITS_ADDRESS } from "../addresses";
import type { App } from "../app";
import { ARROWS } from "../arrows";
import { openDialog } from "../dialogs";
import { button, h, icon } from "../dom";
import { READY_WORLDS } from "./circuits";
import { EXHIBITS, type Exhibit } from "./exhibits";

const ABOUT_CHIPS = "StarfallEx code to play with and learn from. Each is added to your world.";
const ABOUT_CIRCUITS = "Worlds with test vectors. Each is saved apart, and your sandbox is kept.";

/** Lets the user pick a chip, which joins the world that they have, or go to a ready world. */
export function showGallery(app: App): void {
  const card = (look: Omit<Exhibit, "file" | "code">, open: () => void): HTMLButtonElement => {
    const onclick = (): void => {
      dialog.close();
      open();
    };
    const words = [h("strong", {}, look.title), h("span", {}, look.summary)];
    return h("button", { type: "button", onclick }, icon(look.icon), ...words);
  };
  const chips = EXHIBITS.map((exhibit) =>
    card(exhibit, () => {
      app.toVisit = app.spawnChip(app.workspace.add(exhibit.file, exhibit.code));
    }),
  );
  const circuits = READY_WORLDS.map((ready) =>
    card(ready, () => (location.hash = CIRCUITS_ADDRESS + ready.name)),
  );
  chips[0].autofocus = true;
  const shelves = h(
    "div",
    { className: "shelves" },
    shelf("Chips", ABOUT_CHIPS, chips),
    shelf("Circuits", ABOUT_CIRCUITS, circuits),
  );
  shelves.onkeydown = (event) => moveFocus(event, [...chips, ...circuits]);
  const close = button("Close", () => dialog.close(), { icon: X, iconOnly: true });
  const header = h("header", {}, h("h2", {}, "Gallery"), close);
  const dialog = openDialog("Gallery", "gallery", header, shelves);
}

function shelf(title: string, about: string, cards: HTMLElement[]): HTMLElement {
  return h(
    "div",
    { role: "group", ariaLabel: title },
    h("h3", {}, title),
    h("p", {}, about),
    h("div", { className: "cards" }, ...cards),
  );
}

/** To the nearest card that lies wholly in the arrow's direction. */
function moveFocus(event: KeyboardEvent, cards: HTMLElement[]): void {
  const arrow = ARROWS[event.key];
  if (!arrow) return;
  event.preventDefault();
  const from = (event.target as HTMLElement).getBoundingClientRect();
  const ahead = cards.flatMap((card) => {
    const { left, top, width, height } = card.getBoundingClientRect();
    const [across, down] = [left - from.left, top - from.top];
    const isAhead = across * arrow.x > width / 2 || down * arrow.y > height / 2;
    return isAhead ? { card, distance: Math.hypot(across, down) } : [];
  });
  ahead
    .sort((a, b) => a.distance - b.distance)
    .at(0)
    ?.card.focus();
}
