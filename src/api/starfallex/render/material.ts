// What a material is: a name, a shader and parameters, of which a few change the picture.

import { libraryError } from "../../../chip/failure";
import type { Host } from "../../../chip/host";
import type { Instance } from "../../../chip/instance";
import { ADDITIVE, Equation, Factor, LEAVE, type Blend } from "../../../draw/style";
import { UNIT_MATRIX } from "../../../draw/view";
import { charge, Handle, reserve, t, type LuaTable } from "../../../lua";
import type { MaterialLook } from "../../../world/looks";
import { perChip, perOwner } from "../../core/state";
import { ObjectType } from "../../core/types";
import type { Paint } from "./paint";
import { isGlowing } from "./stand-ins";
import { destroyTarget, targetsOf } from "./targets";
import { standInTexture, type Texture } from "./texture";
import { screenCopyNamed } from "./views";

const MAX_CREATED = 40;
const MAX_PARAMETERS = 256;
const MAX_PATH_LENGTH = 260;
const MATERIAL_BYTES = 1000;
const TARGET_PREFIX = "starfall_customrt_";

/** A list is a vector of three numbers, or a matrix of sixteen. */
export type Parameter = number | string | readonly number[];

/** Bits of `$flags`, by the parameter that stands for each. */
const FLAGS = {
  $vertexcolor: 16,
  $vertexalpha: 32,
  $additive: 128,
  $alphatest: 256,
  $nocull: 8192,
  $ignorez: 32768,
  $translucent: 2 ** 21,
  $wireframe: 2 ** 28,
};

const TAKES_COLOR = FLAGS.$vertexcolor + FLAGS.$vertexalpha;

const DEFAULTS: [string, Parameter][] = [
  ["$alpha", 1],
  ["$color", [1, 1, 1]],
  ["$color2", [1, 1, 1]],
  ["$frame", 0],
  ["$basetexturetransform", UNIT_MATRIX],
];

const MODULATE: Blend = { color: [Factor.DstColor, Factor.Zero, Equation.Add], alpha: LEAVE };

/** One of the game's, which cannot be changed. */
const LOCKED_MATERIAL = new ObjectType("LockedMaterial");
const MATERIAL = new ObjectType("Material", LOCKED_MATERIAL);

export class Material {
  readonly parameters = new Map(DEFAULTS);
  /** The names of the render targets that hold what it has loaded. */
  readonly ownTargets = new Set<string>();
  isValid = true;
  private handle: LuaTable | undefined;
  private painted: Paint | undefined;

  constructor(
    private readonly chip: Instance,
    readonly name: string,
    readonly shader: string,
    readonly isLocked: boolean,
  ) {}

  /** With no value, removes the parameter. */
  set(key: string, value: Parameter | undefined): void {
    const { parameters } = this;
    if (value === undefined) parameters.delete(key);
    else if (parameters.has(key) || parameters.size < MAX_PARAMETERS) parameters.set(key, value);
    else throw libraryError(`Too many parameters: a material may have ${MAX_PARAMETERS}`);
    this.painted = undefined;
  }

  number(key: string): number | undefined {
    const value = this.parameters.get(key);
    if (value === undefined) return undefined;
    return (typeof value === "object" ? value[0] : Number(value)) || 0;
  }

  vector(key: string): [number, number, number] | undefined {
    const value = this.parameters.get(key);
    if (value === undefined) return undefined;
    const parts =
      typeof value === "string" ? value.split(/[^-\d.]+/, 5).filter(Boolean) : [value].flat();
    const [x = 0, y = x, z = x] = parts.map((part) => Number(part) || 0);
    return [x, y, z];
  }

  /** The name of its main texture. */
  get baseTexture(): string | undefined {
    const name = this.parameters.get("$basetexture");
    return typeof name === "string" ? name : undefined;
  }

  get paint(): Paint {
    return (this.painted ??= this.mix());
  }

  /** For an entity that wears it. */
  get look(): MaterialLook {
    const path = this.baseTexture ?? "white";
    return {
      path,
      texture: ownTexture(this.chip, path)?.id,
      isUnlit: this.shader !== "VertexLitGeneric",
      isTranslucent: this.has("$translucent") || this.has("$alphatest") || this.has("$vertexalpha"),
      isAdditive: this.has("$additive"),
      isTwoSided: this.has("$nocull"),
    };
  }

  wrap(): LuaTable {
    return (this.handle ??= (this.isLocked ? LOCKED_MATERIAL : MATERIAL).adopt(new Handle(this)));
  }

  readonly destroy = (): void => {
    const { chip } = this;
    if (this.isLocked || !this.isValid) return;
    this.isValid = false;
    createdOn(chip.host).delete(this.name.toLowerCase());
    inUse(chip).count--;
    chip.cleanups.delete(this.destroy);
    for (const name of chip.isRunning ? this.ownTargets : [])
      if (targetsOf(chip).has(name)) destroyTarget(chip, name);
  };

