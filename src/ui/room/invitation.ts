import { formatCode } from "../../room/codes";
import type { App } from "../app";
import { closingRow } from "../dialogs";
import { h } from "../dom";
import { copyable, isLocalAddress } from "../sharing/copyable";
import { showSheet } from "./sheet";

/** The room's code and link, large enough for a projector. */
export function showInvitation({ room: { code, link, state } }: App): void {
  if (!code || !link) return;
  const site = (location.host + location.pathname).replace(/\/(?:index\.html)?$/, "");
  const [field, copy] = copyable("Link", link, "Copy link", "primary");
  copy.autofocus = true;
  const warnings = [
    state?.isOpen === false && warning("The door is closed, so nobody new can join."),
    isLocalAddress() &&
      warning(
        "Only this computer can reach this address. For a class, start ",
        h("code", {}, "wirefall serve --host 0.0.0.0"),
        " and give out the computer's network address, with the same code.",
      ),
  ];
  showSheet(
    "Invite",
    "invitation",
    h("h2", {}, `Join ${state?.name ?? "the room"}`),
    h("p", { className: "steps" }, "Go to ", h("b", {}, site), ", press Classroom, and type"),
    h("p", { className: "room-code" }, formatCode(code)),
    h("div", { className: "copy-row" }, field, copy),
    h("div", {}, ...warnings),
    closingRow("Done"),
  );
}

/** The link is never on show, as the page may be on a projector. */
export function showTeacherLink({ room: { teacherLink } }: App): void {
  if (!teacherLink) return;
  const [field, copy] = copyable("Teacher's link", teacherLink, "Copy link", "primary");
  field.classList.add("secret");
  showSheet(
    "Teacher's link",
    "",
    h("h2", {}, "Teacher's link"),
    h(
      "p",
      {},
      "Open it on another computer to teach from there. It is also your only way back if this browser's data is cleared.",
    ),
    h("div", { className: "copy-row" }, field, copy),
    warning("Whoever has this link is the teacher. Do not give it to students."),
    closingRow("Done"),
  );
}

function warning(...content: (Node | string)[]): HTMLElement {
  return h("p", { className: "warning", role: "note" }, ...content);
}
