import { Copy } from "lucide";
import { button, h } from "../dom";

/** Whether the page's address leads here only from this computer. */
export const isLocalAddress = (): boolean =>
  /^(?:(?:.+\.)?localhost|127(?:\.\d+){3}|0\.0\.0\.0|\[::1?\])$/.test(location.hostname);

/** A field that shows `value`, and a button that copies it. */
export function copyable(
  name: string,
  value: string,
  action: string,
  className = "",
): HTMLElement[] {
  const field = h("input", { value, readOnly: true, ariaLabel: name });
  field.onfocus = () => field.select();
  const copy = async (): Promise<string> => {
    try {
      await navigator.clipboard.writeText(value);
      return "Copied";
    } catch {
      // A page on plain HTTP has no clipboard.
      field.focus();
      return "Press Ctrl+C";
    }
  };
  const onclick = (): void =>
    void copy().then((outcome) => (control.ariaLabel = label.textContent = outcome));
  const control = button(action, onclick, { icon: Copy, className });
  const label = control.lastElementChild as HTMLElement;
  return [field, control];
}
