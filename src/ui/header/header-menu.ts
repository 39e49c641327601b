import "../styles/menus.css";
import { ChevronDown, type IconNode } from "lucide";
import { button, h, icon } from "../dom";

export interface HeaderItem {
  label: string;
  /** Shown under the label. */
  detail?: string;
  icon: IconNode;
  run: () => unknown;
  /** These two are read each time that the menu opens. */
  isOn?: () => boolean;
  isHidden?: () => boolean;
}

const STEPS: Partial<Record<string, number>> = {
  ArrowDown: 1,
  ArrowRight: 1,
  ArrowUp: -1,
  ArrowLeft: -1,
};

/** A button for the header, and the menu that it opens. A line parts the groups. */
export function headerMenu(title: string, groups: HeaderItem[][], className = ""): HTMLElement[] {
  const menu = h("div", { className: `header-menu ${className}`, popover: "auto" });
  menu.dataset.title = title;
  const entries = new Map<HTMLButtonElement, HeaderItem>();
  const entry = (item: HeaderItem): HTMLElement => {
    const onclick = (): void => {
      menu.hidePopover();
      void item.run();
    };
    const element = button(item.label, onclick, { icon: item.icon });
    if (item.detail) element.append(h("small", {}, item.detail));
    entries.set(element, item);
    return element;
  };
  menu.append(...groups.map((group) => h("div", { role: "group" }, ...group.map(entry))));
  [...entries.keys()][0].autofocus = true;

  menu.onkeydown = (event) => {
    const step = STEPS[event.key];
    if (!step) return;
    event.preventDefault();
    event.stopPropagation();
    const shown = [...entries.keys()].filter(({ hidden }) => !hidden);
    const index = shown.findIndex((element) => element === event.target);
    shown.at((index + step) % shown.length)?.focus();
  };

  const opener = h("button", { popoverTargetElement: menu }, title, icon(ChevronDown));
  opener.onclick = () => {
    menu.style.top = `${opener.getBoundingClientRect().bottom + 4}px`;
    for (const [element, { isOn, isHidden }] of entries) {
      element.hidden = isHidden?.() ?? false;
      element.ariaPressed = isOn ? String(isOn()) : null;
    }
  };
  return [opener, menu];
}
