import type { Dialect } from "../chip/detect";
import { catalogueOf } from "./catalogue";
import type { Host } from "./definitions/outline";

/** A dialect, as the writers of definitions take it. */
export function hostOf(dialect: Dialect): Host {
  return {
    ...catalogueOf(dialect),
    title: `Starfall's ${dialect} dialect, written by \`wirefall api\`.`,
    hookAdders: ["hook", "hook.add"],
  };
}
