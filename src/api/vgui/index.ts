// The vgui library: Derma's common panels, on a HUD.

import { libraryError } from "../../chip/failure";
import { currentInstance } from "../../chip/instance";
import { gather, Handle, t, toText, utf8Bytes, utf8Text } from "../../lua";
import { displaysOf } from "../../world/devices/chips";
import { DEFAULT_VIEW_SIZE } from "../../world/entity";
import { clamp } from "../../world/geometry";
import { api, constant, label, onlyOn, type Declaration } from "../core/declare";
import { liveEntity, localPlayerId } from "../core/entities";
import { COLOR } from "../core/tuples";
import { ObjectType } from "../core/types";
import { fontNamed } from "../starfallex/render/text";
import { PanelClass } from "./bindings";
import { Backdrop, Button, CheckBox, Label, Slider } from "./controls";
import { desktopOf } from "./desktop";
import { Frame } from "./frame";
import { ComboBox, ListView, type Row } from "./lists";
import { DOCKS } from "./panel";
import { PANEL, panelMethods, reparent } from "./panel-methods";
import { TextEntry } from "./text-entry";

const MAX_PANELS = 500;
const MAX_ROWS = 5000;

const FRAME = new PanelClass("DFrame", Frame, PANEL);
const BACKDROP = new PanelClass("DPanel", Backdrop, PANEL);
const LABEL = new PanelClass("DLabel", Label, PANEL);
const BUTTON = new PanelClass("DButton", Button, LABEL);
const ENTRY = new PanelClass("DTextEntry", TextEntry, LABEL);
const CHECK_BOX = new PanelClass("DCheckBox", CheckBox, PANEL);
const SLIDER = new PanelClass("DNumSlider", Slider, LABEL);
const COMBO_BOX = new PanelClass("DComboBox", ComboBox, LABEL);
const LIST = new PanelClass("DListView", ListView, PANEL);
const LINE = new ObjectType("DListView_Line");

const CLASSES = [PANEL, FRAME, BACKDROP, LABEL, BUTTON, ENTRY, CHECK_BOX, SLIDER, COMBO_BOX, LIST];

const text = label("text");
const checked = t.kind(
  "boolean",
  (value) => value !== undefined && value !== false && value !== 0,
)("checked");
const decimals = t.kind("number", (value) =>
  typeof value === "number" ? clamp(Math.floor(value), 0, 10) || 0 : t.MISMATCH,
);
const font = t.kind("string", (value) =>
  typeof value === "string" ? fontNamed(currentInstance(), utf8Text(value)) : t.MISMATCH,
);
const line = LINE.handleParam<Row>();

function checkRoom(rows: number): void {
  if (rows >= MAX_ROWS) throw libraryError(`Too many rows: a panel may have ${MAX_ROWS}`);
}

const create = api("vgui.create", {
  doc: "Makes a panel on the HUD, or inside `parent`. It goes when the player unlinks.",
  params: [label("class"), t.optional(PANEL.param("parent"))],
  returns: "Panel",
  cost: 5000,
  run(chip, name, parent) {
    const player = liveEntity(chip, localPlayerId(chip));
    if (
      !displaysOf(chip.host.entities, chip.entity, "hud").some(({ viewers }) =>
        viewers?.includes(player.id),
      )
    ) {
      throw libraryError("Panels can only be made while this player is linked to the HUD");
    }
    const type = CLASSES.find((known) => known.name === name);
    if (!type)
      throw libraryError(
        `Unknown panel '${name}'. There are: ${CLASSES.map((known) => known.name).join(", ")}`,
      );
    const desktop = desktopOf(chip);
    if (desktop.count() > MAX_PANELS)
      throw libraryError(`Too many panels: a chip may have ${MAX_PANELS}`);
    [desktop.root.width, desktop.root.height] = player.viewSize ?? DEFAULT_VIEW_SIZE;
    const panel = new type.widget(desktop);
    const handle = type.adopt(new Handle(panel));
    desktop.handles.set(panel, handle);
    reparent(panel, parent);
    return handle;
  },
});

const textMethods = [
  LABEL.setter("SetText", "Sets the text.", "text", text),
  LABEL.method("GetText", "Returns the text.", [], (panel) => utf8Bytes(panel.text), "string"),
  LABEL.setter("SetFont", "Sets the font.", "font", font("font")),
  LABEL.setter("SetTextColor", "Sets the colour of the text.", "color", COLOR.param("color")),
  LABEL.method("SizeToContents", "Makes it just large enough for its text.", [], (panel) =>
    panel.sizeToContents(),
  ),

  ENTRY.setter("SetValue", "Sets the text.", "text", text),
  ENTRY.method("GetValue", "Returns the text.", [], (panel) => utf8Bytes(panel.text), "string"),
  ENTRY.setter("SetPlaceholderText", "Sets what is shown while it is empty.", "placeholder", text),
  ENTRY.setter(
    "SetNumeric",
    "With true, only numbers can be typed.",
    "isNumeric",
    t.truthy("numeric"),
  ),
];

