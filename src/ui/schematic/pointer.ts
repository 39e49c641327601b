import { choose } from "../dialogs";
import { followPinches, hasStrayed } from "../touch";
import type { Camera } from "./camera";
import type { Editor } from "./editor";
import type { Target } from "./sheet";
import { pathThrough, setAttributes, svg } from "./svg";
import type { Box, Point } from "./symbols";

const ZOOM_PER_PIXEL = 0.002;
const PIXELS_PER_LINE = 30;

/** What one press does, from when it goes down. */
interface Gesture {
  drag?(event: PointerEvent, previous: PointerEvent): void;
  drop?(event: PointerEvent): void;
  click?(): void;
  /** A second finger has made it a pinch. */
  interrupt?(): void;
  /** However it ended. */
  finish?(): void;
}

/** Works the schematic by mouse, pen or finger. */
export class Pointer {
  private readonly lead = svg("path", { class: "new-wire" });
  private readonly marquee = svg("rect", { class: "marquee" });
  readonly elements = [this.lead, this.marquee];
  private press: { gesture: Gesture; last: PointerEvent; isDrag: boolean } | undefined;

  constructor(
    frame: SVGSVGElement,
    private readonly editor: Editor,
    private readonly camera: Camera,
  ) {
    frame.onpointerdown = (event) => {
      if (event.button > 1 || !event.isPrimary) return;
      this.press = { gesture: this.gestureFor(event), last: event, isDrag: false };
      frame.setPointerCapture(event.pointerId);
    };
    frame.onpointermove = (event) => event.isPrimary && this.move(event);
    frame.onpointerup = (event) => {
      if (this.press?.isDrag) this.press.gesture.drop?.(event);
      else this.press?.gesture.click?.();
    };
    frame.addEventListener("lostpointercapture", () => this.letGo());
    const beginPinch = (): void => {
      this.press?.gesture.interrupt?.();
      this.letGo();
    };
    followPinches(frame, beginPinch, ({ middle, shift, scale }) => {
      camera.pan(shift.x, shift.y);
      camera.magnify(scale, camera.locate(middle));
    });
    frame.ondblclick = (event) => {
      const target = this.targetAt(event);
      if (target?.kind === "part" && !isOnButton(event)) void editor.rename(target);
    };
    frame.oncontextmenu = (event) => void this.showMenu(event);
    frame.onwheel = (event) => {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === 0 ? 1 : PIXELS_PER_LINE);
      camera.magnify(Math.exp(-pixels * ZOOM_PER_PIXEL), camera.locate(event));
    };
    editor.said.listen(() => this.lead.removeAttribute("d"));
  }

  private letGo(): void {
    this.press?.gesture.finish?.();
    this.press = undefined;
  }

  /** A captured pointer's events all go to the frame, so their own target says nothing. */
  private targetAt({ clientX, clientY }: MouseEvent): Target | undefined {
    return this.editor.sheet.targetOf(document.elementFromPoint(clientX, clientY));
  }

  private move(event: PointerEvent): void {
    const { press, editor } = this;
    if (editor.start) {
      const [from, to] = [editor.start.at, this.camera.locate(event)];
      const x = (from.x + to.x) / 2;
      this.lead.setAttribute("d", pathThrough([from, { x, y: from.y }, { x, y: to.y }, to]));
    }
    if (!press) return;
    press.isDrag ||= hasStrayed(press.last, event);
    if (!press.isDrag) return;
    press.gesture.drag?.(event, press.last);
    press.last = event;
  }

  private gestureFor(event: PointerEvent): Gesture {
    const { editor, camera } = this;
    const pan: Gesture["drag"] = (to, from) => camera.pan(to.x - from.x, to.y - from.y);
    if (event.button === 1) return { drag: pan };
    const target = this.targetAt(event);
    if (target?.kind === "pin") {
      editor.touch(target.view);
      return { drop: (end) => this.dropWire(end), interrupt: () => editor.cancel() };
    }
    if (editor.start) return { drag: pan, click: () => editor.cancel() };
    if (event.shiftKey)
      return { ...this.boxFrom(event), click: () => target && editor.select(target, true) };
    const click = (): void => (target ? editor.select(target) : editor.selectParts([]));
    if (isOnButton(event)) return { click, finish: editor.press(target) };
    return { drag: pan, click };
  }

  private dropWire(event: PointerEvent): void {
    const { editor } = this;
    const target = this.targetAt(event);
    if (!editor.start || target?.view === editor.start) return;
    // Dropped on a symbol, it takes the first pin there that is free for it.
    const pins = target?.kind === "part" ? target.view.pins : [];
    const free = pins.find(({ pin, source }) => editor.fits(pin) && !source && !pin.leadsAway);
    const end = target?.kind === "pin" ? target.view : free;
    if (end) editor.touch(end);
    else editor.cancel();
  }

  private boxFrom(start: PointerEvent): Gesture {
    const { editor, camera, marquee } = this;
    const corner = camera.locate(start);
    const boxTo = (event: PointerEvent): Box => boxBetween(corner, camera.locate(event));
    return {
      drag: (event) => setAttributes(marquee, { ...boxTo(event) }),
      drop(event) {
        const box = boxTo(event);
        const caught = [...editor.sheet.parts].filter(([, part]) => overlap(part.box, box));
        editor.selectParts(
          caught.map(([key]) => key),
          true,
        );
      },
      finish: () => setAttributes(marquee, { width: 0, height: 0 }),
    };
  }

  private async showMenu(event: MouseEvent): Promise<void> {
    const { editor } = this;
    const target = editor.sheet.targetOf(event.target);
    if (!target) return;
    event.preventDefault();
    const isPart = target.kind === "part";
    const items = [
      { label: "Probe", detail: "P", value: "probe" } as const,
      { label: "Rename", detail: "F2", value: "rename", isDisabled: !isPart } as const,
      { label: "Duplicate", detail: "Ctrl+D", value: "duplicate", isDisabled: !isPart } as const,
      { label: isPart ? "Delete" : "Unwire", detail: "Delete", value: "remove" } as const,
    ];
    const action = await choose(
      isPart ? target.view.figure.part.name : target.view.name,
      items,
      event,
    );
    if (action) await editor[action](target);
  }
}

function isOnButton({ clientX, clientY }: MouseEvent): boolean {
  return Boolean(document.elementFromPoint(clientX, clientY)?.matches(".button .outline"));
}

function boxBetween(a: Point, b: Point): Box {
  const [width, height] = [Math.abs(a.x - b.x), Math.abs(a.y - b.y)];
  return { x: Math.min(a.x, b.x), y: Math.min(a.y, b.y), width, height };
}

function overlap(a: Box, b: Box): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}
