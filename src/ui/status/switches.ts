import { FLAG_NAMES, hasFlag, STATUS } from "../../world/status";
import { button, h } from "../dom";
import { FLAG_LOOKS } from "./icons";

/** A button for each flag of a simulated player's status. */
export function statusSwitches(
  name: string,
  flags: number,
  onChange: (flags: number) => void,
): HTMLElement {
  let wanted = flags;
  const switches = FLAG_NAMES.map((flag) => {
    const { label, icon } = FLAG_LOOKS[flag];
    const look = { icon, iconOnly: true, title: `${label} (${flag})` };
    const element = button(label, () => onChange((wanted ^= STATUS[flag])), look);
    return Object.assign(element, { ariaPressed: String(hasFlag(flags, STATUS[flag])) });
  });
  const group = { className: "status-switches", role: "group", ariaLabel: `Status of ${name}` };
  return h("div", group, ...switches);
}
