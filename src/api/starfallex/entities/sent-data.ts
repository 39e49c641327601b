// Turns the `data` of prop.createSent, which has Wiremod's names, into a device's settings.

import { libraryError } from "../../../chip/failure";
import type { LuaTable } from "../../../lua";
import { buttonBy } from "../../../world/buttons";
import type { DeviceType, Settings } from "../../../world/devices";
import { settingsFrom } from "../../../world/layout";
import { parsePortValue, toJson } from "../../../world/port-text";
import { portTypeNamed } from "../../../world/ports";
import { Refusal } from "../../../world/refusal";
import { toDatum } from "../../core/datum";

type Data = Record<string, unknown>;

/** Wiremod's name for a setting, or a way to work it out. Without a result, it keeps its default. */
type Source = string | ((data: Data) => unknown);

const channels =
  (names: string[], usual: number[]): Source =>
  (data) =>
    names.some((name) => name in data)
      ? names.map((name, index) => data[name] ?? usual[index])
      : undefined;

const color =
  (name: string): Source =>
  ({ [name]: value }) =>
    Array.isArray(value) ? value.slice(0, 3) : value;

const choice =
  (name: string, options: string[]): Source =>
  ({ [name]: index }) =>
    options[index as number] ?? index;

function numberFormat({ FormatTime, FormatNumber, Floor }: Data): string {
  if (FormatTime) return "time";
  if (FormatNumber) return "grouped";
  return Floor ? "whole" : "plain";
}

/** Each is a type's name, and the value as text. */
function constants({ value }: Data): unknown {
  if (!Array.isArray(value)) return value;
  return value.map((pair: unknown) => {
    const [name, text] = Array.isArray(pair) ? pair.map(String) : [];
    const type = portTypeNamed(name ?? "");
    if (!type) throw new Refusal('each value must be like { "NORMAL", "1" }');
    return parsePortValue(type, text ?? "");
  });
}

/** Where a spawned device's default is not that of a world file. */
const USUAL_DATA = { action: "+", startOn: true };
const WHITE = [255, 255, 255];
const SWITCH = { toggle: "toggle", on: "value_on", off: "value_off" };

const SOURCES: { [Type in DeviceType]?: { [Name in keyof Settings]?: Source } } = {
  button: SWITCH,
  constant: { values: constants },
  numpad_input: {
    ...SWITCH,
    key: ({ keygroup }) => buttonBy("number", keygroup as number)?.name ?? keygroup,
  },
  keyboard: { autoBuffer: "AutoBuffer", enterIsNewline: "EnterKeyAscii" },
  gate: { gate: "action" },
  indicator: {
    low: "a",
    high: "b",
    lowColor: channels(["ar", "ag", "ab"], [255, 0, 0]),
    highColor: channels(["br", "bg", "bb"], [0, 255, 0]),
  },
  number_screen: { single: "SingleValue", titleA: "TextA", titleB: "TextB", format: numberFormat },
  text_screen: {
    text: "text",
    textSize: "chrPerLine",
    align: choice("textJust", ["left", "centre", "right"]),
    valign: choice("valign", ["top", "centre", "bottom"]),
    font: "tfont",
    textColor: color("fgcolor"),
    background: color("bgcolor"),
  },
  light: {
    color: channels(["R", "G", "B"], WHITE),
    spriteSize: "spritesize",
    startOn: "startOn",
  },
  lamp: {
    color: channels(["r", "g", "b"], WHITE),
    startOn: "on",
    fov: "FOV",
    distance: "Dist",
    brightness: "Brightness",
  },
  ranger: {
    range: "range",
    zeroOnMiss: "default_zero",
    showBeam: "show_beam",
    ignoreWorld: "ignore_world",
    everyTick: "hires",
    outPosition: "out_pos",
    outVelocity: "out_vel",
    outAngle: "out_ang",
    outColor: "out_col",
    outValue: "out_val",
    outEntity: "out_eid",
    outNormal: "out_hnrm",
  },
  speedometer: { byAxis: "z_only", outSpin: "AngVel" },
  thruster: { force: "force", minInput: "force_min", maxInput: "force_max", reversible: "bidir" },
  wheel: {
    torque: "BaseTorque",
    forward: "fwd",
    back: "bck",
    stop: "stop",
    reversed: ({ direction }) => direction === -1,
  },
  speaker: { sound: "sound" },
};

/** Throws an error that names the field, for a value that the device does not take. */
export function settingsOfSent(type: DeviceType, table: LuaTable | undefined): Settings {
  const sources = SOURCES[type];
  if (!sources) return {};
  const data: Data = { ...USUAL_DATA, ...(table && (toJson(toDatum(table)) as Data)) };
  const settings: Data = {};
  for (const [name, source] of Object.entries(sources)) {
    try {
      const value = typeof source === "string" ? data[source] : source(data);
      const { error } = settingsFrom(type, { [name]: value });
      if (error) throw new Refusal(error.issues[0].message);
      if (value !== undefined) settings[name] = value;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      throw libraryError(`Bad ${typeof source === "string" ? source : name}: ${error.message}`);
    }
  }
  return settings;
}
