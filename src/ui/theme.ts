// The colours themselves are in styles/base.css, which reads the root's `data-theme`.

import { withLocalStorage } from "./local-storage";
import { Signal } from "./signal";

export const THEMES = ["system", "light", "dark"] as const;
export type Theme = (typeof THEMES)[number];

const THEME_KEY = "wirefall.theme";
const root = document.documentElement;

/** The page's colours may have changed, so a canvas that copies them must be painted again. */
export const themeChanged = new Signal();

export function chosenTheme(): Theme {
  return THEMES.find((theme) => theme === root.dataset.theme) ?? "system";
}

export function chooseTheme(theme: Theme): void {
  withLocalStorage((storage) => storage.setItem(THEME_KEY, theme));
  show(theme);
}

function show(theme: string): void {
  root.dataset.theme = theme;
  themeChanged.emit();
}

// In someone else's frame, the page leaves the browser's storage alone.
if (window === top) {
  show(withLocalStorage((storage) => storage.getItem(THEME_KEY)) ?? "system");
  addEventListener(
    "storage",
    ({ key, newValue }) => key === THEME_KEY && show(newValue ?? "system"),
  );
}
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => themeChanged.emit());
