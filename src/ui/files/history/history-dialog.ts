import type { App } from "../../app";
import { openDialog } from "../../dialogs";
import { button, h, setText } from "../../dom";
import { OptionList } from "../option-list";
import { counted } from "../wording";
import { diffLines, folded, type DiffLine } from "./diff";
import type { Keeper } from "./keeper";
import type { Version } from "./versions";

const MAX_LINES = 3000;
const SIGNS = { same: " ", removed: "−", added: "+" };
const REASONS: Record<Version["reason"], string> = {
  run: "Run",
  pause: "After typing",
  edit: "Before typing",
  replace: "Before a replace",
  rename: "Before includes were updated",
  restore: "Before a restore",
  delete: "Before it was deleted",
  reset: "Before the world was replaced",
};

function timeOf(time: number): string {
  const date = new Date(time);
  const isToday = date.toDateString() === new Date().toDateString();
  return date.toLocaleString([], {
    dateStyle: isToday ? undefined : "medium",
    timeStyle: "medium",
  });
}

function drawLine(line: DiffLine | number): HTMLElement {
  if (typeof line === "number")
    return h("div", { className: "gap" }, counted(line, "unchanged line"));
  const { kind, number, text } = line;
  return h(
    "div",
    { className: kind },
    h("small", {}, String(number)),
    h("b", {}, SIGNS[kind]),
    h("span", {}, text),
  );
}

/** What restoring `text` would do to a file that now holds `now`. */
function describeRestore(
  now: string | undefined,
  text: string,
): { summary: string; lines: (DiffLine | number)[] } {
  const lines = diffLines(now ?? "", text);
  const [added, removed] = ["added", "removed"].map(
    (wanted) => lines.filter(({ kind }) => kind === wanted).length,
  );
  if (added + removed === 0)
    return { summary: "This version is the same as the file is now.", lines };
  const summary = `Restoring it brings back ${counted(added, "line")} (+) and takes out ${removed} (−).`;
  return { summary, lines: folded(lines) };
}

function filePicker(paths: string[], files: ReadonlyMap<string, string>): HTMLSelectElement {
  const group = (label: string, exists: boolean): HTMLElement | false => {
    const members = paths.filter((path) => files.has(path) === exists).sort();
    const options = members.map((value) =>
      h("option", { value }, exists ? value : `${value} (deleted)`),
    );
    return options.length > 0 && h("optgroup", { label }, ...options);
  };
  return h("select", { ariaLabel: "File" }, group("Deleted files", false), group("Files", true));
}

export async function showHistoryDialog(
  { workspace }: App,
  keeper: Keeper,
  path?: string,
): Promise<void> {
  const { store } = keeper;
  const versions = (await store.read()).slice().reverse();
  const paths = [...new Set([path ?? [], versions.map((version) => version.path)].flat())];
  const picker = filePicker(paths, workspace.files);
  if (path !== undefined) picker.value = path;
  const summary = h("p", { role: "status" });
  const diff = h("div", { className: "diff", role: "group", ariaLabel: "Changes", tabIndex: 0 });

  const restoreChosen = (): void => {
    dialog.close();
    if (list.chosen) keeper.restore(list.chosen);
  };
  const restore = button("Restore", restoreChosen, { className: "primary" });
  const list: OptionList<Version> = new OptionList("Versions", () => {
    const { chosen } = list;
    const now = workspace.files.get(picker.value);
    const change = chosen && describeRestore(now, chosen.text);
    const lines = change?.lines ?? [];
    setText(
      summary,
      change?.summary ?? "No versions yet. One is kept at each Run, and when you pause in typing.",
    );
    diff.replaceChildren(...lines.slice(0, MAX_LINES).map(drawLine));
    if (lines.length > MAX_LINES)
      diff.append(h("div", { className: "gap" }, "The rest is not shown."));
    restore.disabled = !chosen || chosen.text === now;
  });
  const showVersions = (): void => {
    const own = versions.filter((version) => version.path === picker.value);
    const differing = own.findIndex(({ text }) => text !== workspace.files.get(picker.value));
    const options = own.map((value) => ({
      label: timeOf(value.time),
      detail: REASONS[value.reason],
      value,
    }));
    list.show(options, Math.max(differing, 0));
  };
  picker.onchange = showVersions;

  const deleted = paths.filter((other) => !workspace.files.has(other)).length;
  const warning =
    store.problem &&
    h(
      "p",
      { className: "problem" },
      `New versions last only until this page closes: ${store.problem.message || store.problem.name}`,
    );
  const dialog = openDialog(
    "File history",
    "file-history",
    h(
      "div",
      { className: "heading" },
      h("h2", {}, "History of"),
      picker,
      deleted > 0 && h("small", {}, `The list has ${counted(deleted, "deleted file")}.`),
    ),
    list.element,
    h("div", { className: "changes" }, summary, diff),
    h(
      "div",
      { className: "dialog-buttons" },
      warning,
      button("Close", () => dialog.close()),
      restore,
    ),
  );
  showVersions();
  list.element.focus();
}
