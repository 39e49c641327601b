// It imports no script, as it must work when the rest has not loaded.

import "../styles/loading.css";

const TEXT = "Part of Wirefall did not load. Check your connection, and reload. Your work is kept.";

/** A browser does not ask twice for a module that has failed, so the way to retry is to reload. */
export function showLoadFailure(): void {
  for (const earlier of document.querySelectorAll(".splash, .load-failure")) earlier.remove();
  const alert = document.createElement("div");
  const button = (textContent: string, onclick: () => void): HTMLElement =>
    Object.assign(document.createElement("button"), { textContent, onclick });
  Object.assign(alert, { className: "load-failure", role: "alert" }).append(
    TEXT,
    button("Reload", () => location.reload()),
    button("Dismiss", () => alert.remove()),
  );
  document.body.append(alert);
}
