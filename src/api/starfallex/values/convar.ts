// The game's console variables, at their defaults.

import { libraryError } from "../../../chip/failure";
import type { Instance } from "../../../chip/instance";
import { CPU_LIMITS } from "../../../chip/quota";
import { MAX_TIMERS } from "../../../chip/timers";
import { t, utf8Bytes, type LuaValue } from "../../../lua";
import { FIELD_OF_VIEW } from "../../../world/entity";
import { api, type Declaration } from "../../core/declare";
import { localPlayerId } from "../../core/entities";

const ARCHIVED = 128;
const LONGEST_NAME = 64;
const FEW = "Only some common variables exist, and they keep their defaults.";

const VALUES = new Map<string, number | string>(
  Object.entries({
    cl_drawhud: 1,
    cl_forwardspeed: 10000,
    cl_interp: 0.1,
    cl_pitchspeed: 225,
    cl_playercolor: "0.24 0.34 0.41",
    cl_playermodel: "kleiner",
    cl_sidespeed: 10000,
    cl_weaponcolor: "0.30 1.80 2.10",
    cl_yawspeed: 210,
    developer: 0,
    fov_desired: FIELD_OF_VIEW,
    fps_max: 300,
    gmod_language: "en",
    host_timescale: 1,
    m_pitch: 0.022,
    m_yaw: 0.022,
    sbox_godmode: 0,
    sbox_maxprops: 200,
    sbox_noclip: 1,
    sensitivity: 3,
    sf_holograms_max: 200,
    sf_holograms_max_cl: 200,
    sf_render_maxrendertargets: 20,
    sf_render_maxusermaterials: 40,
    sf_timebuffer: CPU_LIMITS.server,
    sf_timebuffer_cl: CPU_LIMITS.otherClient,
    sf_timebuffer_cl_owner: CPU_LIMITS.ownClient,
    sf_timer_max: MAX_TIMERS,
    sf_timer_max_cl: MAX_TIMERS,
    sv_cheats: 0,
    sv_gravity: 600,
    volume: 1,
  }),
);

function lookUp(chip: Instance, name: string): string | undefined {
  const key = name.slice(0, LONGEST_NAME).toLowerCase();
  if (key === "name") return utf8Bytes(chip.host.entities.get(localPlayerId(chip))?.name ?? "");
  return VALUES.get(key)?.toString();
}

function valueOf(chip: Instance, name: string): string {
  const value = lookUp(chip, name);
  if (value === undefined) throw libraryError("Trying to access non-existent ConVar");
  return value;
}

function reader(
  name: string,
  returns: string,
  what: string,
  read: (value: string) => LuaValue,
): Declaration {
  return api(`convar.${name}`, {
    doc: `Returns a console variable's ${what}.`,
    differs: FEW,
    realm: "client",
    params: [t.string("name")],
    returns,
    cost: 100,
    run: (chip, variable) => read(valueOf(chip, variable)),
  });
}

const numberIn = (value: string): number => parseFloat(value) || 0;

export const convarLibrary = [
  reader("getString", "string", "value", (value) => value),
  reader("getDefault", "string", "default value", (value) => value),
  reader("getFloat", "number", "value as a number", numberIn),
  reader("getInt", "number", "value as a whole number", (value) => Math.trunc(numberIn(value))),
  reader("getBool", "boolean", "value as a boolean", (value) => Math.trunc(numberIn(value)) !== 0),
  reader("getMin", "number?", "lowest value, which none has here", () => undefined),
  reader("getMax", "number?", "highest value, which none has here", () => undefined),
  reader("getFlags", "number", "flags", () => ARCHIVED),
  api("convar.hasFlag", {
    doc: "Tells whether a console variable has a flag.",
    differs: FEW,
    realm: "client",
    params: [t.string("name"), t.number("flag")],
    returns: "boolean",
    run(chip, name, flag) {
      valueOf(chip, name);
      return (flag & ARCHIVED) !== 0;
    },
  }),
  api("convar.exists", {
    doc: "Tells whether there is a console variable with a name.",
    differs: FEW,
    realm: "client",
    params: [t.string("name")],
    returns: "boolean",
    run: (chip, name) => lookUp(chip, name) !== undefined,
  }),
  api("convar.getUserInfo", {
    doc: "Returns a setting of the local player, or on the server of the owner. An unknown one is empty.",
    differs: FEW,
    params: [t.string("name")],
    returns: "string",
    run: (chip, name) => lookUp(chip, name) ?? "",
  }),
];
