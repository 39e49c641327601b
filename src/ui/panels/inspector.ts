import GUI from "lil-gui";
import { labelOf, type Entity } from "../../world/entity";
import { fasteningsOf } from "../../world/fastenings";
import { gateOf } from "../../world/gates";
import type { Vec3 } from "../../world/geometry";
import { parsePortValue } from "../../world/port-text";
import type { App } from "../app";
import { h } from "../dom";
import { isInRoom, memberName, whyReadOnly } from "../room/rights";
import { addConstraints } from "./constraint-list";
import { addSettings, addUse } from "./device-settings";
import { action, field, refreshFields } from "./fields";
import { addPorts, addWires, sourcesFor } from "./inspector-ports";
import { kindOf } from "./thing-finder";

const REFRESH_INTERVAL = 100;
const OSCILLATES = "Oscillating: it is in a feedback loop that never settles.";
const QUOTA_FACTORS = { "as in the game": 1, "2 times": 2, "10 times": 10, none: Infinity };

/** The controls for what is selected. */
interface Inspection {
  gui: GUI;
  /** False once other controls are needed. */
  isCurrent(): boolean;
}

/** Keeps the controls for the selection in `panel`, and shows `empty` while there are none. */
export function followSelection(app: App, panel: HTMLElement, empty: HTMLElement): void {
  const controls = (): HTMLElement[] => [
    ...panel.querySelectorAll<HTMLElement>("button, input, select"),
  ];
  let shown: Inspection | undefined;
  let shownKey: string | undefined;

  setInterval(() => {
    if (shown?.isCurrent()) return refreshFields(shown.gui);
    const { selected, selection } = app;
    const isSame = selected?.key === shownKey;
    const [scroll, focused] = [
      panel.scrollTop,
      controls().indexOf(document.activeElement as HTMLElement),
    ];
    const count = controls().length;
    shown?.gui.destroy();
    shown =
      selection.length > 1 ? inspectMany(app, panel) : selected && inspectOne(app, selected, panel);
    shownKey = selected?.key;
    empty.hidden = shown !== undefined;
    if (isSame && controls().length === count) controls()[focused]?.focus();
    panel.scrollTop = isSame ? scroll : 0;
  }, REFRESH_INTERVAL);
}

function inspectMany(app: App, container: HTMLElement): Inspection {
  const { selection } = app;
  const gui = new GUI({
    container,
    title: `${selection.length} things selected`,
  });
  const counts = new Map<string, number>();
  for (const kind of selection.map(kindOf)) counts.set(kind, (counts.get(kind) ?? 0) + 1);
  const kinds = [...counts].map(([kind, count]) => `${count}\u00a0×\u00a0${kind}`);
  gui.$children.append(h("p", { className: "note" }, kinds.join(", ")));
  action(gui, "Duplicate", () => app.duplicateSelection());
  action(gui, "Delete", () => app.removeSelection());
  const isCurrent = (): boolean => {
    const now = app.selection;
    return now.length === selection.length && now.every((entity, at) => entity === selection[at]);
  };
  return { gui, isCurrent };
}

function inspectOne(app: App, entity: Entity, container: HTMLElement): Inspection {
  const sources = sourcesFor(app.simulation.entities, entity);
  const shape = shapeOf(app, entity, sources);
  return {
    gui: inspect(app, entity, sources, container),
    isCurrent: () =>
      app.selected === entity &&
      app.selection.length === 1 &&
      shapeOf(app, entity, sources) === shape,
  };
}

/** All that decides which controls there are. They are built again when it changes. */
function shapeOf(app: App, entity: Entity, sources: Entity[]): string {
  const { entities } = app.simulation;
  const outline = (one: Entity): unknown[] => [
    entities.has(one.id) && labelOf(one),
    one.type,
    [...one.inputs, ...one.outputs].map(({ name, type }) => name + type),
  ];
  return JSON.stringify([
    [entity, ...sources].map(outline),
    [entity.wires, entity.probes, entity.isOscillating, entity.settings.link, entity.settings.gate],
    fasteningsOf(entities, entity),
    [...app.workspace.files.keys()],
    isInRoom(app) ? whyReadOnly(app, entity) : entities.size,
  ]);
}

function inspect(app: App, entity: Entity, sources: Entity[], container: HTMLElement): GUI {
  const { simulation } = app;
  const { key } = entity;
  const gui = new GUI({
    container,
    title: `${labelOf(entity)} · ${kindOf(entity)}`,
  });
  const doc = gateOf(entity)?.doc;
  if (doc) gui.$children.append(h("p", { className: "note" }, doc));
  if (entity.isOscillating) gui.$children.append(h("p", { className: "note warning" }, OSCILLATES));
  if (isInRoom(app)) addOwner(app, entity, gui);
  if (entity.chip) addCpu(app, entity, gui);
  if (whyReadOnly(app, entity)) {
    addPorts(app, entity, gui, { isReadOnly: true });
    addUse(app, entity, gui);
    return gui;
  }
  addPorts(app, entity, gui);
  addSettings(app, entity, gui);
  if (entity.inputs.length > 0) addWires(app, entity, sources, gui.addFolder("Wires"));
  addConstraints(app, entity, gui);

  const object = gui.addFolder("Object");
  for (const [name, part] of [
    ["Position", "pos"],
    ["Angles", "ang"],
  ] as const) {
    const read = (): string => entity[part].map((number) => Math.round(number * 10) / 10).join(" ");
    field(object, name, read, (text) =>
      simulation.attempt(() => {
        const { vector } = parsePortValue("vector", text) as { vector: Vec3 };
        simulation.send({ type: "place", key, pose: { [part]: vector } });
      }),
    );
  }
  if (entity.type === "player") return gui;
  field(
    object,
    "Name",
    () => entity.name,
    (name) => simulation.send({ type: "rename", key, name }),
  );
  field(
    object,
    "Frozen",
    () => entity.frozen,
    (frozen) => simulation.send({ type: "freeze", key, frozen }),
  );
  action(object, "Duplicate", () => app.duplicateSelection());
  action(object, "Delete", () => simulation.send({ type: "remove", key }));
  return gui;
}

function addOwner(app: App, entity: Entity, gui: GUI): void {
  const { simulation, room } = app;
  const isMine = simulation.isOwn(entity);
  const owner = isMine ? "Yours." : `${memberName(app, entity.owner)} owns it.`;
  const note = [entity.type !== "player" && owner, whyReadOnly(app, entity)].filter(Boolean);
  if (note.length > 0) gui.$children.append(h("p", { className: "note" }, note.join(" ")));
  if (isMine || !entity.chip || !room.isTeacher) return;
  action(gui, "Open its code", () => {
    import("../room/student-chips")
      .then(({ openChipOf }) => openChipOf(app, entity))
      .catch(({ message }: Error) => simulation.tell("refusal", message));
  });
}

function addCpu(app: App, entity: Entity, gui: GUI): void {
  const { simulation } = app;
  field(gui, "CPU", () => {
    const uses = simulation.reports.filter((use) => use.entity === entity.id);
    const parts = uses.map(({ realm, average, limit }) => {
      const share = `${(average * 1e6).toFixed(0)} µs (${Math.round((100 * average) / limit)}%)`;
      return uses.length > 1 ? `${realm} ${share}` : share;
    });
    return entity.chip?.failed ? "stopped by an error" : parts.join(", ") || "not running";
  });
  if (isInRoom(app)) return;
  field(
    gui,
    "CPU quota",
    () => entity.quotaFactor ?? 1,
    (factor) => simulation.send({ type: "quota", key: entity.key, factor }),
    QUOTA_FACTORS,
  );
}
