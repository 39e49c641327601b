// The primitives that come with Wiremod, 12 units across, and with StarfallEx, 1 unit across.

import type { Vec3 } from "../geometry";
import { box, cylinder, sphere, type Family, type Form, type StandIn } from "./stand-in";

const SIDE = 12;
const CUBE: Vec3 = [SIDE, SIDE, SIDE];
const COARSE = 12;

/** One of three values, by a name's ending. */
function byWeight(weight: string, thin: number, usual: number, thick: number): number {
  return weight === "_thin" ? thin : weight === "_thick" ? thick : usual;
}

const sidesFor = (isFine: string): number | undefined => (isFine ? undefined : COARSE);

function dome(diameter: number, wall?: number): StandIn {
  return cylinder(diameter, diameter / 2, { form: "dome", wall, lift: diameter / 4 });
}

const WIREMOD: Family[] = [
  [/cube/, () => box(CUBE)],
  [
    /(?:hq_)?rcube(_thin|_thick)?/,
    ([weight]) => box(CUBE, { form: "roundedBox", wall: byWeight(weight, 0.12, 0.25, 0.5) }),
  ],
  [/(hq_)?cylinder/, ([fine]) => cylinder(SIDE, SIDE, { sides: sidesFor(fine) })],
  [
    /(?:hq_)?rcylinder(_thin|_thick)?/,
    ([weight]) =>
      cylinder(SIDE, SIDE, { form: "roundedCylinder", wall: byWeight(weight, 0.12, 0.25, 0.5) }),
  ],
  [/(hq_)?cone/, ([fine]) => cylinder(SIDE, SIDE, { form: "cone", sides: sidesFor(fine) })],
  [/hq_(?:ico)?sphere/, () => sphere(SIDE)],
  [/sphere([23])?/, ([level = "1"]) => sphere(SIDE, { sides: 8 + 4 * Number(level) })],
  [/icosphere/, () => sphere(SIDE, { form: "icosphere" })],
  [/icosphere([23])/, ([level]) => sphere(SIDE, { sides: 6 * Number(level) })],
  [/hq_dome/, () => dome(SIDE)],
  [/hq_hdome(_thin|_thick)?/, ([weight]) => dome(SIDE, byWeight(weight, 0.08, 0.17, 0.33))],
  [
    /hq_torus(_thin|_thick)?/,
    ([weight]) => cylinder(SIDE, byWeight(weight, 0.6, 1.5, 3), { form: "torus" }),
  ],
  [/hq_torus_oldsize|torus[23]?/, () => cylinder(15, 3, { form: "torus" })],
  [
    /hq_(s)?tube(_thin|_thick)?/,
    ([square, weight]) =>
      cylinder(SIDE, SIDE, {
        form: "tube",
        wall: byWeight(weight, 0.08, 0.17, 0.33),
        sides: square ? 4 : undefined,
      }),
  ],
  [/hexagon/, () => cylinder(SIDE, SIDE, { sides: 6 })],
  [/octagon/, () => cylinder(SIDE, SIDE, { sides: 8 })],
  [/(plane|prism|pyramid|tetra)/, ([form]) => box(CUBE, { form: form as Form })],
  [/cplane/, () => box(CUBE, { form: "disc" })],
  [/right_prism/, () => box(CUBE, { form: "wedge" })],
  [/hq_cubinder/, () => box(CUBE, { form: "cubinder" })],
];

const STARFALL: Family[] = [
  [/box/, () => box([1, 1, 1])],
  [/cylinder/, () => cylinder(1, 1)],
  [/dome/, () => dome(1)],
  [/hollowcylinder/, () => cylinder(1, 1, { form: "tube", wall: 0.1 })],
  [/hollowdome/, () => dome(1, 0.1)],
  [/sphere/, () => sphere(1)],
  [/torus/, () => cylinder(2, 1, { form: "torus" })],
  [/wedge/, () => box([1, 1, 1], { form: "wedge" })],
];

function inFolder(folder: string, families: Family[]): Family[] {
  return families.map(([name, build]) => [
    new RegExp(`${folder}/(?:${name.source})\\.mdl$`),
    build,
  ]);
}

export const HOLOGRAM_FAMILIES = [
  ...inFolder("starfall/holograms", STARFALL),
  ...inFolder("holograms", WIREMOD),
];
