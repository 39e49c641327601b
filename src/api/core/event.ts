import type { Instance } from "../../chip/instance";
import type { LuaValue, t } from "../../lua";
import type { Availability, Declaration } from "./declare";

/** A hook's declaration, and the way to raise it from plain values. */
export interface Event<Values extends unknown[]> extends Declaration {
  fire(chip: Instance, ...values: Values): void;
  /** Returns the results of the first handler that gives any. */
  ask(chip: Instance, ...values: Values): LuaValue[];
}

interface EventSpec<Values extends unknown[]> extends Availability {
  doc: string;
  params?: readonly t.Param[];
  returns?: string;
  /** Turns the values into the handlers' arguments. It runs inside the chip's Lua state. */
  toLua?: (...values: Values) => LuaValue[];
}

export function event<Values extends unknown[] = []>(
  name: string,
  { toLua, ...spec }: EventSpec<Values>,
): Event<Values> {
  const key = name.toLowerCase();
  return {
    ...spec,
    name,
    kind: "hook",
    support: spec.differs ? "approximate" : "full",
    fire: (chip, ...values) => chip.fire(key, toLua && (() => toLua(...values))),
    ask: (chip, ...values) => chip.ask(key, toLua && (() => toLua(...values))),
  };
}
