// The material library, and the methods of materials.

import { libraryError } from "../../../chip/failure";
import type { Instance } from "../../../chip/instance";
import { formatNumber, LuaTable, t, utf8Bytes, type LuaValue } from "../../../lua";
import * as portable from "../../../math";
import { api, label, onlyOn, type Declaration } from "../../core/declare";
import { matrix, wrapMatrix } from "../../core/matrix";
import { COLOR, VECTOR } from "../../core/tuples";
import { within } from "./fields";
import {
  anyMaterial,
  createdMaterial,
  createMaterial,
  loadedMaterial,
  normalPath,
  ownMaterial,
  ownTexture,
  textureNameOf,
  type Material,
  type Parameter,
} from "./material";
import { standInPattern } from "./stand-ins";
import { targetNamed } from "./targets";
import { loadTextureUrl } from "./web-textures";

const CREATE_COST = 10_000;
const ACCESS_COST = 200;
/** The size that the game's textures are said to have. */
const NOMINAL_SIZE = 512;
const MAX_KEY_LENGTH = 256;

const SHADERS = [
  "UnlitGeneric",
  "VertexLitGeneric",
  "Wireframe",
  "Refract_DX90",
  "Water_DX90",
  "Sky_DX9",
  "gmodscreenspace",
  "Modulate_DX9",
];
const IMAGE_OPTIONS = [
  "nocull",
  "alphatest",
  "mips",
  "noclamp",
  "smooth",
  "ignorez",
  "vertexlitgeneric",
];

const STAND_IN =
  "The game's materials are generated stand-ins, chosen by path. Every path has one.";
const FEW_SHOW =
  "Only $basetexture, $basetexturetransform, $color, $color2, $alpha and $flags change the picture.";

const self = ownMaterial("self");
const key = t.kind("string", (value) =>
  typeof value === "string" ? value.slice(0, MAX_KEY_LENGTH).toLowerCase() : t.MISMATCH,
)("key");

function set(material: Material, name: string, value: Parameter | undefined): void {
  if (name === "$flags2") throw libraryError(`Blocked material key: ${name}`);
  material.set(name, value);
}

function toLua(value: Parameter): LuaValue {
  if (typeof value !== "object") return value;
  return value.length === 3 ? VECTOR.wrap([value[0], value[1], value[2]]) : wrapMatrix([...value]);
}

function toText(value: Parameter): string {
  if (typeof value === "object") return `[ ${value.map((part) => part.toFixed(6)).join(" ")} ]`;
  return typeof value === "number" ? formatNumber(value) : value;
}

function sideOf(chip: Instance, { baseTexture = "" }: Material, side: "width" | "height"): number {
  return (
    ownTexture(chip, baseTexture)?.[side] ?? (baseTexture.includes("icon16") ? 16 : NOMINAL_SIZE)
  );
}

/** Declares a method of every material, and the function that does the same for a path. */
function getter<const Params extends readonly t.Param[]>(
  name: string,
  spec: { doc: string; params: Params; returns: string; differs?: string },
  get: (material: Material, chip: Instance, ...args: t.Arguments<Params>) => LuaValue,
): Declaration[] {
  const declare = (
    owner: string,
    first: t.Param<Material | string>,
    differs?: string,
  ): Declaration =>
    api(owner + name, {
      ...spec,
      differs,
      params: [first, ...spec.params] as [t.Param<Material | string>, ...t.Param[]],
      cost: ACCESS_COST,
      run(chip, given, ...args) {
        const material =
          typeof given !== "string"
            ? given
            : (createdMaterial(chip.host, given) ?? loadedMaterial(chip, given));
        return get(material, chip, ...(args as t.Arguments<Params>));
      },
    });
  return [
    declare("material.", label("path"), STAND_IN),
    declare("Material:", anyMaterial("self"), spec.differs),
    declare("LockedMaterial:", anyMaterial("self"), STAND_IN),
  ];
}

