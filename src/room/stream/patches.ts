// What has changed in an entity, apart from its motion.

import type { Entity } from "../../world/entity";
import type { Datum, Port } from "../../world/ports";
import { MOTION_FIELDS } from "../../world/replica";
import type { MotionFields } from "./motion";
import { changedFields, copyOf, isSame } from "./plain-data";

export type Fields = Omit<Entity, keyof MotionFields>;

type Deeds = NonNullable<Entity["deeds"]>;

/** A field that has been removed is undefined. A deed that is already known goes by its serial. */
type FieldChanges = Partial<Omit<Fields, "deeds">> & { deeds?: (Deeds[number] | number)[] };

/** A slot is the index of an input, or the complement of an output's, as in `PortValues`. */
type SlotValue = [slot: number, value: Datum];

/** A list when only the values of ports have changed. */
export type Patch = FieldChanges | SlotValue[];

/** Undefined if nothing has changed. It shares no objects with `after`, which may be live. */
export function patchBetween(before: Partial<Fields>, after: Fields): Patch | undefined {
  const changes: FieldChanges = changedFields(before, after, MOTION_FIELDS);
  const keys = Object.keys(changes);
  if (keys.length === 0) return undefined;
  if (keys.every((key) => key === "inputs" || key === "outputs")) {
    const inputs = valuesBetween(before.inputs, after.inputs, (index) => index);
    const outputs = valuesBetween(before.outputs, after.outputs, (index) => ~index);
    if (inputs && outputs) return [...inputs, ...outputs];
  }
  if (changes.deeds) {
    const heard = before.deeds?.at(-1)?.serial ?? 0;
    changes.deeds = after.deeds?.map((deed) => (deed.serial > heard ? deed : deed.serial));
  }
  return copyOf(changes);
}

/** Undefined if the ports themselves differ. */
function valuesBetween(
  before: Port[] | undefined,
  after: Port[],
  slotOf: (index: number) => number,
): SlotValue[] | undefined {
  if (before?.length !== after.length) return undefined;
  const values: SlotValue[] = [];
  for (const [index, { name, type, value }] of after.entries()) {
    if (name !== before[index].name || type !== before[index].type) return undefined;
    if (!isSame(value, before[index].value)) values.push([slotOf(index), value]);
  }
  return values;
}

/** All that there is to tell of an entity, apart from its motion. */
export function fieldsOf(entity: Entity): Fields {
  return copyOf(changedFields({}, entity, MOTION_FIELDS)) as Fields;
}

/** It replaces fields, and changes nothing within them, which patches may share. */
export function applyPatch(fields: Fields, patch: Patch): void {
  if (Array.isArray(patch)) {
    fields.inputs = [...fields.inputs];
    fields.outputs = [...fields.outputs];
    for (const [slot, value] of patch) {
      const [ports, index] = slot < 0 ? [fields.outputs, ~slot] : [fields.inputs, slot];
      ports[index] = { ...ports[index], value };
    }
    return;
  }
  const { deeds: earlier = [] } = fields;
  Object.assign(fields, patch);
  if (!patch.deeds) return;
  const kept = earlier.filter(({ serial }) => patch.deeds?.includes(serial));
  fields.deeds = kept.concat(patch.deeds.filter((deed) => typeof deed !== "number"));
}
