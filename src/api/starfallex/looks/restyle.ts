import type { Instance } from "../../../chip/instance";
import type { Outcome, t } from "../../../lua";
import type { Entity } from "../../../world/entity";
import type { Looks } from "../../../world/looks";
import { api, type Declaration } from "../../core/declare";
import { checkOwnership, entity, hologram } from "../../core/entities";
import { change } from "../entities/local";

/** Part of the declaration of each function that calls `restyle`. */
export const RESTYLING = { permission: "entities.setRenderProperty", cost: 400 };

export function restyle(chip: Instance, target: Entity, looks: Looks): void {
  checkOwnership(chip, target, RESTYLING.permission);
  change(chip, Object.assign(target, looks));
}

const selfOf = (name: string): t.Param<Entity> =>
  (name.startsWith("Hologram:") ? hologram : entity)("self");

/** Declares a method that lays `looksFor` its arguments over the entity. */
export function setter<const Params extends readonly t.Param[]>(
  name: string,
  doc: string,
  params: Params,
  looksFor: (args: t.Arguments<Params>, target: Entity) => Looks,
): Declaration {
  return api<readonly [t.Param<Entity>, ...t.Param[]]>(name, {
    doc,
    params: [selfOf(name), ...params],
    ...RESTYLING,
    run: (chip, target, ...args) =>
      restyle(chip, target, looksFor(args as t.Arguments<Params>, target)),
  });
}

export function getter(
  name: string,
  doc: string,
  returns: string,
  read: (target: Entity) => Outcome,
): Declaration {
  return api(name, { doc, params: [selfOf(name)], returns, run: (_, target) => read(target) });
}
