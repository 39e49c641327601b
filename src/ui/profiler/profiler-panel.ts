import "../styles/meters.css";
import { CircleDot, Eraser } from "lucide";
import type { App } from "../app";
import { button, h, setText } from "../dom";
import { whileShown } from "../while-shown";
import { CALLBACK_COLUMNS, FUNCTION_COLUMNS, microseconds, percentage } from "./columns";
import { CostTable } from "./cost-table";
import { Ledger, type Account, type Tally } from "./ledger";

const LEAST_HEIGHT = 250;

/** Shows what uses each chip's quota. It records from when it is first opened. */
export function createProfilerPanel(app: App): HTMLElement {
  const { simulation, workspace } = app;
  const ledger = new Ledger();
  const { accounts } = ledger;
  let isRecording = true;
  /** The copy that the user picked. Until then, it is the one that most needs looking at. */
  let picked: string | undefined;
  let shownStop: Account["stop"];

  const link = (file: string, line: number): (() => void) | undefined =>
    workspace.files.has(file) ? () => app.lineRequested.emit(file, line) : undefined;
  const callbacks = new CostTable("Hooks and timers", CALLBACK_COLUMNS, link);
  const functions = new CostTable("Functions", FUNCTION_COLUMNS, link);
  const tables = h("div", { className: "tables" }, callbacks.element, functions.element);
  const copies = h("select", { ariaLabel: "Chip and realm" });
  const [average, heaviest] = [new Option("Average tick"), new Option("Heaviest tick")];
  const span = h("select", { ariaLabel: "Ticks shown" }, average, heaviest);
  const summary = h("p", { className: "summary" });
  const stopped = h("p", { className: "stopped", role: "status" });
  const empty = h("p", { className: "empty" });

  const showStop = (stop: Account["stop"]): void => {
    if (stop === shownStop) return;
    shownStop = stop;
    // A runaway loop is one tick among many.
    (stop ? heaviest : average).selected = true;
    if (!stop) return stopped.replaceChildren();
    const { file, line, message } = stop.failure;
    const go = (): void => app.lineRequested.emit(file, line);
    const place = button(`${file}:${line}`, go, { className: "link" });
    stopped.title = message;
    stopped.replaceChildren(`Stopped in tick ${stop.tick}, at `, place, `: ${message}`);
  };

  const refresh = (): void => {
    const key = picked !== undefined && accounts.has(picked) ? picked : neediest(accounts);
    const account = accounts.get(key);
    record.ariaPressed = String(isRecording);
    listCopies(copies, accounts, key);
    showStop(account?.stop);
    for (const element of [copies, span, summary, tables]) element.hidden = !account;
    empty.hidden = account !== undefined;
    setText(empty, adviceFor(isRecording, simulation.pace.isPaused));
    if (!account) return;

    const tally = heaviest.selected ? account.heaviest.tally : account.whole;
    const scale = { ticks: Math.max(tally.ticks, 1), limit: account.latest.limit };
    setText(summary, summaryOf(account, tally));
    callbacks.show([...tally.callbacks.values()], scale);
    functions.show([...tally.functions.values()], scale);
  };

  const clear = (): void => {
    accounts.clear();
    refresh();
  };
  const tellWorker = (): void => simulation.send({ type: "profile", isOn: isRecording });
  const toggle = (): void => {
    isRecording = !isRecording;
    tellWorker();
    if (isRecording) accounts.clear();
    refresh();
  };
  const record = button("Record", toggle, { icon: CircleDot, title: "Start or stop recording" });
  span.onchange = refresh;
  copies.onchange = () => {
    picked = copies.value;
    refresh();
  };

  simulation.ticked.listen((frame) => isRecording && ledger.add(frame));
  // The ticks after it may run again, and must not count twice.
  simulation.rewound.listen(() => isRecording && clear());
  app.worldOpened.listen(() => {
    picked = undefined;
    tellWorker();
    clear();
  });
  tellWorker();
  app.panelRequested.emit("Profiler", LEAST_HEIGHT);

  const eraser = button("Clear the profile", clear, { icon: Eraser, iconOnly: true });
  const panel = h(
    "section",
    { className: "panel meters profiler", ariaLabel: "Profiler" },
    h("header", {}, record, copies, span, summary, eraser),
    stopped,
    tables,
    empty,
  );
  whileShown(panel, refresh);
  return panel;
}

/** The key of a copy that has been stopped, or else of the one that has used most. */
function neediest(accounts: Map<string, Account>): string {
  const [first] = [...accounts].sort(
    ([, a], [, b]) => Number(!a.stop) - Number(!b.stop) || b.whole.seconds - a.whole.seconds,
  );
  return accounts.size > 0 ? first[0] : "";
}

/** The list is left alone while it is right, as it may be open. */
function listCopies(select: HTMLSelectElement, accounts: Map<string, Account>, key: string): void {
  const options = [...accounts].map(([value, { latest, stop }]) => {
    const realm = latest.player === undefined ? "server" : `client ${latest.player}`;
    return new Option(`${latest.chip}, ${realm}${stop ? " (stopped)" : ""}`, value);
  });
  const isListed = ({ text, value }: HTMLOptionElement, at: number): boolean =>
    select.options[at].text === text && select.options[at].value === value;
  if (options.length !== select.length || !options.every(isListed))
    select.replaceChildren(...options);
  if (select.value !== key) select.value = key;
}

function summaryOf({ whole, heaviest, latest }: Account, tally: Tally): string {
  const seconds = tally.seconds / Math.max(tally.ticks, 1);
  const use = `${microseconds(seconds)} µs, ${percentage(seconds / latest.limit)} of the quota`;
  if (tally === whole) return `${use}, over ${whole.ticks} tick${whole.ticks === 1 ? "" : "s"}`;
  return seconds > 0 ? `${use}, in tick ${heaviest.tick}` : use;
}

function adviceFor(isRecording: boolean, isPaused: boolean): string {
  if (!isRecording) return "Press Record to see what uses each chip's CPU quota.";
  return isPaused ? "Play or step the world to record." : "No chip is running. Press Run.";
}
