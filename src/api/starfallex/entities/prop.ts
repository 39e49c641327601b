import { Burst } from "../../../chip/burst";
import { libraryError } from "../../../chip/failure";
import type { Instance } from "../../../chip/instance";
import { ROOM_LIMITS } from "../../../chip/room-limits";
import { charge, LuaTable, t, utf8Text, type LuaError } from "../../../lua";
import { secondsAt } from "../../../world/clock";
import { deviceFor, DEVICES, type DeviceType } from "../../../world/devices";
import { SEAT_CLASS } from "../../../world/devices/prop";
import { isLocal, type Entity } from "../../../world/entity";
import { add, ZERO, type Angles, type Vec3 } from "../../../world/geometry";
import type { EntitySpec } from "../../../world/layout";
import { PLAYER_MODEL, PLAYER_SIZE } from "../../../world/models";
import { api, label, onlyOn } from "../../core/declare";
import { wrapEntity } from "../../core/entities";
import { demand } from "../../core/permissions";
import { perChip, perOwner, worldOf } from "../../core/state";
import { ANGLE, VECTOR } from "../../core/tuples";
import { hullsFrom } from "./hulls";
import { removeLocal } from "./local";
import { method } from "./method";
import { settingsOfSent } from "./sent-data";

export const SPAWN_COST = 20000;
const COST_PER_ENTITY = 10;
const MAX_PROPS = 1000;
const PROPS_A_SECOND = 4;
const LONGEST_MODEL = 260;
const TO_WAIST: Vec3 = [0, 0, PLAYER_SIZE[2] / 2];
const STAND_IN = "The model is a stand-in.";

export const propBurst = perOwner(
  (host) => new Burst("prop", PROPS_A_SECOND, PROPS_A_SECOND, () => secondsAt(host.tick)),
);

/** What a chip has spawned on the server. It goes when the chip stops, unless props are kept. */
const creations = perChip((chip) => {
  const made = { count: 0, cleansUp: true, isUndoable: false };
  chip.cleanups.add(() => {
    for (const one of madeBy(chip))
      if (made.cleansUp || one.type === "hologram") worldOf(chip).remove(one);
  });
  return made;
});

const keyStem = (chip: Instance): string => `made ${chip.run}-`;

/** By this start of the chip, in this realm. */
export function madeBy(chip: Instance): Entity[] {
  const stem = keyStem(chip);
  return [...chip.host.entities.values()].filter(
    ({ key, creator, id }) =>
      creator === chip.entity.id && (chip.host.world ? key.startsWith(stem) : isLocal({ id })),
  );
}

export function spawnFor(
  chip: Instance,
  spec: Omit<EntitySpec, "id">,
  fields?: Partial<Entity>,
): Entity {
  const id = keyStem(chip) + ++creations(chip).count;
  return worldOf(chip).spawn({ ...spec, id }, chip.entity.owner, chip.entity.id, fields);
}

/** What all the chips of this one's owner have spawned. */
export function spawnedByOwner({ host, entity }: Instance): Entity[] {
  charge(COST_PER_ENTITY * host.entities.size);
  const found: Entity[] = [];
  for (const one of host.entities.values())
    if (one.owner === entity.owner && one.creator !== undefined) found.push(one);
  return found;
}

/** How many more things of one kind a guest may make, as its owner and all owners have a limit. */
export function roomForGuest(
  { host, entity }: Instance,
  limits: { owner: number; all: number },
  isOfKind: (made: Entity) => boolean,
): number {
  charge(COST_PER_ENTITY * host.entities.size);
  let { owner, all } = limits;
  for (const one of host.entities.values()) {
    if (one.creator === undefined || one.owner === host.playerId || !isOfKind(one)) continue;
    all--;
    if (one.owner === entity.owner) owner--;
  }
  return Math.min(owner, all);
}

export function guestLimitError(things: string, limits: { owner: number; all: number }): LuaError {
  return libraryError(
    `Too many ${things}: in a room, a player's chips may have ${limits.owner}, and all chips ${limits.all}`,
  );
}

const isProp = ({ type }: Entity): boolean => type !== "hologram";

const roomForProps = (chip: Instance): number =>
  chip.isGuest
    ? roomForGuest(chip, ROOM_LIMITS.props, isProp)
    : MAX_PROPS - spawnedByOwner(chip).filter(isProp).length;
