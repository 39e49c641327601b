// The inspector's controls for what is particular to each type of entity.

import type GUI from "lil-gui";
import type { Settings } from "../../world/devices";
import { CHIP_KINDS, isChipKind } from "../../world/devices/chips";
import { constantType, type ConstantValue } from "../../world/devices/constant";
import { labelOf, type Entity } from "../../world/entity";
import type { Vec3 } from "../../world/geometry";
import { formatPortValue, parsePortValue } from "../../world/port-text";
import { UNWIRED_VALUES } from "../../world/ports";
import type { App } from "../app";
import { action, field } from "./fields";

type Configure = (settings: Settings) => void;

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
  if (entity.type === "button") addButton(app, entity, gui, configure);
  if (entity.type === "stargate") action(gui, "Open or close", () => app.use(entity));
  if (entity.type === "constant") addConstant(app, entity, gui.addFolder("Values"), configure);
  if (entity.type === "prop")
    field(
      gui,
      "Model",
      () => entity.model,
      (model) => configure({ model }),
    );
  if (entity.type === "prop" || entity.type === "lamp") {
    const holder = { color: entity.color.slice(0, 3) };
    const write = (color: number[]): void =>
      configure({ color: color.map(Math.round) as unknown as Vec3 });
    gui.addColor(holder, "color", 255).name("Colour").onFinishChange(write);
  }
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
    (foreign) => configure({ foreign }),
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
  action(folder, entity.type === "hud" ? "Link or unlink" : "Use", () => app.use(entity));
}

function addButton(app: App, entity: Entity, gui: GUI, configure: Configure): void {
  action(gui, "Press", () => app.use(entity));
  field(
    gui,
    "Toggle",
    () => entity.settings.toggle,
    (toggle) => configure({ toggle, pressed: false }),
  );
  field(
    gui,
    "On value",
    () => entity.settings.on,
    (on) => configure({ on }),
  );
  field(
    gui,
    "Off value",
    () => entity.settings.off,
    (off) => configure({ off }),
  );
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
