import { Footprints, Monitor, Moon, Presentation, Sun } from "lucide";
import type { App } from "../app";
import { EXTRA_PANELS, type Extra } from "../dock/panel-list";
import { button } from "../dom";
import { headerMenu, type HeaderItem } from "./header-menu";
import { PRESENTATION_KEY } from "../presentation";
import { isInRoom } from "../room/rights";
import type { Signal } from "../signal";
import { chooseTheme, chosenTheme, THEMES } from "../theme";

const THEME_LOOKS = {
  system: { label: "System theme", icon: Monitor },
  light: { label: "Light theme", icon: Sun },
  dark: { label: "Dark theme", icon: Moon },
};

type Mode = HeaderItem & { isOn: () => boolean; changed: Signal };

function modesOf(app: App): Record<"follow" | "present", Mode> {
  const { hops, presentation } = app;
  return {
    follow: {
      label: "Follow",
      detail: "A change, hop by hop",
      icon: Footprints,
      isOn: () => hops.isOn,
      isHidden: () => isInRoom(app),
      changed: hops.changed,
      run() {
        hops.turn(!hops.isOn);
        if (hops.isOn) app.panelRequested.emit("Follow");
      },
    },
    present: {
      label: "Present",
      detail: `Larger, for a projector (${PRESENTATION_KEY})`,
      icon: Presentation,
      isOn: () => presentation.isOn,
      changed: presentation.changed,
      run: () => presentation.toggle(),
    },
  };
}

/** While a mode is on, it has a button of its own, which turns it off. */
function reminderOf({ label, icon, run, isOn, changed }: Mode): HTMLElement {
  const element = button(label, () => void run(), { icon });
  Object.assign(element, { ariaPressed: "true", ariaLabel: `${label}: turn off`, hidden: true });
  changed.listen(() => (element.hidden = !isOn()));
  return element;
}

/** The panels, the modes and the themes. */
export function createViewMenu(app: App): HTMLElement[] {
  const panels = (group: NonNullable<Extra["offer"]>["group"]): HeaderItem[] =>
    Object.entries(EXTRA_PANELS).flatMap(([label, { offer, isNotInRooms }]) =>
      offer?.group === group
        ? {
            ...offer,
            label,
            run: () => app.panelRequested.emit(label),
            isHidden: () => Boolean(isNotInRooms) && isInRoom(app),
          }
        : [],
    );
  const themes = THEMES.map((theme) => ({
    ...THEME_LOOKS[theme],
    run: () => chooseTheme(theme),
    isOn: () => chosenTheme() === theme,
  }));
  const modes = Object.values(modesOf(app));
  const groups = [[...panels("Circuits"), ...modes], panels("Code"), panels("World"), themes];
  return [...modes.map(reminderOf), ...headerMenu("View", groups, "wide")];
}