  private has(flag: keyof typeof FLAGS): boolean {
    return ((this.number("$flags") ?? 0) & FLAGS[flag]) !== 0 || Boolean(this.number(flag));
  }

  private mix(): Paint {
    const { chip, shader, baseTexture } = this;
    const [first, second] = ["$color", "$color2"].map((key) => this.vector(key) ?? [1, 1, 1]);
    const [r, g, b] = first.map((part, channel) => part * second[channel]);
    const alpha = this.number("$alpha") ?? 1;
    const mapping = this.parameters.get("$basetexturetransform");
    const isMapped =
      typeof mapping === "object" && mapping.length === 16 && mapping !== UNIT_MATRIX;
    const blend = this.has("$additive")
      ? ADDITIVE
      : shader === "Modulate_DX9"
        ? MODULATE
        : undefined;
    const texture = baseTexture === undefined ? undefined : textureNamed(chip, baseTexture);
    return {
      texture: texture?.id,
      isTextureOpaque: texture?.isOpaque,
      tint: [r, g, b, alpha].every((part) => part === 1) ? undefined : [r, g, b, alpha],
      ignoresColor: !this.has("$vertexcolor") && !this.has("$vertexalpha"),
      ignoresDepth: this.has("$ignorez"),
      isOpaque: !blend && alpha >= 1 && !this.has("$translucent") && !this.has("$vertexalpha"),
      isTwoSided: this.has("$nocull"),
      isWireframe: shader === "Wireframe" || this.has("$wireframe"),
      mapping: isMapped ? mapping : undefined,
      blend,
    };
  }
}

function materialKind(type: ObjectType): t.Kind<Material> {
  return t.kind("Material", (value) => {
    if (!type.includes(value)) return t.MISMATCH;
    const { target } = value as Handle<Material>;
    if (!target.isValid) throw libraryError("The material has been destroyed.");
    return target;
  });
}

/** Parameters. Both throw for a material that has been destroyed. */
export const anyMaterial = materialKind(LOCKED_MATERIAL);
export const ownMaterial = materialKind(MATERIAL);

/** What `Material:getTexture` calls a render target. */
export const textureNameOf = ({ id }: Texture): string => TARGET_PREFIX + id;

/** The render target, or the copy of the player's view, that has this name. */
export function ownTexture(chip: Instance, name: string): Texture | undefined {
  if (!name.startsWith(TARGET_PREFIX)) return screenCopyNamed(chip, name);
  return [...targetsOf(chip).values()].find((target) => textureNameOf(target) === name);
}

function textureNamed(chip: Instance, name: string): Texture {
  return (
    ownTexture(chip, name) ?? standInTexture(chip, name.startsWith(TARGET_PREFIX) ? "black" : name)
  );
}

export function normalPath(path: string): string {
  return path.slice(0, MAX_PATH_LENGTH).toLowerCase().replaceAll("\\", "/");
}

const inUse = perOwner(() => ({ count: 0 }));
const createdByHost = new WeakMap<Host, Map<string, Material>>();

/** By name, in lower case. */
function createdOn(host: Host): Map<string, Material> {
  const created = createdByHost.get(host) ?? new Map<string, Material>();
  createdByHost.set(host, created);
  return created;
}

/** The material that a chip on this client has made, and that an entity names as "!name". */
export function createdMaterial(host: Host, path: string): Material | undefined {
  return path.startsWith("!") ? createdOn(host).get(path.slice(1).toLowerCase()) : undefined;
}

export function createMaterial(chip: Instance, shader: string): Material {
  if (inUse(chip).count >= MAX_CREATED)
    throw libraryError(`Too many user materials: a player may have ${MAX_CREATED}`);
  const created = createdOn(chip.host);
  const nameAt = (index: number): string => `sf_material_${shader}_${index}`.toLowerCase();
  let index = 1;
  while (created.has(nameAt(index))) index++;
  const material = new Material(chip, nameAt(index), shader, false);
  material.set("$flags", shader === "UnlitGeneric" ? TAKES_COLOR + FLAGS.$ignorez : 0);
  created.set(material.name, material);
  inUse(chip).count++;
  chip.cleanups.add(material.destroy);
  return material;
}

const loaded = perChip(() => new Map<string, Material>());

/** A stand-in for one of the game's materials. Every path has one. */
export function loadedMaterial(chip: Instance, given: string): Material {
  const path = normalPath(given);
  charge(path.length);
  let material = loaded(chip).get(path);
  if (!material) {
    reserve(MATERIAL_BYTES);
    const isForModels = path.startsWith("models/");
    const shader = path.includes("wireframe")
      ? "Wireframe"
      : isForModels
        ? "VertexLitGeneric"
        : "UnlitGeneric";
    material = new Material(chip, path, shader, true);
    material.set("$basetexture", path);
    const flags = isForModels ? FLAGS.$vertexcolor : TAKES_COLOR;
    material.set("$flags", flags + (isGlowing(path) ? FLAGS.$additive : 0));
    loaded(chip).set(path, material);
  }
  return material;
}