const propsLeft = (chip: Instance): number => Math.min(roomForProps(chip), propBurst(chip).left);

function spawnProp(
  chip: Instance,
  spec: Omit<EntitySpec, "id">,
  fields?: Partial<Entity>,
): LuaTable {
  if (roomForProps(chip) <= 0) {
    throw chip.isGuest
      ? guestLimitError("props", ROOM_LIMITS.props)
      : libraryError(`A player's chips may have ${MAX_PROPS} props`);
  }
  propBurst(chip).take(1);
  return wrapEntity(spawnFor(chip, spec, fields).id);
}

export function removeEntity(chip: Instance, self: Entity): void {
  if (isLocal(self)) return removeLocal(chip, self);
  if (self.type === "player") throw libraryError("A player cannot be removed");
  if (!chip.host.world) throw libraryError("A client can remove only its own holograms");
  if (self.creator !== chip.entity.id && self !== chip.entity) demand(chip, "REMOVE_ENTITIES");
  chip.host.world.remove(self);
}

export const modelPath = t.kind("string", (value) => {
  if (typeof value !== "string") return t.MISMATCH;
  if (value.length > LONGEST_MODEL) throw libraryError("Model path too long!");
  return utf8Text(value).toLowerCase().replaceAll("\\", "/");
});

const place = [VECTOR.param("position"), ANGLE.param("angles")] as const;
const frozenParam = t.truthy("frozen");
export const propParams = [...place, modelPath("model"), frozenParam] as const;

export function createProp(
  chip: Instance,
  pos: Vec3,
  ang: Angles,
  model: string,
  frozen: boolean,
): LuaTable {
  return spawnProp(chip, { type: "prop", pos, ang, model, frozen });
}

/** A figure that stands in for a computer-run character. */
function createDummy(chip: Instance, feet: Vec3, ang: Angles, name: string): LuaTable {
  const pos = add(feet, TO_WAIST);
  const className = name.replace(/\W/g, "").slice(0, LONGEST_MODEL);
  return spawnProp(
    chip,
    { type: "prop", pos, ang, model: PLAYER_MODEL, frozen: true },
    { className },
  );
}

const AIRBOAT_SEAT = "models/nova/airboat_seat.mdl";
const SEATS: Record<string, string> = {
  [SEAT_CLASS]: AIRBOAT_SEAT,
  Seat_Airboat: AIRBOAT_SEAT,
  Seat_Jeep: "models/nova/jeep_seat.mdl",
  Seat_Jalopy: "models/nova/jalopy_seat.mdl",
  Chair_Wood: "models/nova/chair_wood01.mdl",
  Chair_Plastic: "models/nova/chair_plastic01.mdl",
  Chair_Office1: "models/nova/chair_office01.mdl",
  Chair_Office2: "models/nova/chair_office02.mdl",
  Pod: "models/vehicles/prisoner_pod_inner.mdl",
};

type Blueprint = Pick<EntitySpec, "type" | "model" | "seat">;

/** By class. */
function spawnable(): Map<string, Blueprint> {
  const types = (Object.keys(DEVICES) as DeviceType[]).filter((type) => type !== "hologram");
  return new Map([
    ...types.map((type): [string, Blueprint] => [deviceFor(type).className, { type }]),
    ["gmod_lamp", { type: "lamp" }],
    ...Object.entries(SEATS).map(([name, model]): [string, Blueprint] => [
      name,
      { type: "prop", model, seat: true },
    ]),
  ]);
}

const SWITCHES = [
  ["Clean", "cleansUp", "the chip's props go when it stops, as they do at first", undefined],
  [
    "Undo",
    "isUndoable",
    "the owner can undo new props",
    "The setting is kept, and undo passes them by.",
  ],
] as const;

const spawning = { returns: "Entity", cost: SPAWN_COST };

