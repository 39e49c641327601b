import type { Instance } from "../../../chip/instance";
import { t } from "../../../lua";
import { api, onlyOn, type Declaration } from "../../core/declare";
import { perChip } from "../../core/state";
import { COLOR } from "../../core/tuples";
import { within } from "./fields";
import { passOf } from "./state";

const FARTHEST = 1e6;

export interface Fog {
  /** From MATERIAL_FOG. 0 is no fog. */
  mode: number;
  color: readonly [r: number, g: number, b: number];
  start: number;
  end: number;
  /** How much it hides at `end` and beyond, from 0 to 1. */
  density: number;
  height: number;
}

/** It shows only when set in SetupWorldFog. */
export const fogOf = perChip((): Fog => ({
  mode: 0,
  color: [255, 255, 255],
  start: 0,
  end: 10_000,
  density: 1,
  height: 0,
}));

function set(chip: Instance, changes: Partial<Fog>): void {
  passOf(chip);
  Object.assign(fogOf(chip), changes);
}

function setter(
  title: string,
  key: keyof Fog,
  limits: [number, number],
  doc: string,
  differs?: string,
): Declaration {
  return api(`render.setFog${title}`, {
    doc,
    differs,
    params: [t.numeric(key)],
    run: (chip, value) => set(chip, { [key]: within(value, ...limits) }),
  });
}

function getter(
  title: string,
  returns: string,
  doc: string,
  get: (fog: Fog) => number[],
): Declaration {
  return api(`render.getFog${title}`, {
    doc,
    params: [],
    returns,
    run: (chip) => get(fogOf(chip)),
  });
}

const NO_CEILING = "Fog fills every height.";
const THREE = "number, number, number";

export const fogLibrary = onlyOn("client", [
  setter("Mode", "mode", [0, 2], "Sets the kind of fog, from MATERIAL_FOG.", NO_CEILING),
  setter("Start", "start", [-FARTHEST, FARTHEST], "Sets the distance at which fog begins."),
  setter("End", "end", [-FARTHEST, FARTHEST], "Sets the distance at which fog is thickest."),
  setter(
    "Density",
    "density",
    [0, 1],
    "Sets how thick fog gets, from 0 to 1.",
    "Thin fog goes on thickening past its end.",
  ),
  setter(
    "Height",
    "height",
    [-FARTHEST, FARTHEST],
    "Sets the height of the fog's top.",
    NO_CEILING,
  ),
  api("render.setFogColor", {
    doc: "Sets the fog's colour.",
    params: [COLOR.param("color")],
    run: (chip, [r, g, b]) =>
      set(chip, { color: [within(r, 0, 255), within(g, 0, 255), within(b, 0, 255)] }),
  }),
  getter("Mode", "number", "Returns the kind of fog.", ({ mode }) => [mode]),
  getter("Density", "number", "Returns how thick fog gets.", ({ density }) => [density]),
  getter("Color", THREE, "Returns the fog's red, green and blue.", ({ color }) => [...color]),
  getter(
    "Distances",
    THREE,
    "Returns the fog's start, end and height.",
    ({ start, end, height }) => [start, end, height],
  ),
]);
