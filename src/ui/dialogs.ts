import { button, h } from "./dom";

/** Shows a modal dialog, which is removed when it closes. */
export function openDialog(
  title: string,
  className: string,
  ...content: Node[]
): HTMLDialogElement {
  const dialog = h("dialog", { className, ariaLabel: title }, ...content);
  dialog.addEventListener("close", () => dialog.remove());
  // A form asks a question, which a stray tap must not answer.
  if (!dialog.querySelector("form")) closeOnBackdrop(dialog);
  document.body.append(dialog);
  // In a frame, it waits for the visitor, as showing it takes the focus.
  if (parent === window || document.hasFocus()) dialog.showModal();
  else addEventListener("focus", () => dialog.showModal(), { once: true });
  return dialog;
}

/** The press must begin there too: a drag out of a text field also ends in a click. */
function closeOnBackdrop(dialog: HTMLDialogElement): void {
  let isPressedOutside = false;
  dialog.addEventListener("pointerdown", ({ target, x, y }) => {
    const { left, top, right, bottom } = dialog.getBoundingClientRect();
    isPressedOutside = target === dialog && (x < left || x > right || y < top || y > bottom);
  });
  dialog.addEventListener("click", () => isPressedOutside && dialog.close());
}

/** The value that a dialog closes with, which is empty if it is dismissed. */
export function answerOf(dialog: HTMLDialogElement): Promise<string> {
  return new Promise((resolve) =>
    dialog.addEventListener("close", () => resolve(dialog.returnValue)),
  );
}

/** A dialog's last row: the button that closes it, and then `others`. */
export function closingRow(label: string, ...others: HTMLElement[]): HTMLElement {
  const row = h("div", { className: "dialog-buttons" });
  row.append(
    button(label, () => row.closest("dialog")?.close()),
    ...others,
  );
  return row;
}

export async function showDialog(
  title: string,
  body: HTMLElement,
  action: string,
  refusal = "Cancel",
): Promise<boolean> {
  const buttons = closingRow(refusal, h("button", { className: "primary", value: "yes" }, action));
  const form = h("form", { method: "dialog" }, h("h2", {}, title), body, buttons);
  return (await answerOf(openDialog(title, "", form))) === "yes";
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
export async function choose<Value>(
  title: string,
  items: MenuItem<Value>[],
  at: { clientX: number; clientY: number },
): Promise<Value | undefined> {
  const buttons = items.map(({ label, detail, isDisabled = false }, index) => {
    const onclick = (): void => menu.close(String(index));
    return h("button", { onclick, disabled: isDisabled }, label, h("small", {}, detail));
  });
  const menu = openDialog(title, "menu", h("h2", {}, title), ...buttons);
  moveFocusByArrows(menu, "button:enabled");
  menu.style.left = `${Math.min(at.clientX + 8, innerWidth - menu.offsetWidth - 8)}px`;
  menu.style.top = `${Math.max(Math.min(at.clientY, innerHeight - menu.offsetHeight - 8), 8)}px`;
  const answer = await answerOf(menu);
  return answer ? items[Number(answer)].value : undefined;
}

/** Up and Down go through the elements that match `stops`. Enter in a search field takes the next. */
export function moveFocusByArrows(container: HTMLElement, stops: string): void {
  container.addEventListener("keydown", (event) => {
    const all = [...container.querySelectorAll<HTMLElement>(stops)];
    const at = all.indexOf(event.target as HTMLElement);
    if (at < 0) return;
    if (event.key === "ArrowDown") all.at(at + 1)?.focus();
    else if (event.key === "ArrowUp") all[Math.max(at - 1, 0)].focus();
    else if (event.key === "Enter") all.at(at + Number(all[at].matches("[type=search]")))?.click();
    else return;
    event.preventDefault();
  });
}
