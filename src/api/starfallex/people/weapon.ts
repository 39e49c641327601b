// Every player carries the sandbox's tools. They can be asked about, and not fired.

import { Handle, LuaTable, t, type Results } from "../../../lua";
import { currentInstance, type Instance } from "../../../chip/instance";
import type { Entity } from "../../../world/entity";
import { api, approximate, type Declaration } from "../../core/declare";
import { player, wrapEntity } from "../../core/entities";
import { perChip } from "../../core/state";
import { ObjectType } from "../../core/types";
import { getter } from "../entities/entity";

const PRINT_NAMES = new Map([
  ["weapon_physgun", "Physics Gun"],
  ["weapon_physcannon", "Gravity Gun"],
  ["gmod_tool", "Tool Gun"],
  ["gmod_camera", "Camera"],
]);
const NO_CLIP = -1;

interface Weapon {
  owner: number;
  className: string;
}

const WEAPON = new ObjectType("Weapon");
const weapon = WEAPON.handleParam<Weapon>();
const wrappers = perChip(() => new Map<string, LuaTable>());

function wrapWeapon({ id: owner }: Entity, className: string): LuaTable {
  const known = wrappers(currentInstance());
  const key = `${owner} ${className}`;
  const wrapper = known.get(key) ?? WEAPON.adopt(new Handle({ owner, className }));
  known.set(key, wrapper);
  return wrapper;
}

function about(
  name: string,
  returns: string,
  doc: string,
  read: (self: Weapon, chip: Instance) => Results,
): Declaration {
  return api(`Weapon:${name}`, {
    doc,
    params: [weapon("self")],
    returns,
    run: (chip, self) => read(self, chip),
  });
}

export const weaponLibrary = [
  getter("Player:getActiveWeapon", "Weapon", "Returns the weapon that the player holds.", (self) =>
    wrapWeapon(self, "weapon_physgun"),
  ),
  getter("Player:getWeapons", "table", "Returns the weapons that the player carries.", (self) =>
    LuaTable.list([...PRINT_NAMES.keys()].map((className) => wrapWeapon(self, className))),
  ),
  api("Player:getWeapon", {
    doc: "Returns the player's weapon of a class. It is invalid if they have none.",
    params: [player("self"), t.string("class")],
    returns: "Weapon",
    run: (_, self, className) =>
      PRINT_NAMES.has(className) ? wrapWeapon(self, className) : wrapEntity(-1),
  }),
  about(
    "__tostring",
    "string",
    "Describes the weapon by its class.",
    ({ className }) => `Weapon [${className}]`,
  ),
  about("isValid", "boolean", "Tells whether its player is still there.", ({ owner }, { host }) =>
    host.entities.has(owner),
  ),
  about("isWeapon", "boolean", "Tells whether it is a weapon.", () => true),
  about("getClass", "string", "Returns the weapon's class.", ({ className }) => className),
  about("getOwner", "Player", "Returns who carries it.", ({ owner }) => wrapEntity(owner)),
  about("getPrintName", "string", "Returns the weapon's name.", ({ className }) =>
    PRINT_NAMES.get(className),
  ),
  about(
    "getToolMode",
    "string",
    "Returns the tool gun's tool, or an empty string.",
    ({ className }) => (className === "gmod_tool" ? "starfall_processor" : ""),
  ),
  ...["clip1", "clip2", "maxClip1", "maxClip2"].map((name) =>
    about(
      name,
      "number",
      "Returns a count of rounds, or -1 for a weapon without a clip.",
      () => NO_CLIP,
    ),
  ),
].map((declaration) =>
  approximate(
    "Players carry the four sandbox tools and hold the physics gun. Weapons are not entities.",
    declaration,
  ),
);
