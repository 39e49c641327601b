import { lineMapper } from "../../sim/debug/lines";
import type {
  Answer,
  DebugNews,
  Motion,
  Question,
  Stop,
  StoppedCall,
} from "../../sim/debug/protocol";
import type { LogLine } from "../../sim/messages";
import type { App } from "../app";
import { Signal } from "../signal";
import { Breakpoints } from "./breakpoints";

const PANEL_HEIGHT = 290;

/** The page's side of the debugger: breakpoints to send, and the stop that the worker has told of. */
export class Debugging {
  readonly breakpoints: Breakpoints;
  stopsOnError = false;
  stop: Stop | undefined;
  /** Which of the stop's calls is being looked at. */
  callIndex = 0;
  /** The last line that the stopped tick has printed. */
  printed: LogLine | undefined;
  /** The share that is done of a replay which the user is waiting for. */
  waiting: number | undefined;
  /** `stop` or `callIndex` is another. */
  readonly moved = new Signal();
  readonly waited = new Signal();
  private stopNumber = 0;
  private questionCount = 0;
  private readonly askers = new Map<number, (answer: Answer) => void>();
  private placeKey = "";
  /** The world runs only to finish a step, so the next stop is no surprise. */
  private isStepping = false;

  constructor(private readonly app: App) {
    const { simulation, workspace, worldOpened } = app;
    this.breakpoints = new Breakpoints(workspace);
    this.breakpoints.changed.listen(() => this.sendSettings());
    simulation.debugged.listen((news) => this.receive(news));
    simulation.pace.changed.listen(() => {
      if (simulation.pace.position.isStopped && !simulation.pace.isPaused) this.move("continue");
    });
    app.aboutToRun.listen(() => (this.isStepping = false));
    worldOpened.listen(() => {
      this.show(undefined);
      if (app.placeKey === this.placeKey) this.sendSettings();
      else this.breakpoints.clear();
      this.placeKey = app.placeKey;
    });
  }

  get isInUse(): boolean {
    return this.stop !== undefined || this.stopsOnError || this.breakpoints.files.length > 0;
  }

  get call(): StoppedCall | undefined {
    return this.stop?.calls[this.callIndex];
  }

  /** Where a call's line is in the editor, whose text may have changed since the chip started. */
  lineOf({ file, line, source }: StoppedCall): number | undefined {
    const text = this.app.workspace.files.get(file);
    return source === undefined || text === undefined ? undefined : lineMapper(source, text)(line);
  }

  move(motion: Motion): void {
    if (!this.stop) return;
    this.isStepping = motion !== "continue";
    this.app.simulation.debug({ motion });
  }

  selectCall(index: number): void {
    this.callIndex = index;
    const { call, app } = this;
    if (call && call.file !== app.workspace.openPath && app.workspace.files.has(call.file))
      app.workspace.open(call.file);
    if (call) app.panelRequested.emit("Code");
    this.moved.emit();
  }

  setStopsOnError(isOn: boolean): void {
    this.stopsOnError = isOn;
    this.sendSettings();
  }

  /** `onAnswer` is never called if the chip moves on first. */
  ask(question: Question, onAnswer: (answer: Answer) => void): void {
    const id = ++this.questionCount;
    this.askers.set(id, onAnswer);
    this.app.simulation.debug({ question, id, stopNumber: this.stopNumber });
  }

  private sendSettings(): void {
    const { breakpoints, stopsOnError } = this;
    this.app.simulation.debug({ settings: { files: breakpoints.files, stopsOnError } });
  }

  private receive({ arrival, departure, printed, answers, waiting }: DebugNews): void {
    const { simulation, panelRequested } = this.app;
    if (departure) this.printed = undefined;
    this.printed = printed.at(-1) ?? this.printed;
    if (printed.length > 0) simulation.logged.emit(printed);
    if (arrival) {
      this.stopNumber = arrival.stopNumber;
      simulation.pace.pause();
      if (!this.isStepping) panelRequested.emit("Debugger", PANEL_HEIGHT);
      this.show(arrival.stop);
    } else if (departure) {
      this.show(undefined);
      if (departure === "resumed") simulation.pace.play();
    }
    for (const [id, answer] of answers) this.askers.get(id)?.(answer);
    this.waiting = waiting;
    this.waited.emit();
  }

  private show(stop: Stop | undefined): void {
    Object.assign(this, { stop, waiting: undefined });
    this.askers.clear();
    this.selectCall(0);
  }
}
