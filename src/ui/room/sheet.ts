// The dialogs of rooms share their look, and the way they report a failure.

import "../styles/room.css";
import { openDialog } from "../dialogs";
import { h, setText } from "../dom";

export function showSheet(title: string, className: string, ...content: Node[]): HTMLDialogElement {
  return openDialog(title, `sheet ${className}`, ...content);
}

export function labelled(label: string, input: HTMLElement): HTMLElement {
  return h("label", { className: "labelled" }, label, input);
}

/** A form that is busy while `submit` runs, and shows its error under the first part. */
export function sheetForm(
  parts: (HTMLElement | false)[],
  buttons: HTMLElement,
  submit: () => Promise<void> | void,
): HTMLFormElement {
  const failure = h("p", { className: "failure", role: "alert" });
  const form = h("form", {}, ...parts, failure, buttons);
  form.onsubmit = async (event) => {
    event.preventDefault();
    if (form.ariaBusy) return;
    form.ariaBusy = "true";
    setText(failure, "");
    try {
      await submit();
    } catch (error) {
      setText(failure, asSentence((error as Error).message));
    }
    form.ariaBusy = null;
  };
  return form;
}

export function submitButton(label: string): HTMLElement {
  return h("button", { className: "primary" }, label);
}

/** Refusals are often clauses. */
export function asSentence(text: string): string {
  return text.replace(/^./, (first) => first.toUpperCase()).replace(/[^.!?…]$/, "$&.");
}