function parameterGetter(
  title: string,
  returns: string,
  get: (material: Material, name: string) => LuaValue,
): Declaration[] {
  const doc = `Returns a parameter as a ${returns}, or nil if the material lacks it.`;
  return getter(
    `get${title}`,
    { doc, params: [key], returns: `${returns}?` },
    (material, _, name) => (material.parameters.has(name) ? get(material, name) : undefined),
  );
}

function setter<Value>(
  title: string,
  param: t.Param<Value>,
  convert: (value: Value) => Parameter,
): Declaration {
  return api(`Material:set${title}`, {
    doc: `Sets a parameter to ${title === "Texture" ? "the texture with this name" : `a ${param.type}`}.`,
    differs: FEW_SHOW,
    params: [self, key, param],
    cost: ACCESS_COST,
    run: (_, material, name, value) => set(material, name, convert(value)),
  });
}

const vectorOf = (material: Material, name: string, power: number): LuaValue => {
  const [x, y, z] = (material.vector(name) ?? [0, 0, 0]).map((part) => portable.pow(part, power));
  return VECTOR.wrap([x, y, z]);
};

const urlCallbacks = [t.optional(t.func("onLoad")), t.optional(t.func("onDone"))] as const;

const destroy = (name: string): Declaration =>
  api(name, {
    doc: "Frees a material that the chip has made. The game's own are left alone.",
    params: [anyMaterial("self")],
    cost: ACCESS_COST,
    run: (_, material) => material.destroy(),
  });

