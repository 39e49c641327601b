const REFRESH_MILLISECONDS = 250;

/** Calls `refresh` a few times a second, while the panel is not behind another tab. */
export function whileShown(panel: HTMLElement, refresh: () => void): void {
  const refreshIfShown = (): void => {
    if (panel.clientHeight > 0) refresh();
  };
  setInterval(refreshIfShown, REFRESH_MILLISECONDS);
  new ResizeObserver(refreshIfShown).observe(panel);
}
