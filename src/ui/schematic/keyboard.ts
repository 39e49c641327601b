import { ARROWS } from "../arrows";
import type { Camera } from "./camera";
import type { Editor } from "./editor";
import type { Target } from "./sheet";
import type { Point } from "./symbols";

export const ZOOM_STEP = 1.25;
const PAN_STEP = 60;
/** How much further a step aside counts than a step ahead. */
const SIDEWAYS_COST = 3;

/** Works the schematic by keyboard. It is one stop for Tab, and the arrows go round inside it. */
export function listenToKeys(frame: SVGSVGElement, editor: Editor, camera: Camera): void {
  let release: (() => void) | undefined;
  const letGo = (): void => {
    release?.();
    release = undefined;
  };

  function step(from: Target | undefined, direction: Point): void {
    const stops = stopsOf(editor);
    const next = from
      ? nearest(stops, from.view.at, direction)
      : (stops.find(({ view }) => view === editor.subject?.view) ?? stops.at(0));
    if (!next) return;
    editor.sheet.counterpartOf(next)?.focus({ preventScroll: true });
    camera.reveal(next.view.at);
  }

  function actionFor(event: KeyboardEvent): (() => unknown) | undefined {
    const { key, shiftKey, repeat } = event;
    const focused = editor.sheet.targetOf(event.target);
    if (event.altKey) return undefined;
    if (event.ctrlKey || event.metaKey) {
      if (key === "a") return () => editor.selectParts([...editor.sheet.parts.keys()]);
      return key === "d" ? () => editor.duplicate(focused) : undefined;
    }
    const direction = ARROWS[key];
    if (direction && shiftKey)
      return () => camera.pan(-direction.x * PAN_STEP, -direction.y * PAN_STEP);
    if (direction) return () => step(focused, direction);
    const activate = (): void => {
      if (!focused || repeat) return;
      if (focused.kind === "pin") return editor.touch(focused.view);
      if (key === " ") release ??= editor.press(focused);
      if (!release) editor.select(focused, shiftKey);
    };
    const actions: Partial<Record<string, () => unknown>> = {
      Enter: activate,
      " ": activate,
      Escape: editor.subject && (() => (editor.start ? editor.cancel() : editor.selectParts([]))),
      Delete: () => editor.remove(focused),
      Backspace: () => editor.remove(focused),
      F2: () => editor.rename(focused),
      p: () => editor.probe(focused),
      "+": () => camera.magnify(ZOOM_STEP),
      "=": () => camera.magnify(ZOOM_STEP),
      "-": () => camera.magnify(1 / ZOOM_STEP),
      f: () => camera.fit(),
    };
    return actions[key.length === 1 ? key.toLowerCase() : key];
  }

  // An SVG element that listens for the focus becomes a stop for Tab, so only the frame does.
  frame.addEventListener("focusout", letGo);
  frame.onkeyup = ({ key }) => key === " " && letGo();
  frame.onkeydown = (event) => {
    const action = actionFor(event);
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  };
}

/** While a wire is being drawn, only the pins that it fits. */
function stopsOf(editor: Editor): Target[] {
  const { sheet, start } = editor;
  const pins = [...sheet.pins.values()].filter(({ pin }) =>
    start ? editor.fits(pin) : !pin.isSpare,
  );
  return [
    ...(start ? [] : [...sheet.parts.values()]).map((view) => ({ kind: "part", view }) as const),
    ...pins.map((view) => ({ kind: "pin", view }) as const),
  ];
}

function nearest(stops: Target[], from: Point, direction: Point): Target | undefined {
  let best: { stop: Target; cost: number } | undefined;
  for (const stop of stops) {
    const [x, y] = [stop.view.at.x - from.x, stop.view.at.y - from.y];
    const ahead = x * direction.x + y * direction.y;
    const cost = ahead + SIDEWAYS_COST * Math.abs(x * direction.y - y * direction.x);
    if (ahead > 0 && cost < (best?.cost ?? Infinity)) best = { stop, cost };
  }
  return best?.stop;
}