const frameMethods = [
  FRAME.setter("SetTitle", "Sets the title.", "title", text),
  FRAME.method("GetTitle", "Returns the title.", [], (panel) => utf8Bytes(panel.title), "string"),
  FRAME.setter(
    "SetDraggable",
    "Sets whether the title bar moves it.",
    "isDraggable",
    t.truthy("draggable"),
  ),
  FRAME.setter(
    "SetSizable",
    "Sets whether its corner resizes it.",
    "isSizable",
    t.truthy("sizable"),
  ),
  FRAME.setter(
    "ShowCloseButton",
    "Shows or hides the close button.",
    "hasCloseButton",
    t.truthy("show"),
  ),
  FRAME.method("Close", "Calls `OnClose`, and removes it.", [], (panel) => panel.close()),
  BACKDROP.setter("SetBackgroundColor", "Sets its colour.", "color", COLOR.param("color")),
];

const valueMethods = [
  CHECK_BOX.method(
    "SetValue",
    "Ticks or clears it, and calls `OnChange`.",
    [checked],
    (panel, value) => panel.setValue(value),
  ),
  CHECK_BOX.setter(
    "SetChecked",
    "Ticks or clears it, without calling `OnChange`.",
    "isChecked",
    checked,
  ),
  CHECK_BOX.method(
    "GetChecked",
    "Tells whether it is ticked.",
    [],
    (panel) => panel.isChecked,
    "boolean",
  ),
  CHECK_BOX.method("Toggle", "Flips it, and calls `OnChange`.", [], (panel) =>
    panel.setValue(!panel.isChecked),
  ),

  SLIDER.setter("SetMin", "Sets the lowest value.", "min", t.number("min")),
  SLIDER.setter("SetMax", "Sets the highest value.", "max", t.number("max")),
  SLIDER.setter(
    "SetDecimals",
    "Sets how many decimals the value has.",
    "decimals",
    decimals("decimals"),
  ),
  SLIDER.method(
    "SetValue",
    "Moves it, and calls `OnValueChanged`.",
    [t.numeric("value")],
    (panel, value) => panel.setValue(value),
  ),
  SLIDER.method("GetValue", "Returns the value.", [], (panel) => panel.value, "number"),
];

const comboBoxMethods = [
  COMBO_BOX.method(
    "AddChoice",
    "Adds a choice, with any data, and returns its position.",
    [text, t.any("data"), t.truthy("select")],
    (panel, choice, handle, isSelected) => {
      checkRoom(panel.choices.length);
      const position = panel.choices.push({ cells: [choice], handle });
      if (isSelected) panel.choose(position);
      return position;
    },
    "number",
  ),
  COMBO_BOX.setter("SetValue", "Sets the text that it shows.", "text", text),
  COMBO_BOX.method(
    "GetValue",
    "Returns the text that it shows.",
    [],
    (panel) => utf8Bytes(panel.text),
    "string",
  ),
  COMBO_BOX.method(
    "GetSelected",
    "Returns the text and data of the choice, or nil.",
    [],
    ({ choices, selected }) =>
      selected && [utf8Bytes(choices[selected - 1].cells[0]), choices[selected - 1].handle],
    "string?, any",
  ),
  COMBO_BOX.method(
    "ChooseOptionID",
    "Picks a choice, and calls `OnSelect`.",
    [t.integer("position")],
    (panel, position) => panel.choose(position),
  ),
  COMBO_BOX.method("Clear", "Removes every choice.", [], (panel) => {
    Object.assign(panel, { choices: [], selected: undefined, text: "" });
  }),
];

const listMethods = [
  LIST.method("AddColumn", "Adds a column.", [label("heading")], (panel, heading) =>
    panel.columns.push(heading),
  ),
  LIST.method(
    "AddLine",
    "Adds a row, with one value for each column, and returns it.",
    [t.rest(t.any("cells"))],
    (panel, cells) => {
      checkRoom(panel.rows.size);
      const row: Row = { cells: gather(cells, (cell) => utf8Text(toText(cell))) };
      panel.add(row);
      return (row.handle = LINE.adopt(new Handle(row)));
    },
    "DListView_Line",
  ),
  LIST.method(
    "RemoveLine",
    "Removes a row. The others keep their numbers.",
    [t.integer("row")],
    (panel, row) => panel.removeRow(row),
  ),
  LIST.method(
    "GetLine",
    "Returns a row.",
    [t.integer("row")],
    (panel, row) => panel.rows.get(row)?.handle,
    "DListView_Line?",
  ),
  LIST.method(
    "GetSelectedLine",
    "Returns the selected row's number, and the row, or nil.",
    [],
    ({ rows, selected }) => selected && [selected, rows.get(selected)?.handle],
    "number?, DListView_Line?",
  ),
  LIST.method("Clear", "Removes every row.", [], (panel) => panel.clear()),
  api("DListView_Line:GetColumnText", {
    doc: "Returns the text in one of the row's columns.",
    params: [line("self"), t.integer("column")],
    returns: "string",
    run: (_, { cells }, column) => utf8Bytes(cells[column - 1] ?? ""),
  }),
];

export const vguiLibrary: Declaration[] = onlyOn("client", [
  create,
  ...Object.entries(DOCKS).flatMap(([name, side]) =>
    [name, `vgui.${name}`].map((spelling) => constant(spelling, "A side for `Panel:Dock`.", side)),
  ),
  ...panelMethods,
  ...textMethods,
  ...frameMethods,
  ...valueMethods,
  ...comboBoxMethods,
  ...listMethods,
]);
