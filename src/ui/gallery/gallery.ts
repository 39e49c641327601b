import "../styles/gallery.css";
import { X } from "lucide";
import type { App } from "../app";
import { button, h, icon } from "../dom";
import { EXHIBITS, type Exhibit } from "./exhibits";

const INTRODUCTION =
  "StarfallEx chips to play with and learn from. Each is added to your world, as a new file.";

/** Lets the user pick a chip, which joins the world and the files that they have. */
export function showGallery(app: App): void {
  const dialog = h("dialog", { className: "gallery", ariaLabel: "Gallery" });
  const cards = EXHIBITS.map((exhibit) =>
    card(exhibit, () => {
      dialog.close();
      app.toVisit = app.spawnChip(app.workspace.add(exhibit.file, exhibit.code));
    }),
  );
  cards[0].autofocus = true;
  const grid = h("div", { className: "cards" }, ...cards);
  grid.onkeydown = (event) => moveFocus(event, grid, cards);
  const close = button("Close", () => dialog.close(), { icon: X, iconOnly: true });

  dialog.append(
    h(
      "section",
      {},
      h("header", {}, h("h2", {}, "Gallery"), close),
      h("p", {}, INTRODUCTION),
      grid,
    ),
  );
  // The section fills the dialog, so only a click on the backdrop has the dialog as its target.
  dialog.onclick = ({ target }) => target === dialog && dialog.close();
  dialog.onclose = () => dialog.remove();
  document.body.append(dialog);
  dialog.showModal();
}

function card(exhibit: Exhibit, onclick: () => void): HTMLButtonElement {
  return h(
    "button",
    { type: "button", onclick },
    icon(exhibit.icon),
    h("strong", {}, exhibit.title),
    h("span", {}, exhibit.summary),
  );
}

function moveFocus(event: KeyboardEvent, grid: HTMLElement, cards: HTMLElement[]): void {
  const columns = getComputedStyle(grid).gridTemplateColumns.split(" ").length;
  const steps: Partial<Record<string, number>> = {
    ArrowLeft: -1,
    ArrowRight: 1,
    ArrowUp: -columns,
    ArrowDown: columns,
  };
  const step = steps[event.key];
  if (step === undefined) return;
  event.preventDefault();
  const next = cards.indexOf(event.target as HTMLElement) + step;
  if (next >= 0) cards.at(next)?.focus();
}
