import { libraryError } from "../../chip/failure";
import { currentInstance } from "../../chip/instance";
import { LuaFunction, rawSet, t, utf8Text, type Handle } from "../../lua";
import { api, typeMismatch } from "../core/declare";
import { PanelClass } from "./bindings";
import { desktopOf } from "./desktop";
import { Panel } from "./panel";

const MAX_DEPTH = 32;

export const PANEL = new PanelClass("Panel", Panel);

const length = t.kind("number", (value) =>
  typeof value === "number" && Number.isFinite(value) ? value : t.MISMATCH,
);
const sides = [length("left"), length("top"), length("right"), length("bottom")] as const;

function heightOf({ children }: Panel): number {
  return 1 + Math.max(0, ...children.map(heightOf));
}

export function reparent(panel: Panel, parent = desktopOf(currentInstance()).root): void {
  if (panel.contains(parent)) throw libraryError("A panel cannot be put inside itself");
  if (parent.depth + heightOf(panel) > MAX_DEPTH)
    throw libraryError(`Panels may nest ${MAX_DEPTH} deep`);
  panel.attachTo(parent);
}

/** Its size once docking has had its say. */
function laidOut(panel: Panel): Panel {
  desktopOf(currentInstance()).root.layOut();
  return panel;
}

export const panelMethods = [
  api("Panel:__newindex", {
    doc: "Sets a callback such as `Paint` or `DoClick`, or replaces a method. Other fields cannot be written.",
    realm: "client",
    params: [t.table("self"), t.string("name"), t.any("callback")],
    run(_, handle, name, value) {
      if (value !== undefined && !(value instanceof LuaFunction)) {
        throw typeMismatch(
          "function",
          value,
          `panel field '${utf8Text(name)}': only methods can be set`,
        );
      }
      rawSet(handle, name, value);
    },
  }),
  ...["IsValid", "isValid"].map((name) =>
    api(`Panel:${name}`, {
      doc: "Tells whether the panel has not been removed.",
      realm: "client",
      params: [t.table("self")],
      returns: "boolean",
      run: (_, handle) => PANEL.includes(handle) && !(handle as Handle<Panel>).target.isRemoved,
    }),
  ),
  PANEL.method(
    "SetPos",
    "Moves it within its parent.",
    [length("x"), length("y")],
    (panel, x, y) => {
      Object.assign(panel, { x, y });
    },
  ),
  PANEL.method(
    "SetSize",
    "Sets the width and height.",
    [length("width"), length("height")],
    (panel, width, height) => {
      Object.assign(panel, { width, height });
    },
  ),
  PANEL.setter("SetWide", "Sets the width.", "width", length("width")),
  PANEL.setter("SetTall", "Sets the height.", "height", length("height")),
  PANEL.method(
    "GetPos",
    "Returns its place within its parent.",
    [],
    (panel) => [laidOut(panel).x, panel.y],
    "number, number",
  ),
  PANEL.method(
    "GetSize",
    "Returns the width and height.",
    [],
    (panel) => [laidOut(panel).width, panel.height],
    "number, number",
  ),
  PANEL.method("GetWide", "Returns the width.", [], (panel) => laidOut(panel).width, "number"),
  PANEL.method("GetTall", "Returns the height.", [], (panel) => laidOut(panel).height, "number"),
  PANEL.method("Center", "Moves it to the middle of its parent.", [], (panel) => {
    const { width, height } = laidOut(panel.parent ?? panel);
    Object.assign(panel, {
      x: Math.floor((width - panel.width) / 2),
      y: Math.floor((height - panel.height) / 2),
    });
  }),
  PANEL.method(
    "SetParent",
    "Puts it inside another panel, or with nil, on the HUD.",
    [t.optional(PANEL.param("parent"))],
    reparent,
  ),
  PANEL.method(
    "GetParent",
    "Returns the panel that it is inside, or nil.",
    [],
    ({ parent }) => parent && desktopOf(currentInstance()).handles.get(parent),
    "Panel?",
  ),
  PANEL.setter(
    "Dock",
    "Sticks it to a side of its parent: TOP, BOTTOM, LEFT, RIGHT, FILL or NODOCK.",
    "dock",
    t.number("side"),
  ),
  PANEL.method(
    "DockMargin",
    "Sets the space around it when it is docked.",
    sides,
    (panel, ...margin) => {
      panel.margin = margin;
    },
  ),
  PANEL.method(
    "DockPadding",
    "Sets the space that docked children leave inside it.",
    sides,
    (panel, ...padding) => {
      panel.padding = padding;
    },
  ),
  PANEL.setter(
    "SetVisible",
    "Shows or hides it, with all that is inside.",
    "isVisible",
    t.truthy("visible"),
  ),
  PANEL.method(
    "IsVisible",
    "Tells whether it is shown.",
    [],
    (panel) => panel.isVisible,
    "boolean",
  ),
  PANEL.setter(
    "SetEnabled",
    "With false, it ignores the mouse and keyboard.",
    "isEnabled",
    t.truthy("enabled"),
  ),
  PANEL.method(
    "IsEnabled",
    "Tells whether it takes input.",
    [],
    (panel) => panel.isEnabled,
    "boolean",
  ),
  PANEL.method(
    "IsHovered",
    "Tells whether the mouse is over it.",
    [],
    (panel) => desktopOf(currentInstance()).hovered === panel,
    "boolean",
  ),
  PANEL.method(
    "MakePopup",
    "Brings it to the front, and frees the player's mouse to use it.",
    [],
    (panel) => {
      panel.isPopup = true;
      panel.attachTo(panel.parent);
    },
  ),
  PANEL.method("Remove", "Removes it, with all that is inside.", [], (panel) => panel.remove()),
];
