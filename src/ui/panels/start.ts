import "../styles/start.css";
import { ArrowRight, CircuitBoard, FolderOpen, GraduationCap, type IconNode } from "lucide";
import { CIRCUITS_ADDRESS, lessonAddress } from "../addresses";
import { h, icon } from "../dom";
import { withLocalStorage } from "../local-storage";
import { chooseFiles } from "../open-files";

const STARTED_KEY = "wirefall.started";

export const hasStarted = (): boolean =>
  Boolean(withLocalStorage((storage) => storage.getItem(STARTED_KEY)));
export const noteStarted = (): void =>
  withLocalStorage((storage) => storage.setItem(STARTED_KEY, "1"));

/** One next step for each kind of user. */
export function createStartPanel(): HTMLElement {
  const step = (
    look: IconNode,
    title: string,
    detail: string,
    onclick: () => unknown,
  ): HTMLElement =>
    h(
      "button",
      { type: "button", onclick },
      icon(look),
      h("span", {}, h("strong", {}, title), h("span", {}, detail)),
      icon(ArrowRight),
    );
  return h(
    "section",
    { className: "panel start", ariaLabel: "Start" },
    step(
      GraduationCap,
      "Take the first lesson",
      "New to this? Write a small program, and have it checked.",
      () => (location.hash = lessonAddress("first-steps")),
    ),
    step(
      CircuitBoard,
      "Open a half adder",
      "Teaching logic? See a circuit, its timing and its marking.",
      () => (location.hash = `${CIRCUITS_ADDRESS}half-adder`),
    ),
    step(
      FolderOpen,
      "Open your chip",
      "From the game? Choose it, or drop its folder or zip here.",
      chooseFiles,
    ),
  );
}
