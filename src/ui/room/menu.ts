import { Ellipsis } from "lucide";
import { choose, type MenuItem } from "../dialogs";
import { button } from "../dom";
import type { Feedback } from "./feedback";

/** Its value gives the news for `Feedback`. */
export type Choice = MenuItem<() => Promise<string | void>>;

export function menuButton(
  feedback: Feedback,
  menu: () => { title: string; choices: Choice[] },
): HTMLElement {
  const open = async (): Promise<void> => {
    const { title, choices } = menu();
    const { left, bottom } = opener.getBoundingClientRect();
    const chosen = await choose(title, choices, { clientX: left - 8, clientY: bottom });
    if (chosen) feedback.attempt(chosen);
  };
  const opener = button("More", () => void open(), { icon: Ellipsis, iconOnly: true });
  opener.ariaHasPopup = "dialog";
  return opener;
}
