import "../styles/status.css";
import {
  AppWindow,
  LayoutGrid,
  Menu,
  MessageCircleMore,
  Moon,
  MousePointer2,
  WifiOff,
  type IconNode,
} from "lucide";
import { FLAG_NAMES, hasFlag, STATUS, type FlagName } from "../../world/status";
import { h, icon } from "../dom";

export const FLAG_LOOKS: Record<FlagName, { label: string; icon: IconNode }> = {
  AFK: { label: "Away", icon: Moon },
  CURSOR: { label: "In a panel", icon: MousePointer2 },
  TYPING: { label: "Typing", icon: MessageCircleMore },
  SPAWNMENU: { label: "In the spawn menu", icon: LayoutGrid },
  MAINMENU: { label: "In a menu", icon: Menu },
  ALTTAB: { label: "In another window", icon: AppWindow },
  TIMEOUT: { label: "Connection lost", icon: WifiOff },
};

/** An icon for each flag that is set. `awayFor`, from `timeAway`, stands beside AFK's. */
export function statusIcons(flags: number, awayFor = ""): HTMLElement {
  const icons = FLAG_NAMES.filter((name) => hasFlag(flags, STATUS[name])).map((name) => {
    const look = FLAG_LOOKS[name];
    const time = name === "AFK" && awayFor;
    const label = time ? `${look.label} for ${time}` : look.label;
    const properties = {
      className: name.toLowerCase(),
      role: "img",
      ariaLabel: label,
      title: label,
    };
    return h("span", properties, icon(look.icon), time);
  });
  return h("span", { className: "status-icons" }, ...icons);
}

/** How long a player has been AFK at a time of the world's. Empty for under a minute. */
export function timeAway({ idleSince }: { idleSince?: number }, seconds: number): string {
  const minutes = Math.floor((seconds - (idleSince ?? seconds)) / 60);
  if (minutes < 1) return "";
  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h`;
}
