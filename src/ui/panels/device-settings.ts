// The inspector's controls for what is particular to each type of entity.

import type GUI from "lil-gui";
import { deviceOf } from "../../world/devices";
import { CHIP_KINDS, isChipKind } from "../../world/devices/chips";
import { constantType, type ConstantValue } from "../../world/devices/constant";
import { labelOf, type Entity } from "../../world/entity";
import { GATES } from "../../world/gates";
import { formatPortValue, parsePortValue } from "../../world/port-text";
import { UNWIRED_VALUES } from "../../world/ports";
import type { App } from "../app";
import { trust } from "../sharing/trust";
import { addDescribedSettings, type Configure } from "./described-settings";
import { action, field } from "./fields";

const CONSTANT_TYPES = {
  number: "normal",
  string: "string",
  vector: "vector",
  angle: "angle",
} as const;
const AUTOMATIC = "automatic";

export function addSettings(app: App, entity: Entity, gui: GUI): void {
  const configure: Configure = (settings) =>
    app.simulation.send({ type: "configure", key: entity.key, settings });
  if (isChipKind(entity.type)) addChip(app, entity, gui.addFolder("Chip"), configure);
  else addUse(app, entity, gui);
  if (entity.type === "constant") addConstant(app, entity, gui.addFolder("Values"), configure);
  if (entity.type === "gate") addGate(entity, gui, configure);
  addDescribedSettings(entity, gui, configure);
}

/** The one control that anyone may work, on what has a use. */
export function addUse(app: App, entity: Entity, gui: GUI): void {
  const chipLabel = entity.type === "hud" ? "Link or unlink" : "Use";
  const label = isChipKind(entity.type) ? chipLabel : deviceOf(entity)?.useLabel;
  if (label) action(gui, label, () => app.use(entity));
}

function addGate(entity: Entity, gui: GUI, configure: Configure): void {
  const kinds = Object.values(GATES).map(
    ({ id, label, category }) => [`${category}: ${label}`, id] as const,
  );
  field(
    gui,
    "Gate",
    () => entity.settings.gate,
    (gate) => configure({ gate }),
    Object.fromEntries(kinds),
  );
}

function addChip(app: App, entity: Entity, folder: GUI, configure: Configure): void {
  const { simulation, workspace } = app;
  const files = Object.fromEntries([...workspace.files.keys()].map((path) => [path, path]));
  field(
    folder,
    "File",
    () => entity.settings.main ?? "none",
    (main) => app.run(entity, main),
    files,
  );

  const kinds = Object.fromEntries([AUTOMATIC, ...CHIP_KINDS].map((kind) => [kind, kind]));
  const setKind = (kind: string): void => {
    if (isChipKind(kind)) app.run(entity, undefined, kind);
    else configure({ pinned: false });
  };
  field(
    folder,
    "Runs as",
    () => (entity.settings.pinned ? entity.type : AUTOMATIC),
    setKind,
    kinds,
  );

  field(
    folder,
    "Not my code",
    () => entity.settings.foreign,
    (foreign) => {
      const { main } = entity.settings;
      if (foreign || main === undefined) configure({ foreign });
      else trust(app, main);
    },
  );

  if (entity.type === "screen" || entity.type === "hud") {
    const processors = [...simulation.entities.values()].filter(({ type }) => type === "processor");
    const links = Object.fromEntries(
      processors.map((chip) => [`${labelOf(chip)} (${chip.key})`, chip.key]),
    );
    const setLink = (link: string): void => configure({ link: link || undefined });
    field(folder, "Linked to", () => entity.settings.link ?? "", setLink, {
      nothing: "",
      ...links,
    });
  }
  addUse(app, entity, folder);
}

function addConstant({ simulation }: App, entity: Entity, folder: GUI, configure: Configure): void {
  const values = (): ConstantValue[] => entity.settings.values ?? [];
  values().forEach((initial, index) => {
    const type = constantType(initial);
    const set = (value: unknown): void =>
      configure({ values: values().with(index, value as ConstantValue) });
    const write = (text: string): void => simulation.attempt(() => set(parsePortValue(type, text)));
    field(folder, `Value ${index + 1}`, () => formatPortValue(values()[index] ?? ""), write);
    field(
      folder,
      `Type ${index + 1}`,
      () => type,
      (next) => set(UNWIRED_VALUES[next]),
      CONSTANT_TYPES,
    );
  });
  action(folder, "Add a value", () => configure({ values: [...values(), 0] }));
  if (values().length > 1)
    action(folder, "Remove the last", () => configure({ values: values().slice(0, -1) }));
}
