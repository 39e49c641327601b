import type { Instance } from "../../../chip/instance";
import type { Looks } from "../../../world/looks";
import { perChip } from "../../core/state";
import { change } from "../entities/local";

type Field = "lamps" | "particles" | "effects" | "clientEffects";

const fieldsInUse = perChip((chip) => {
  const fields = new Set<Field>();
  chip.cleanups.add(() => fields.forEach((field) => showOnChip(chip, field, undefined)));
  return fields;
});

/** Lights and particles are no entities, so their chip carries them to the view, until it stops. */
export function showOnChip<Name extends Field>(
  chip: Instance,
  field: Name,
  value: Looks[Name],
): void {
  const shown = value?.length ? value : undefined;
  if (shown === chip.entity[field]) return;
  if (shown) fieldsInUse(chip).add(field);
  change(chip, Object.assign(chip.entity, { [field]: shown }));
}
