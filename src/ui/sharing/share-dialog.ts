import type { App } from "../app";
import { button, h } from "../dom";
import { SHARE_EXTRAS } from "./extras";

export function showShareDialog(app: App): void {
  const dialog = h("dialog", { className: "share", ariaLabel: "Share" });
  const close = (): void => dialog.close();
  const extras = SHARE_EXTRAS.map((create) => create(app, close));
  dialog.append(
    h("h2", {}, "Share"),
    h("div", { className: "dialog-buttons" }, ...extras, button("Close", close)),
  );
  dialog.onclose = () => dialog.remove();
  document.body.append(dialog);
  dialog.showModal();
}