export const materialLibrary = onlyOn("client", [
  api("material.create", {
    doc: 'Makes a material with a shader, such as "UnlitGeneric" or "VertexLitGeneric".',
    differs: "Refraction and water are drawn as plain textures.",
    params: [t.string("shader")],
    returns: "Material",
    cost: CREATE_COST,
    run(chip, shader) {
      if (!SHADERS.includes(shader))
        throw libraryError(`Tried to use unsupported shader: ${shader}`);
      return createMaterial(chip, shader).wrap();
    },
  }),
  api("material.load", {
    doc: "Returns one of the game's materials, which cannot be changed.",
    differs: STAND_IN,
    params: [label("path")],
    returns: "Material",
    cost: CREATE_COST,
    run(chip, path) {
      if (/\.\w+$/.test(normalPath(path))) throw libraryError("The path cannot have an extension");
      return (createdMaterial(chip.host, path) ?? loadedMaterial(chip, path)).wrap();
    },
  }),
  api("material.createFromImage", {
    doc: "Returns a material that shows one of the game's PNG or JPEG files.",
    differs: "It is a generated stand-in, even for a file that a chip has written.",
    params: [label("path"), label("options")],
    returns: "Material",
    cost: CREATE_COST,
    run(chip, path, options) {
      if (!/\.(?:png|jpg)$/.test(path)) throw libraryError("Expected a .jpg or .png file");
      const unknown = options
        .toLowerCase()
        .match(/\S+/g)
        ?.find((word) => !IMAGE_OPTIONS.includes(word));
      if (unknown) throw libraryError(`Invalid parameter: ${unknown}`);
      return loadedMaterial(chip, path).wrap();
    },
  }),
  api("render.createMaterial", {
    doc: "Makes an unlit material from a texture's name or a URL. See `Material:setTextureURL`.",
    differs: STAND_IN,
    params: [label("texture"), ...urlCallbacks],
    returns: "Material",
    cost: CREATE_COST,
    run(chip, source, onLoad, onDone) {
      const material = createMaterial(chip, "UnlitGeneric");
      if (/^(?:https?|data):/.test(source))
        loadTextureUrl(chip, material, "$basetexture", source, onLoad, onDone);
      else material.set("$basetexture", normalPath(source));
      return material.wrap();
    },
  }),
  ...["Material:destroy", "LockedMaterial:destroy", "render.destroyTexture"].map(destroy),

  ...getter(
    "getName",
    {
      doc: 'Returns the name. An entity wears a chip\'s material as "!" and its name.',
      params: [],
      returns: "string",
    },
    ({ name }) => utf8Bytes(name),
  ),
  ...getter(
    "getShader",
    { doc: "Returns the shader's name.", params: [], returns: "string" },
    ({ shader }) => shader,
  ),
  ...getter(
    "getWidth",
    { doc: "Returns the main texture's width.", params: [], returns: "number" },
    (material, chip) => sideOf(chip, material, "width"),
  ),
  ...getter(
    "getHeight",
    { doc: "Returns the main texture's height.", params: [], returns: "number" },
    (material, chip) => sideOf(chip, material, "height"),
  ),
  ...getter(
    "getColor",
    {
      doc: "Returns a pixel of the main texture. As in the game, a render target reads as black.",
      differs: STAND_IN,
      params: [t.number("x"), t.number("y")],
      returns: "Color",
    },
    (material, chip, x, y) => {
      const { baseTexture = "" } = material;
      const pattern = standInPattern(ownTexture(chip, baseTexture) ? "black" : baseTexture);
      const [u, v] = [x, y].map((at) => within(at / sideOf(chip, material, "width"), 0, 1));
      const [r, g, b, a] = pattern(u, v).map((level) => Math.round(255 * level));
      return COLOR.wrap([r, g, b, a]);
    },
  ),
  ...getter(
    "getKeyValues",
    {
      doc: "Returns a table of the parameters.",
      differs: "It lacks most of the shader's defaults.",
      params: [],
      returns: "table",
    },
    ({ parameters }) => {
      const table = new LuaTable();
      for (const [name, value] of parameters) table.set(name, toLua(value));
      return table;
    },
  ),
  ...parameterGetter("Float", "number", (material, name) => material.number(name)),
  ...parameterGetter("Int", "number", (material, name) => Math.trunc(material.number(name) ?? 0)),
  ...parameterGetter("String", "string", ({ parameters }, name) =>
    toText(parameters.get(name) ?? ""),
  ),
  ...parameterGetter("Texture", "string", ({ parameters }, name) => {
    const value = parameters.get(name);
    return typeof value === "string" ? value : undefined;
  }),
  ...parameterGetter("Vector", "Vector", (material, name) => vectorOf(material, name, 1)),
  ...parameterGetter("VectorLinear", "Vector", (material, name) => vectorOf(material, name, 2.2)),
  ...parameterGetter("Matrix", "VMatrix", ({ parameters }, name) => {
    const value = parameters.get(name);
    return typeof value === "object" && value.length === 16 ? toLua(value) : undefined;
  }),

  setter("Float", t.number("value"), (value) => value),
  setter("Int", t.number("value"), (value) => value | 0),
  setter("String", t.string("value"), (value) => value),
  setter("Texture", t.string("texture"), normalPath),
  setter("Vector", VECTOR.param("value"), (value) => value),
  setter("Matrix", matrix("value"), (value) => [...value]),
  api("Material:setUndefined", {
    doc: "Removes a parameter.",
    params: [self, key],
    cost: ACCESS_COST,
    run: (_, material, name) => set(material, name, undefined),
  }),
  api("Material:setTextureRenderTarget", {
    doc: "Sets a parameter to one of the chip's render targets.",
    params: [self, key, t.string("name")],
    cost: ACCESS_COST,
    run: (chip, material, name, target) =>
      set(material, name, textureNameOf(targetNamed(chip, target))),
  }),
  api("Material:setTextureURL", {
    doc: "Loads an image into the top left of a render target. `onLoad` gets the material, URL, width, height and a function `(x, y, w, h, pixelated)` that places it, or nothing if it failed.",
    differs: "The user must allow the host.",
    params: [self, key, label("url"), ...urlCallbacks],
    cost: CREATE_COST,
    run: loadTextureUrl,
  }),
  api("Material:recompute", {
    doc: "Applies changed parameters. Here they always apply at once.",
    params: [self],
    run: () => undefined,
  }),
]);
