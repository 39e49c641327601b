// What stands in for the game's materials.

import {
  AdditiveBlending,
  BackSide,
  DoubleSide,
  FrontSide,
  MeshBasicMaterial,
  MeshStandardMaterial,
  NormalBlending,
  type Texture,
} from "three";
import type { StandIn } from "../../world/models";
import { fingerprint } from "../../world/sounds";
import { glyphPattern, labelPattern, PATTERNS, textureFrom, type Pattern } from "./patterns";
import { Pool } from "./pool";

/** How a surface looks before its entity's colour is applied. */
export interface Coat {
  /** As CSS writes it. Otherwise white. */
  color?: string;
  pattern?: Pattern;
  /** What a chip has drawn or loaded. It takes the place of `pattern`. */
  picture?: Texture;
  /** The surface is left out where this is black. */
  cutout?: Pattern;
  roughness?: number;
  metalness?: number;
  opacity?: number;
  /** The geometry's own colours count. */
  isShaded?: boolean;
  isTranslucent?: boolean;
  isUnlit?: boolean;
  isAdditive?: boolean;
  isWireframe?: boolean;
  isTwoSided?: boolean;
  isInsideOut?: boolean;
  isPixelated?: boolean;
}

export type CoatMaterial = MeshBasicMaterial | MeshStandardMaterial;

const METAL: Coat = { color: "#c3cad4", pattern: PATTERNS.brushed, roughness: 0.4, metalness: 0.3 };

/** The first that matches a material's path is used. */
const COATS: [RegExp, Coat][] = [
  [/writestencil|writez|occlusionproxy|nodraw|invisible|effects\/vol_light/, { opacity: 0 }],
  [/wireframe/, { isWireframe: true, isUnlit: true }],
  [/lights\/white|debugdrawflat|(?:vgui|color)\/white|^color(?:_ignorez)?$/, { isUnlit: true }],
  [/black/, { color: "#0c0c0e", roughness: 0.9 }],
  [/debugwhite|model_color|plastic|^!|^white$/, {}],
  [/predator|shadertest|warp|refract/, { color: "#dff", opacity: 0.2, roughness: 0.1 }],
  [/glass|window/, { color: "#cdeaf5", opacity: 0.35, roughness: 0.1 }],
  [/water/, { color: "#4a9ad0", opacity: 0.65, roughness: 0.1 }],
  [
    /^(?:trails|sprites|effects|cable)\/|\/effects\/|glow|beam|laser|stasis|_sheet|shield/,
    { color: "#9fdcff", isUnlit: true, isAdditive: true, isTwoSided: true },
  ],
  [/cubemap|shiny|chrome|mirror|_rim/, { color: "#e6ecf4", roughness: 0.18, metalness: 0.35 }],
  [/combine/, { ...METAL, color: "#66788a" }],
  [/metal|steel|iron|alum/, METAL],
  [/grass|foliage|leaf/, { color: "#6fae4e", pattern: PATTERNS.blades, roughness: 1 }],
  [/wood|plank/, { pattern: PATTERNS.planks, roughness: 0.8 }],
  [/brick/, { pattern: PATTERNS.bricks, roughness: 0.9 }],
  [/concrete|stone|rock|road|plaster/, { color: "#b9b7b0", pattern: PATTERNS.grit, roughness: 1 }],
  [/sand|dirt|ground/, { color: "#c9ad7c", pattern: PATTERNS.grit, roughness: 1 }],
  [/rubber|tire|carbon/, { color: "#2b2d31", roughness: 0.9 }],
  [/starfall/, { color: "#4f7fd9", pattern: PATTERNS.tiles }],
];

/** An unknown material is tiled, in a pale colour of its own. */
export function coatForMaterial(path: string): Coat {
  const name = path.toLowerCase();
  const known = COATS.find(([pattern]) => pattern.test(name));
  const hue = Math.floor(360 * fingerprint(name));
  return known?.[1] ?? { color: `hsl(${hue}, 25%, 80%)`, pattern: PATTERNS.tiles };
}

/** What a model wears until it is given a material. A tint takes the place of its paint. */
export function coatForModel(path: string, standIn: StandIn, isTinted: boolean): Coat {
  const { finish, color, text } = standIn;
  if (finish === "unknown") return { pattern: labelPattern(path) };
  if (finish === "crate") return { pattern: PATTERNS.crate, roughness: 0.85 };
  if (finish === "wood") return { pattern: PATTERNS.planks };
  const coat = { isShaded: true, cutout: text === undefined ? undefined : glyphPattern(text) };
  if (isTinted) return coat;
  return { ...coat, color, pattern: finish === "rubber" ? PATTERNS.stripes : undefined };
}

/** The same for coats that look the same. */
export function keyOfCoat(coat: Coat): string {
  return JSON.stringify({ ...coat, picture: coat.picture?.id });
}

const textures = new Pool<Texture>(16);

/** Its textures are shared, and disposing of it lets them go. */
export function materialFor(coat: Coat): CoatMaterial {
  const { pattern, cutout, picture, roughness = 0.45, metalness = 0 } = coat;
  const [map, alphaMap] = [pattern, cutout].map((one) =>
    one ? textures.take(one.key, () => textureFrom(one)) : null,
  );
  const settings = {
    color: coat.color ?? "#fff",
    map: picture ?? map,
    alphaMap,
    vertexColors: coat.isShaded ?? false,
    wireframe: coat.isWireframe ?? false,
    blending: coat.isAdditive ? AdditiveBlending : NormalBlending,
    side: coat.isTwoSided ? DoubleSide : coat.isInsideOut ? BackSide : FrontSide,
    clipShadows: true,
  };
  const material = coat.isUnlit
    ? new MeshBasicMaterial({ ...settings, toneMapped: false, fog: !coat.isAdditive })
    : new MeshStandardMaterial({ ...settings, roughness, metalness });
  if (picture) readAsPainted(material, coat.isPixelated ?? false);
  material.addEventListener("dispose", () => {
    for (const one of [pattern, cutout]) if (one) textures.release(one.key);
  });
  return material;
}

/** The painter's textures hold sRGB bytes with alpha multiplied in, which the GPU does not undo. */
function readAsPainted(material: CoatMaterial, isPixelated: boolean): void {
  const spot = isPixelated ? "(floor(vMapUv * pixels) + 0.5) / pixels" : "vMapUv";
  material.customProgramCacheKey = () => spot;
  material.onBeforeCompile = (shader) => {
    shader.fragmentShader = shader.fragmentShader.replace(
      "#include <map_fragment>",
      `vec2 pixels = vec2(textureSize(map, 0));
       vec4 texel = texture2D(map, ${spot});
       diffuseColor *= sRGBTransferEOTF(vec4(texel.rgb / max(texel.a, 0.004), texel.a));`,
    );
  };
}
