import { button, h } from "./dom";

export function showDialog(
  title: string,
  body: HTMLElement,
  action: string,
  refusal = "Cancel",
): Promise<boolean> {
  const dialog = h("dialog", { ariaLabel: title });
  const buttons = h(
    "div",
    { className: "dialog-buttons" },
    button(refusal, () => dialog.close()),
    h("button", { className: "primary", value: "yes" }, action),
  );
  dialog.append(h("form", { method: "dialog" }, h("h2", {}, title), body, buttons));
  document.body.append(dialog);
  // In a frame, a question waits for the visitor, as showing it takes the focus.
  if (parent === window || document.hasFocus()) dialog.showModal();
  else addEventListener("focus", () => dialog.showModal(), { once: true });
  return new Promise((resolve) => {
    dialog.onclose = () => {
      dialog.remove();
      resolve(dialog.returnValue === "yes");
    };
  });
}

export function confirmAction(
  title: string,
  consequence: string,
  action: string,
  refusal?: string,
): Promise<boolean> {
  return showDialog(title, h("p", {}, consequence), action, refusal);
}

/** `check` says what is wrong with an answer. Cancelling gives nothing. */
export async function askText(
  title: string,
  suggestion: string,
  action: string,
  check: (answer: string) => string | undefined,
): Promise<string | undefined> {
  const input = h("input", {
    value: suggestion,
    required: true,
    ariaLabel: title,
    spellcheck: false,
  });
  input.oninput = () => input.setCustomValidity(check(input.value.trim()) ?? "");
  const answered = showDialog(title, input, action);
  input.setSelectionRange(0, suggestion.replace(/\.\w+$/, "").length);
  return (await answered) ? input.value.trim() : undefined;
}

export interface MenuItem<Value> {
  label: string;
  detail: string;
  value: Value;
  isDisabled?: boolean;
}

/** A menu at a point of the page. Dismissing it gives nothing. */
export function choose<Value>(
  title: string,
  items: MenuItem<Value>[],
  at: { clientX: number; clientY: number },
): Promise<Value | undefined> {
  const menu = h("dialog", { className: "menu", ariaLabel: title }, h("h2", {}, title));
  let chosen: Value | undefined;
  for (const { label, detail, value, isDisabled = false } of items) {
    const onclick = (): void => void (chosen = value);
    menu.append(h("button", { onclick, disabled: isDisabled }, label, h("small", {}, detail)));
  }
  menu.onclick = () => menu.close();
  document.body.append(menu);
  menu.showModal();
  menu.style.left = `${Math.min(at.clientX + 8, innerWidth - menu.offsetWidth - 8)}px`;
  menu.style.top = `${Math.max(Math.min(at.clientY, innerHeight - menu.offsetHeight - 8), 8)}px`;
  return new Promise((resolve) => {
    menu.onclose = () => {
      menu.remove();
      resolve(chosen);
    };
  });
}
