import type { ChipChoice } from "../../files/chip-folder";
import { button, h } from "../dom";

const MAX_ROWS = 200;

/** Asks which chip of a zip or folder to run. Cancelling gives nothing. */
export function chooseChip(source: string, chips: ChipChoice[]): Promise<string | undefined> {
  const title = "Which chip do you want to run?";
  const dialog = h("dialog", { className: "chip-chooser", ariaLabel: title });
  const search = h("input", { type: "search", ariaLabel: "Search", placeholder: "Search" });
  const list = h("div", { className: "choices" });

  const row = ({ path, title, isLikely }: ChipChoice): HTMLElement => {
    const element = button(path, () => dialog.close(path));
    element.append(h("small", {}, isLikely ? title : "included, or not code"));
    return element;
  };
  const showMatches = (): void => {
    const words = search.value.toLowerCase().split(/\s+/);
    const matches = chips.filter(({ path, title }) =>
      words.every((word) => `${path} ${title}`.toLowerCase().includes(word)),
    );
    const more = matches.length - MAX_ROWS;
    const note = more > 0 ? `And ${more} more. Search to find them.` : "No file matches.";
    list.replaceChildren(...matches.slice(0, MAX_ROWS).map(row));
    if (more > 0 || matches.length === 0) list.append(h("p", { className: "empty" }, note));
  };
  search.oninput = showMatches;
  showMatches();

  dialog.onkeydown = (event) => {
    const stops = [search, ...list.querySelectorAll("button")];
    const at = stops.findIndex((stop) => stop === event.target);
    if (event.key === "Enter" && at === 0) stops.at(1)?.click();
    else if (event.key === "ArrowDown") stops.at(at + 1)?.focus();
    else if (event.key === "ArrowUp") stops[Math.max(at - 1, 0)].focus();
    else return;
    event.preventDefault();
  };
  dialog.append(
    h("h2", {}, title),
    h("p", {}, `All of “${source}” opens as a new world, so you can run the others later.`),
    search,
    list,
    h(
      "div",
      { className: "dialog-buttons" },
      button("Cancel", () => dialog.close()),
    ),
  );
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () => {
      dialog.remove();
      resolve(dialog.returnValue || undefined);
    };
  });
}
