import type { ChipChoice } from "../../files/chip-folder";
import { answerOf, closingRow, moveFocusByArrows, openDialog } from "../dialogs";
import { button, h } from "../dom";

const MAX_ROWS = 200;

/** Asks which chip of a zip or folder to run. Cancelling gives nothing. */
export async function chooseChip(source: string, chips: ChipChoice[]): Promise<string | undefined> {
  const title = "Which chip do you want to run?";
  const search = h("input", { type: "search", ariaLabel: "Search", placeholder: "Search" });
  const list = h("div", { className: "choices" });

  const row = ({ path, title, isLikely }: ChipChoice): HTMLElement => {
    const element = button(path, () => dialog.close(path));
    element.append(h("small", {}, isLikely ? title : "included, or not code"));
    return Object.assign(element, { ariaLabel: null });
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

  const about = `All of “${source}” opens as a new world, so you can run the others later.`;
  const content = [h("h2", {}, title), h("p", {}, about), search, list, closingRow("Cancel")];
  const dialog = openDialog(title, "chip-chooser", ...content);
  moveFocusByArrows(dialog, "input, .choices button");
  return (await answerOf(dialog)) || undefined;
}
