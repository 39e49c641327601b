// The building sets, whose names hold their sizes.

import { box, cylinder, sphere, type Family, type Form } from "./stand-in";

const TILE = 47.45;
const PLATE = 3.5;
/** The width of a plate whose name gives one side, or none. */
const STRIP = 3;

/** The "hunter" family counts in tiles, and writes 0.25 as 025 and 1.75 as 175. */
function tiles(digits: string): number {
  const isFraction = digits.startsWith("0") || digits.length === 3;
  return TILE * Number(isFraction ? `${digits[0]}.${digits.slice(1)}` : digits);
}

const HUNTER: Family[] = [
  [/blocks\/cube(\d+)x(\d+)x(\d+)/, ([x, y, z]) => box([tiles(x), tiles(y), tiles(z)])],
  [/plates\/plate(\d+)x(\d+)/, ([x, y]) => box([tiles(x), tiles(y), PLATE])],
  [/plates\/plate(\d+)?\./, ([y]) => box([STRIP, y ? tiles(y) : STRIP, STRIP])],
  [/misc\/sphere(\d+)x/, ([across]) => sphere(tiles(across), { finish: "rubber" })],
  [/misc\/shell(\d+)x\d+\./, ([across]) => sphere(tiles(across))],
  [/misc\/cone(\d+)x(\d+)/, ([across, z]) => cylinder(tiles(across), tiles(z), { form: "cone" })],
  [
    /misc\/squarecap(\d+)x(\d+)x(\d+)/,
    ([x, y, z]) => box([tiles(x), tiles(y), tiles(z)], { form: "pyramid" }),
  ],
  [/tubes\/circle(\d+)x/, ([across]) => cylinder(tiles(across), PLATE)],
  [
    /tubes\/tube(\d+)x\d+x(\d+)/,
    ([across, z]) => cylinder(tiles(across), tiles(z), { form: "tube", wall: 6 / tiles(across) }),
  ],
  [/geometric\/hex(\d+)x/, ([side]) => cylinder(2 * tiles(side), PLATE, { sides: 6 })],
  [/geometric\/tri(\d+)x/, ([side]) => cylinder(1.155 * tiles(side), PLATE, { sides: 3 })],
];

/** The "sprops" family counts in units, and writes 1.5 as 1_5. */
const units = (digits: string): number => Number(digits.replace("_", "."));

/** Its plates come in three thicknesses, marked by the start of the name. */
const thickness = (prefix?: string): number => (prefix === "t_" ? 1.5 : prefix ? 0.4 : 3);

const SYMBOLS = new Map(
  Object.entries({
    and: "&",
    apost: "'",
    arrow_a: "→",
    arrow_b: "➜",
    ast: "*",
    atsign: "@",
    bar: "|",
    colon: ":",
    com: ",",
    copy: "©",
    crt: "^",
    div: "/",
    equal: "=",
    greaterthan: ">",
    lbracket: "[",
    lessthan: "<",
    lpar: "(",
    min: "-",
    plu: "+",
    prd: ".",
    qmark: "?",
    quote: '"',
    rbracket: "]",
    rpar: ")",
    scolon: ";",
    tilde: "~",
    trade: "™",
    underscore: "_",
    xmark: "!",
  }),
);

function glyphFor(name: string): string {
  if (/^l_.$/.test(name)) return name[2];
  return name.length === 1 ? name.toUpperCase() : (SYMBOLS.get(name) ?? "★");
}

/** In these patterns, # is a number. */
const SPROPS: Family[] = [
  [/(?:cube|rect)_#x#x#/, ([y, x, z]) => box([units(x), units(y), units(z)])],
  [/(t_|st_)?rect_#x#/, ([prefix, y, x]) => box([units(x), units(y), thickness(prefix)])],
  [/cylinder_#x#/, ([across, z]) => cylinder(units(across), units(z))],
  [/sphere_#/, ([across]) => sphere(units(across))],
  [
    /(cone|dome)_#x#/,
    ([form, across, z]) => cylinder(units(across), units(z), { form: form as Form }),
  ],
  [
    /tube_#x#/,
    ([across, z]) =>
      cylinder(units(across), units(z), { form: "tube", wall: Math.min(3 / units(across), 0.5) }),
  ],
  [/(t_)?[fhq]disc_#/, ([prefix, across]) => cylinder(units(across), thickness(prefix))],
  [
    /(t_)?[fhq]hex_#/,
    ([prefix, across]) => cylinder(units(across), thickness(prefix), { sides: 6 }),
  ],
  [
    /(t_)?[fhq]ring_#/,
    ([prefix, across]) => cylinder(units(across), thickness(prefix), { form: "tube", wall: 0.2 }),
  ],
  [
    /(t_)?r?tri_#x#/,
    ([prefix, z, x]) => box([units(x), thickness(prefix), units(z)], { form: "wedge" }),
  ],
  [
    /(?:t_)?wheel#/,
    ([across]) => box([units(across), units(across) / 3, units(across)], { form: "wheel" }),
  ],
  [
    /(t_)?sqhole_d([1-3])_#/,
    ([prefix, quarters, side]) =>
      box([units(side), thickness(prefix), units(side)], {
        form: "holed",
        wall: 1 - Number(quarters) / 4,
      }),
  ],
  [/alphanum_(\w+)/, ([name]) => box([12, 1.5, 12], { form: "glyph", text: glyphFor(name) })],
  [/axis_plane/, () => box([12, 12, 12], { form: "axes" })],
  [/empty/, () => box([1, 1, 1], { form: "empty" })],
];

export const BUILDING_FAMILIES = [
  ...HUNTER.map(([name, build]): Family => [new RegExp(`hunter/${name.source}`), build]),
  ...SPROPS.map(([name, build]): Family => {
    const source = name.source.replaceAll("#", "(\\d+(?:_\\d+)?)");
    return [new RegExp(`sprops/.*/${source}`), build];
  }),
];
