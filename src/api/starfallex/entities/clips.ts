// The planes that cut holograms. The view knows those in the world's frame and the hologram's own.

import { libraryError } from "../../../chip/failure";
import type { Host } from "../../../chip/host";
import type { Instance } from "../../../chip/instance";
import { charge, isTruthy, LuaTable, t, type LuaValue } from "../../../lua";
import type { Settings } from "../../../world/devices";
import { MAX_CLIPS } from "../../../world/devices/hologram";
import { WORLD_ID, type Entity } from "../../../world/entity";
import {
  isWithin,
  rotate,
  subtract,
  toLocal,
  toWorld,
  unrotate,
  ZERO,
  type Vec3,
} from "../../../world/geometry";
import { idOf, wrapEntity } from "../../core/entities";
import { perChip } from "../../core/state";
import { VECTOR } from "../../core/tuples";
import { configure, finite, MODIFY } from "./hologram";
import { getter, method } from "./method";

/** What a guest pays in each tick for a clip that is fixed to another entity. */
const FOLLOWING_COST = 8000;
const UNSEEN_SHIFT = 1e-3;

/** A plane that is fixed to some other entity. */
interface CarriedClip {
  hologram: number;
  index: number;
  carrier: number;
  origin: Vec3;
  normal: Vec3;
}

const carriedClips = perChip(() => new Map<string, CarriedClip>());

/** Puts the plane in the hologram's frame. Returns false once either entity has gone. */
function follow(chip: Instance, clip: CarriedClip): boolean {
  const [self, carrier] = [clip.hologram, clip.carrier].map((id) => chip.host.entities.get(id));
  const before = self?.settings.clips?.[clip.index];
  if (!self || !carrier || !before) return false;
  const origin = toLocal(toWorld(clip.origin, carrier), self);
  const normal = unrotate(rotate(clip.normal, carrier.ang), self.ang);
  const shifts = [subtract(origin, before.origin), subtract(normal, before.normal)];
  if (shifts.every((shift) => isWithin(shift, UNSEEN_SHIFT))) return true;
  const clips = { ...self.settings.clips, [clip.index]: { origin, normal, isLocal: true } };
  configure(chip, self, { clips });
  return true;
}

export function followClips(host: Host): void {
  for (const chip of host.instances.values()) {
    if (!chip.isRunning) continue;
    const clips = carriedClips(chip);
    if (chip.isGuest && clips.size > 0) chip.guard("", () => charge(FOLLOWING_COST * clips.size));
    for (const [key, clip] of clips) if (!follow(chip, clip)) clips.delete(key);
  }
}

/** The tutorial's dialect says true for the hologram itself. */
function carrierFrom(frame: LuaValue, self: Entity): number {
  return idOf(frame) ?? (isTruthy(frame) ? self.id : WORLD_ID);
}

export const clipLibrary = [
  method("Hologram:setClip", {
    ...MODIFY,
    doc: "Hides what is behind a plane. It is in the coordinates of the `frame` entity, or else of the world.",
    params: [
      t.integer("index"),
      t.truthy("enabled"),
      t.optional(VECTOR.param("origin"), ZERO),
      t.optional(VECTOR.param("normal"), ZERO),
      t.any("frame"),
    ],
    run(chip, self, index, isEnabled, point, direction, frame) {
      const plane = { origin: finite(point), normal: finite(direction) };
      const carrier = carrierFrom(frame, self);
      const clips: NonNullable<Settings["clips"]> = {
        ...self.settings.clips,
        [index]: { ...plane, isLocal: carrier > WORLD_ID },
      };
      if (!isEnabled) delete clips[index];
      if (Object.keys(clips).length > MAX_CLIPS)
        throw libraryError(`A hologram may have ${MAX_CLIPS} clips`);
      configure(chip, self, { clips });
      const key = `${self.id} ${index}`;
      const clip = { hologram: self.id, index, carrier, ...plane };
      if (carrier !== self.id && follow(chip, clip)) carriedClips(chip).set(key, clip);
      else carriedClips(chip).delete(key);
    },
  }),
  getter(
    "Entity:getClipping",
    "table",
    "Lists its clips, each with `origin`, `normal`, and the `local_ent` whose frame they are in, or false.",
    (self) =>
      LuaTable.list(
        Object.values(self.settings.clips ?? {}).map(({ origin, normal, isLocal }) =>
          LuaTable.record({
            local_ent: isLocal && wrapEntity(self.id),
            origin: VECTOR.wrap(origin),
            normal: VECTOR.wrap(normal),
          }),
        ),
      ),
  ),
];
