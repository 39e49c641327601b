import { ArrowDownToDot, ArrowUpFromDot, Play, RedoDot, Pencil, X, type IconNode } from "lucide";
import { SCOPES, type Motion, type Scope, type Stop } from "../../sim/debug/protocol";
import type { App } from "../app";
import { button, h, setText } from "../dom";
import "../styles/debugger.css";
import { askCondition } from "./condition";
import type { Debugging } from "./debugging";
import { KEYS } from "./keys";
import { ValueTree } from "./value-tree";
import { createWatches } from "./watches";

const MOTIONS: [Motion, string, IconNode][] = [
  ["continue", "Continue", Play],
  ["over", "Step over", RedoDot],
  ["in", "Step in", ArrowDownToDot],
  ["out", "Step out", ArrowUpFromDot],
];
const TITLES: Record<Scope, string> = {
  locals: "Locals",
  upvalues: "Upvalues",
  globals: "Globals",
};
const HOW_TO_START =
  "Click a line's number, or press F9, to set a breakpoint. A chip stops when it gets there. For a line outside any function, press Run again.";

export function createDebuggerPanel(app: App): HTMLElement {
  const { debugging } = app;
  const [error, printed] = [
    h("p", { className: "debug-error", role: "alert" }),
    h("p", { className: "debug-printed" }),
  ];
  const showNotes = (): void => {
    const { stop, printed: line } = debugging;
    const text = stop && line?.kind === "print" && line.spans.map((span) => span.text).join("");
    setText(error, stop?.error ?? "");
    setText(printed, text ? `Last printed: ${text}` : "");
  };
  debugging.moved.listen(showNotes);
  showNotes();
  const columns = h(
    "div",
    { className: "debug-columns" },
    createPlaces(app),
    createVariables(debugging),
    createWatches(debugging),
  );
  return h(
    "section",
    { className: "panel debugger", ariaLabel: "Debugger" },
    createToolbar(debugging),
    error,
    columns,
    printed,
  );
}

function createToolbar(debugging: Debugging): HTMLElement {
  const buttons = MOTIONS.map(([motion, label, icon]) =>
    button(label, () => debugging.move(motion), {
      icon,
      iconOnly: motion !== "continue",
      className: motion === "continue" ? "primary" : "",
      title: `${label} (${KEYS[motion]})`,
    }),
  );
  const status = h("span", { className: "debug-status", role: "status" });
  const progress = h("progress", { ariaLabel: "Progress of the debugger's replay" });
  const onError = h("input", { type: "checkbox", checked: debugging.stopsOnError });
  onError.onchange = () => debugging.setStopsOnError(onError.checked);

  const show = (): void => {
    const { stop, waiting } = debugging;
    // Unlike a disabled button, these keep the focus from one stop to the next.
    for (const element of buttons) element.ariaDisabled = String(!stop);
    progress.hidden = waiting === undefined;
    progress.value = waiting ?? 0;
    setText(status, progress.hidden ? statusOf(stop) : "Replaying the run up to this line…");
  };
  debugging.moved.listen(show);
  debugging.waited.listen(show);
  show();
  return h(
    "div",
    { className: "debug-bar" },
    ...buttons,
    status,
    progress,
    h("label", {}, onError, "Stop on errors"),
  );
}

function statusOf(stop: Stop | undefined): string {
  if (!stop) return "Not stopped";
  const { chip, player } = stop.origin;
  const realm = player === undefined ? "the server" : `client ${player}`;
  return `Stopped on ${realm}, in ${chip}, at tick ${stop.tick}`;
}

/** The call stack, and below it the breakpoints. */
function createPlaces({ debugging, lineRequested }: App): HTMLElement {
  const { breakpoints } = debugging;
  const calls = h("div", { role: "group", ariaLabel: "Call stack" });
  const marks = h("div", { role: "group", ariaLabel: "Breakpoints" });

  const showCalls = (): void => {
    const rows = (debugging.stop?.calls ?? []).map((call, index) => {
      const place = `${call.file}:${debugging.lineOf(call) ?? call.line}`;
      const onclick = (): void => {
        debugging.selectCall(index);
        calls.querySelector<HTMLElement>("[aria-current=true]")?.focus();
      };
      const ariaCurrent = String(index === debugging.callIndex);
      return h(
        "button",
        { onclick, ariaCurrent, title: `${call.name}, ${place}` },
        h("span", {}, call.name),
        " ",
        h("small", {}, place),
      );
    });
    calls.replaceChildren(...(rows.length > 0 ? [h("h3", {}, "Call stack"), ...rows] : []));
  };
  const showMarks = (): void => {
    const rows = breakpoints.files.flatMap((file) =>
      file.breakpoints.map(({ line, condition }) => {
        const place = `${file.path}:${line}`;
        return h(
          "div",
          { className: "removable" },
          button(condition ? `${place} if ${condition}` : place, () =>
            lineRequested.emit(file.path, line),
          ),
          button(
            `Set a condition for ${place}`,
            () => void askCondition(breakpoints, file.path, line),
            { icon: Pencil, iconOnly: true },
          ),
          button(`Remove the breakpoint at ${place}`, () => breakpoints.toggle(file.path, line), {
            icon: X,
            iconOnly: true,
          }),
        );
      }),
    );
    marks.replaceChildren(
      h("h3", {}, "Breakpoints"),
      ...(rows.length > 0 ? rows : [h("p", {}, "None")]),
    );
  };
  debugging.moved.listen(showCalls);
  breakpoints.changed.listen(showMarks);
  showCalls();
  showMarks();
  return h("div", { className: "debug-list debug-places" }, calls, marks);
}

function createVariables(debugging: Debugging): HTMLElement {
  const list = h("section", { className: "debug-list", ariaLabel: "Variables", tabIndex: 0 });
  const tree = new ValueTree(debugging);
  const show = (): void => {
    const { call, callIndex } = debugging;
    if (!call) return list.replaceChildren(h("p", {}, HOW_TO_START));
    const parts = SCOPES.flatMap((scope) => {
      const rows = call[scope].map((variable, index) =>
        tree.row(variable, { call: callIndex, root: { scope, index }, path: [] }),
      );
      return rows.length > 0 ? [h("h3", {}, TITLES[scope]), ...rows] : [];
    });
    list.replaceChildren(...(parts.length > 0 ? parts : [h("p", {}, "No variables yet.")]));
  };
  debugging.moved.listen(show);
  show();
  return list;
}