export const propLibrary = onlyOn("server", [
  api("prop.create", {
    ...spawning,
    doc: "Spawns a prop, which goes when the chip does. Four may be spawned at once, and four a second.",
    differs: STAND_IN,
    params: propParams,
    run: createProp,
  }),
  api("prop.createSeat", {
    ...spawning,
    doc: "Spawns a seat that a player can sit in.",
    differs: STAND_IN,
    params: propParams,
    returns: "Vehicle",
    run: (chip, pos, ang, model, frozen) =>
      spawnProp(chip, { type: "prop", pos, ang, model, frozen, seat: true }),
  }),
  api("prop.createCustom", {
    ...spawning,
    doc: "Spawns a prop made of convex pieces, each given as a list of points.",
    params: [...place, t.table("convexes"), frozenParam],
    run(chip, pos, ang, convexes, frozen) {
      const fields = {
        hulls: hullsFrom(chip, convexes, spawnedByOwner(chip)),
        className: "starfall_prop",
      };
      const model = "models/hunter/plates/plate.mdl";
      return spawnProp(chip, { type: "prop", pos, ang, model, frozen }, fields);
    },
  }),
  api("prop.createRagdoll", {
    ...spawning,
    doc: "Spawns a ragdoll at the world's origin.",
    differs: "It is one stiff body.",
    params: [modelPath("model"), frozenParam],
    run(chip, model, frozen) {
      const fields = { className: "prop_ragdoll" };
      return spawnProp(chip, { type: "prop", pos: TO_WAIST, ang: ZERO, model, frozen }, fields);
    },
  }),
  api("prop.createComponent", {
    ...spawning,
    doc: 'Spawns a "starfall_screen" or a "starfall_hud", for `linkComponent`.',
    differs: STAND_IN,
    params: [...place, t.string("class"), modelPath("model"), frozenParam],
    run(chip, pos, ang, name, model, frozen) {
      const type = (["screen", "hud"] as const).find((one) => deviceFor(one).className === name);
      if (!type) throw libraryError("Invalid class!");
      return spawnProp(chip, { type, pos, ang, frozen }, { model });
    },
  }),
  api("prop.createSent", {
    ...spawning,
    doc: "Spawns a device or a seat by its class.",
    differs:
      "There is only what `getSpawnableSents` lists, and for any NPC, a figure that stands still. `data` sets a device up, but cannot change its model.",
    params: [...place, label("class"), frozenParam, t.optional(t.table("data"))],
    run(chip, pos, ang, name, frozen, data) {
      if (name.startsWith("npc_")) return createDummy(chip, pos, ang, name);
      const blueprint = spawnable().get(name);
      if (!blueprint) throw libraryError(`The class "${name.slice(0, 64)}" is not simulated`);
      return spawnProp(chip, {
        ...settingsOfSent(blueprint.type, data),
        ...blueprint,
        pos,
        ang,
        frozen,
      });
    },
  }),
  api("prop.getSpawnableSents", {
    doc: "Lists the classes that `createSent` takes, or with true, gives a list for each category.",
    params: [t.truthy("categorized")],
    returns: "table",
    cost: SPAWN_COST,
    run(_, isCategorized) {
      const names = [...spawnable().keys()];
      if (!isCategorized) return LuaTable.list(names);
      return LuaTable.record({
        Weapon: new LuaTable(),
        NPC: new LuaTable(),
        SpawnableEntities: new LuaTable(),
        Vehicles: LuaTable.list(Object.keys(SEATS)),
        starfall_creatable_sent: LuaTable.list(names.filter((name) => !(name in SEATS))),
      });
    },
  }),
  api("prop.canSpawn", {
    doc: "Tells whether the limits allow another prop now.",
    params: [],
    returns: "boolean",
    run: (chip) => propsLeft(chip) >= 1,
  }),
  api("prop.propsLeft", {
    doc: "Returns how many props the limits allow now.",
    params: [],
    returns: "number",
    run: propsLeft,
  }),
  api("prop.spawnRate", {
    doc: "Returns how many props may be spawned in a second.",
    params: [],
    returns: "number",
    run: () => PROPS_A_SECOND,
  }),
  ...SWITCHES.flatMap(([name, field, what, differs]) => [
    api(`prop.setProp${name}`, {
      doc: `Sets whether ${what}.`,
      differs,
      params: [t.truthy("on")],
      run(chip, isOn) {
        creations(chip)[field] = isOn;
      },
    }),
    api(`prop.getProp${name}`, {
      doc: `Tells whether ${what}.`,
      params: [],
      returns: "boolean",
      run: (chip) => creations(chip)[field],
    }),
  ]),
  method("Entity:remove", {
    doc: "Removes an entity, and any children that a chip made.",
    permission: "entities.remove",
    cost: SPAWN_COST,
    run: removeEntity,
  }),
]);
