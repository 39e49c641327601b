// Breakpoints and the stopped line, in the editor.

import {
  Prec,
  RangeSet,
  StateEffect,
  StateField,
  type Extension,
  type Text,
} from "@codemirror/state";
import {
  Decoration,
  EditorView,
  gutter,
  GutterMarker,
  keymap,
  lineNumbers,
  ViewPlugin,
  type BlockInfo,
  type DecorationSet,
} from "@codemirror/view";
import type { ScriptKind } from "../../chat/script-kind";
import type { App } from "../app";
import { h } from "../dom";
import "../styles/breakpoints.css";
import { askCondition } from "./condition";
import type { Debugging } from "./debugging";

class Mark extends GutterMarker {
  constructor(
    private readonly className: string,
    private readonly title: string,
  ) {
    super();
  }

  override eq({ className, title }: Mark): boolean {
    return className === this.className && title === this.title;
  }

  override toDOM(): Node {
    return h("span", { className: this.className, title: this.title });
  }
}

interface Marks {
  gutter: RangeSet<GutterMarker>;
  lines: DecorationSet;
}

const setMarks = StateEffect.define<Marks>();

const marks = StateField.define<Marks>({
  create: () => ({ gutter: RangeSet.empty as Marks["gutter"], lines: Decoration.none }),
  update: (old, { effects, changes }) =>
    effects.find((effect): effect is StateEffect<Marks> => effect.is(setMarks))?.value ?? {
      gutter: old.gutter.map(changes),
      lines: old.lines.map(changes),
    },
  provide: (field) => EditorView.decorations.from(field, ({ lines }) => lines),
});

function effectsFor(
  debugging: Debugging,
  path: string,
  doc: Text,
  reveals: boolean,
): StateEffect<unknown>[] {
  const startOf = (line: number): number => doc.line(Math.min(line, doc.lines)).from;
  const markers = debugging.breakpoints.in(path).map(({ line, condition }) => {
    const mark = condition
      ? new Mark("breakpoint conditional", `Stops if ${condition}`)
      : new Mark("breakpoint", "Breakpoint. Right-click to give it a condition.");
    return mark.range(startOf(line));
  });
  const { call, callIndex } = debugging;
  const line = call?.file === path ? debugging.lineOf(call) : undefined;
  if (!line) return [setMarks.of({ gutter: RangeSet.of(markers, true), lines: Decoration.none })];

  const [at, kind] = [startOf(line), callIndex > 0 ? "calling" : "stopped"];
  markers.push(
    new Mark(`${kind}-arrow`, callIndex > 0 ? "Calling from here" : "Stopped here").range(at),
  );
  const lines = Decoration.set(Decoration.line({ class: `${kind}-line` }).range(at));
  const effect = setMarks.of({ gutter: RangeSet.of(markers, true), lines });
  return reveals ? [effect, EditorView.scrollIntoView(at, { yMargin: 60 })] : [effect];
}

/** Keeps an editor's marks up to date for as long as it shows the file. */
function follower(debugging: Debugging, path: string): Extension {
  return ViewPlugin.define((view) => {
    let isShown = true;
    // An editor takes no changes while it is making one.
    const show = (reveals: boolean): void =>
      queueMicrotask(() => {
        if (isShown)
          view.dispatch({ effects: effectsFor(debugging, path, view.state.doc, reveals) });
      });
    const endings = [
      debugging.moved.listen(() => show(true)),
      debugging.breakpoints.changed.listen(() => show(false)),
    ];
    show(true);
    const destroy = (): void => {
      isShown = false;
      for (const end of endings) end();
    };
    return { destroy };
  });
}

/** Only chips can be debugged. */
export function breakpointGutter({ debugging }: App, path: string, kind?: ScriptKind): Extension {
  if (kind) return [];
  const { breakpoints } = debugging;
  const toggle = (view: EditorView, position: number): boolean => {
    breakpoints.toggle(path, view.state.doc.lineAt(position).number);
    return true;
  };
  const askAt = (view: EditorView, position: number): boolean => {
    void askCondition(breakpoints, path, view.state.doc.lineAt(position).number);
    return true;
  };
  const domEventHandlers = {
    // Not `click`, by which time the editor would have taken the focus.
    mousedown: (view: EditorView, { from }: BlockInfo, event: Event) =>
      (event as MouseEvent).button === 0 && !(event as MouseEvent).ctrlKey && toggle(view, from),
    contextmenu: (view: EditorView, { from }: BlockInfo) => askAt(view, from),
  };
  return [
    marks,
    follower(debugging, path),
    lineNumbers({ domEventHandlers }),
    Prec.high(
      gutter({
        class: "breakpoint-gutter",
        renderEmptyElements: true,
        markers: (view) => view.state.field(marks).gutter,
        domEventHandlers,
      }),
    ),
    keymap.of([
      {
        key: "F9",
        run: (view) => toggle(view, view.state.selection.main.head),
        shift: (view) => askAt(view, view.state.selection.main.head),
      },
    ]),
  ];
}
