import "../styles/signals.css";
import type { Label, LabelMode } from "../../view/circuit/labels";
import { LOOK_COLORS } from "../../view/circuit/signal-look";
import type { WorldView } from "../../view/world-view";
import type { Entity } from "../../world/entity";
import type { App } from "../app";
import { h, setText } from "../dom";

const MODES: LabelMode[] = ["all", "selection", "none"];
const PRESENTED_THICKNESS = 1.8;

/** The labels of gates and wires over the 3D view, and the switch for which of them show. */
export class SignalOverlay {
  private readonly layer = h("div", { className: "signal-labels always-dark", ariaHidden: "true" });
  private readonly mode = h("select", {}, ...MODES.map((mode) => h("option", {}, mode)));
  private readonly control = h(
    "label",
    { className: "floating label-switch" },
    "Labels",
    this.mode,
  );
  readonly elements = [this.layer, this.control];
  private size = { width: 0, height: 0, fontSize: 0 };

  constructor(
    private readonly app: App,
    private readonly view: WorldView,
  ) {
    const { hops, presentation } = app;
    new ResizeObserver(() => this.measure()).observe(this.layer);
    presentation.changed.listen(() => {
      view.circuit.thickness = presentation.isOn ? PRESENTED_THICKNESS : 1;
      this.measure();
    });
    hops.changed.listen(() => {
      view.setStandIns(hops.shown);
      view.circuit.currentWire = hops.current;
    });
  }

  /** Call after each frame is drawn. Through a player's eyes there are no labels. */
  update(hovered: Entity | undefined, isWalking: boolean): void {
    const { app, view, layer } = this;
    const { circuit, camera } = view;
    const isEmpty = circuit.cables.shown.length + circuit.gates.shown.length === 0;
    layer.hidden = this.control.hidden = isWalking || isEmpty || !!app.simulation.sights.eye;
    if (layer.hidden) return;
    const labels = circuit.labels(camera, {
      ...this.size,
      mode: MODES[this.mode.selectedIndex],
      selected: new Set(app.selection.map(({ id }) => id)),
      hovered: hovered?.id,
      nameTags: view.nameTags,
    });
    while (layer.children.length > labels.length) layer.lastChild?.remove();
    labels.forEach((label, index) =>
      write((layer.children.item(index) ?? layer.appendChild(h("span"))) as HTMLElement, label),
    );
  }

  private measure(): void {
    const { clientWidth: width, clientHeight: height } = this.layer;
    this.size = { width, height, fontSize: parseFloat(getComputedStyle(this.layer).fontSize) };
  }
}

function write(element: HTMLElement, { text, look, kind, x, y }: Label): void {
  setText(element, text);
  const className = `${kind} ${look}`;
  if (element.className !== className) {
    element.className = className;
    element.style.setProperty("--signal", LOOK_COLORS[look]);
  }
  element.style.transform = `translate(${Math.round(x)}px, ${Math.round(y)}px)`;
}
