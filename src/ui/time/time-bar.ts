import { Pause, Play, StepBack, StepForward } from "lucide";
import { secondsAt } from "../../world/clock";
import { clamp } from "../../world/geometry";
import type { App } from "../app";
import { button, h, icon, setText } from "../dom";
import { isInRoom } from "../room/rights";
import "../styles/time-bar.css";
import { SPEEDS, type Pace } from "./pace";

/** A shorter journey is over before its progress could be read. */
const PATIENCE_MILLISECONDS = 250;
/** While time runs, the figures change no more often than this. */
const REFRESH_MILLISECONDS = 100;

/** With Alt, by key code. Plain keys belong to the editor, the tools and chips. */
const KEYS: Record<string, (pace: Pace) => void> = {
  Comma: (pace) => pace.step(-1),
  Period: (pace) => pace.step(1),
  BracketLeft: (pace) => shiftSpeed(pace, -1),
  BracketRight: (pace) => shiftSpeed(pace, 1),
};

export function createTimeBar(app: App): HTMLElement {
  const { simulation, room } = app;
  const { pace } = simulation;
  const back = button("One tick back", () => pace.step(-1), {
    icon: StepBack,
    iconOnly: true,
    title: "One tick back (Alt+,)",
  });
  const forward = button("One tick forward", () => pace.step(1), {
    icon: StepForward,
    iconOnly: true,
    title: "One tick forward (Alt+.)",
  });
  const playOrPause = button("", () => toggle(app));
  const speed = h(
    "select",
    { ariaLabel: "Speed", title: "Speed (Alt+[ and Alt+])" },
    ...SPEEDS.map((value) => h("option", { value: String(value) }, `${value}×`)),
  );
  speed.onchange = () => pace.setSpeed(Number(speed.value));
  const [time, tick] = [h("b"), h("span")];
  const note = h("span", { className: "time-note", role: "status" });
  const progress = h("progress", { ariaLabel: "Progress of the replay", hidden: true });
  const slider = h("input", { type: "range", ariaLabel: "Timeline", min: "0" });

  /** The scale stands still under the user's hand, and the thumb is theirs. */
  let isHeld = false;
  let movedAt = -Infinity;
  slider.onpointerdown = () => {
    isHeld = true;
    pace.pause();
  };
  slider.onpointerup = slider.onpointercancel = () => (isHeld = false);
  slider.oninput = () => {
    movedAt = performance.now();
    pace.seek(slider.valueAsNumber);
  };

  let setOffAt: number | undefined;
  const showPosition = (): void => {
    const { end, journey, canRewind } = pace.position;
    const now = performance.now();
    setOffAt = journey && (setOffAt ?? now);
    const isLong = now - (setOffAt ?? now) > PATIENCE_MILLISECONDS;
    const shown = journey?.goal ?? simulation.tick;
    if (!isHeld && now - movedAt > REFRESH_MILLISECONDS) {
      slider.max = String(end);
      slider.valueAsNumber = shown;
    }
    slider.style.setProperty("--share", String(slider.valueAsNumber / Number(slider.max) || 0));
    slider.ariaValueText = `${clockText(shown)}, tick ${shown} of ${end}`;
    slider.disabled = back.disabled = !canRewind;
    setText(time, clockText(shown));
    setText(tick, `tick ${shown}`);
    progress.hidden = !isLong;
    progress.value = journey?.share ?? 0;
    setText(note, isInRoom(app) ? noteInRoom(app) : isLong ? "Replaying…" : noteFor(pace, shown));
    note.title = note.textContent;
  };
  let isDue = false;
  const showSoon = (): void => {
    if (isDue) return;
    isDue = true;
    const show = (): void => {
      isDue = false;
      showPosition();
    };
    setTimeout(show, pace.isPaused ? 0 : REFRESH_MILLISECONDS);
  };
  const showPace = (): void => {
    const isShared = isInRoom(app);
    const isPaused = isShared ? (room.state?.isPaused ?? false) : pace.isPaused;
    const label = isPaused ? "Play" : "Pause";
    for (const control of [back, forward, speed, slider]) control.hidden = isShared;
    playOrPause.disabled = isShared && !room.isTeacher;
    playOrPause.replaceChildren(icon(isPaused ? Play : Pause));
    playOrPause.classList.toggle("primary", isPaused);
    Object.assign(playOrPause, { ariaLabel: label, title: `${label} (Alt+P)` });
    speed.value = String(pace.speed);
    showPosition();
  };
  pace.changed.listen(showPace);
  room.changed.listen(showPace);
  pace.moved.listen(showSoon);
  showPace();
  listenForKeys(app);

  return h(
    "footer",
    { className: "time-bar", role: "group", ariaLabel: "Time" },
    back,
    playOrPause,
    forward,
    speed,
    h("span", { className: "time-now", role: "timer" }, time, tick),
    slider,
    h("span", { className: "time-state" }, note, progress),
  );
}

function noteFor(
  { position: { end, canRewind, isStopped }, isPaused, speed }: Pace,
  tick: number,
): string {
  if (isStopped) return "Stopped in the debugger. Edits and presses wait.";
  if (tick < end) return "In the past. An edit or input replaces what followed.";
  if (!canRewind) return "This run has taken in too much data to be rewound.";
  if (isPaused) return "Paused. Edits and presses still take effect.";
  return speed < 1 ? "Slow motion" : speed > 1 ? "Fast forward" : "Drag the timeline to rewind";
}

/** Minutes, seconds and hundredths. */
function clockText(tick: number): string {
  const hundredths = Math.floor(Math.round(secondsAt(tick) * 1000) / 10);
  const seconds = ((hundredths % 6000) / 100).toFixed(2).padStart(5, "0");
  return `${Math.floor(hundredths / 6000)}:${seconds}`;
}

function noteInRoom({ room }: App): string {
  return room.state?.isPaused ? "Paused for everyone" : "A room runs in real time, with no rewind";
}

function toggle(app: App): void {
  const { room, simulation } = app;
  if (isInRoom(app))
    room
      .ask({ kind: "pause", isPaused: !room.state?.isPaused })
      .catch(({ message }: Error) => simulation.tell("refusal", message));
  else if (simulation.pace.isPaused) simulation.pace.play();
  else simulation.pace.pause();
}

function shiftSpeed(pace: Pace, by: number): void {
  pace.setSpeed(SPEEDS[clamp(SPEEDS.indexOf(pace.speed) + by, 0, SPEEDS.length - 1)]);
}

/** Captured, so that chips do not take them for input. */
function listenForKeys(app: App): void {
  const listener = (event: KeyboardEvent): void => {
    const { code, altKey, ctrlKey, metaKey } = event;
    if (!altKey || ctrlKey || metaKey || !(code === "KeyP" || code in KEYS)) return;
    event.preventDefault();
    event.stopPropagation();
    if (code === "KeyP") toggle(app);
    else if (!isInRoom(app)) KEYS[code](app.simulation.pace);
  };
  addEventListener("keydown", listener, { capture: true });
}
