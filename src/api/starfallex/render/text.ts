import { libraryError } from "../../../chip/failure";
import type { Instance } from "../../../chip/instance";
import { faceFor, measure, type Font } from "../../../draw/fonts";
import { drawText, TEXT_ALIGN, type TextStyle } from "../../../draw/text";
import {
  charge,
  coerceToNumber,
  t,
  toText,
  utf8Bytes,
  utf8Text,
  type LuaValue,
} from "../../../lua";
import { clamp } from "../../../world/geometry";
import { api, enumeration, label, onlyOn } from "../../core/declare";
import { perChip } from "../../core/state";
import { COLOR } from "../../core/tuples";
import { withPaint, type Paint } from "./paint";
import { isDrawingNowhere, passOf } from "./state";

const MAX_FONTS = 30;
const MAX_FONT_SIZE = 255;
const TEXT_COST = 1000;
const COST_PER_CHARACTER = 60;

const TEXT_PAINT: Paint = { ignoresDepth: true };

/** The game's own fonts, each as the nearest bundled face. */
const BUILT_IN_FONTS: Record<string, Font> = {
  Default: { face: "sans", size: 16 },
  BudgetLabel: { face: "mono", size: 14, outline: true },
  CenterPrintText: { face: "roboto-bold", size: 18 },
  ChatFont: { face: "sans-bold", size: 17, shadow: true },
  CloseCaption_Bold: { face: "roboto-bold", size: 26 },
  CloseCaption_BoldItalic: { face: "roboto-bold", size: 26 },
  CloseCaption_Normal: { face: "roboto", size: 26 },
  ContentHeader: { face: "roboto-bold", size: 50 },
  DebugFixed: { face: "mono", size: 14 },
  DebugFixedSmall: { face: "mono", size: 14 },
  DermaDefault: { face: "roboto", size: 13 },
  DermaDefaultBold: { face: "roboto-bold", size: 13 },
  DermaLarge: { face: "roboto", size: 32 },
  GModNotify: { face: "roboto", size: 21 },
  GModToolHelp: { face: "roboto-bold", size: 17 },
  GModToolName: { face: "roboto-bold", size: 80 },
  GModToolScreen: { face: "roboto-bold", size: 60 },
  GModToolSubtitle: { face: "roboto-bold", size: 24 },
  GModWorldtip: { face: "roboto-bold", size: 20 },
  HL2MPTypeDeath: { face: "sans", size: 32 },
  HudHintTextLarge: { face: "sans-bold", size: 14 },
  HudHintTextSmall: { face: "sans", size: 11 },
  HudNumbers: { face: "roboto", size: 64 },
  HudSelectionText: { face: "sans-bold", size: 11 },
  Marlett: { face: "sans", size: 14 },
  ScoreboardDefault: { face: "roboto-bold", size: 22 },
  ScoreboardDefaultTitle: { face: "roboto-bold", size: 32 },
  TargetID: { face: "roboto-bold", size: 22, shadow: true },
  TargetIDSmall: { face: "roboto-bold", size: 18, shadow: true },
  Trebuchet18: { face: "roboto-bold", size: 18 },
  Trebuchet24: { face: "roboto-bold", size: 24 },
};

const fontState = perChip(() => ({
  created: new Map<string, Font>(),
  current: BUILT_IN_FONTS.Default,
}));

export function findFont(chip: Instance, name: string): Font | undefined {
  return Object.hasOwn(BUILT_IN_FONTS, name)
    ? BUILT_IN_FONTS[name]
    : fontState(chip).created.get(name);
}

export function fontNamed(chip: Instance, name: string): Font {
  const font = findFont(chip, name);
  if (font) return font;
  throw libraryError(
    `Font does not exist: '${name}'. Use "Default", or a result of render.createFont.`,
  );
}

function currentFont(chip: Instance): Font {
  return fontState(chip).current;
}

function measureText(font: Font, text: string): [number, number] {
  charge(COST_PER_CHARACTER * text.length);
  return measure(font, text);
}

/** Draws in the current font unless `style` has another. Returns the size. */
export function paintText(
  chip: Instance,
  x: number,
  y: number,
  text: string,
  style: Partial<TextStyle>,
): [number, number] {
  const { font = currentFont(chip) } = style;
  const size = measureText(font, text);
  withPaint(chip, TEXT_PAINT, (canvas) => drawText(canvas, x, y, text, { ...style, font }));
  if (!isDrawingNowhere(passOf(chip))) passOf(chip).texts.push(text);
  return size;
}

/** The game takes anything here, and 0 counts as no. */
const flag = t.kind(
  "boolean",
  (value: LuaValue) => value !== undefined && value !== false && value !== 0,
);
const numberOr = (name: string, fallback: number): t.Param<number> =>
  t.optional(t.kind("number", (value) => coerceToNumber(value) ?? fallback)(name), fallback);

/** The game writes out any value, as `tostring` does. */
const anyText = t.kind("string", (value) => {
  const bytes = toText(value);
  charge(bytes.length);
  return utf8Text(bytes);
});

const place = [t.optional(t.numeric("x"), 0), t.optional(t.numeric("y"), 0)] as const;
const placedText = [...place, anyText("text")] as const;
export const alignX = t.optional(t.numeric("alignX"));
const alignY = t.optional(t.numeric("alignY"));

export const textLibrary = [
  enumeration("TEXT_ALIGN", "How text is aligned.", TEXT_ALIGN),
  ...onlyOn("client", [
    api("render.createFont", {
      doc: "Returns the name of a font with this face, line height in pixels, and weight.",
      differs:
        "The nearest bundled face is used. Text is always smooth, and never additive or blurred.",
      params: [
        anyText("face"),
        numberOr("size", 16),
        numberOr("weight", 400),
        flag("antialias"),
        flag("additive"),
        flag("shadow"),
        flag("outline"),
      ],
      returns: "string",
      cost: TEXT_COST,
      run(chip, face, wantedSize, weight, _antialias, _additive, shadow, outline) {
        const { created } = fontState(chip);
        const size = clamp(Math.floor(wantedSize), 1, MAX_FONT_SIZE) || 1;
        const name = ["sf_screen_font", face, size, weight, Number(shadow), Number(outline)].join(
          "_",
        );
        if (!created.has(name) && created.size >= MAX_FONTS) {
          throw libraryError(`Too many fonts: a chip may create ${MAX_FONTS}`);
        }
        created.set(name, { face: faceFor(face, weight), size, shadow, outline });
        return utf8Bytes(name);
      },
    }),
    api("render.setFont", {
      doc: "Sets the font of the text drawn next. It stays set from frame to frame.",
      params: [label("font")],
      cost: 40,
      run(chip, name) {
        fontState(chip).current = fontNamed(chip, name);
      },
    }),
    api("render.getDefaultFont", {
      doc: "Returns the name of the font that a chip starts with.",
      params: [],
      returns: "string",
      run: () => "Default",
    }),
    api("render.getTextSize", {
      doc: "Returns the width and height of text in the current font.",
      params: [label("text")],
      returns: "number, number",
      run: (chip, text) => measureText(currentFont(chip), text),
    }),
    api("render.drawText", {
      doc: "Draws text, which may have several lines, downwards from y.",
      params: [...place, t.optional(anyText("text"), ""), alignX],
      cost: TEXT_COST,
      run: (chip, x, y, text, align) => paintText(chip, x, y, text, { alignX: align }),
    }),
    api("render.drawSimpleText", {
      doc: "Draws text aligned both ways, and returns its width and height.",
      params: [...placedText, alignX, alignY],
      returns: "number, number",
      cost: TEXT_COST,
      run: (chip, x, y, text, across, down) =>
        paintText(chip, x, y, text, { alignX: across, alignY: down }),
    }),
    api("render.drawSimpleTextOutlined", {
      doc: "Like `render.drawSimpleText`, with an outline in another colour.",
      params: [
        ...placedText,
        t.numeric("outlineWidth"),
        COLOR.param("outlineColor"),
        alignX,
        alignY,
      ],
      returns: "number, number",
      cost: 9 * TEXT_COST,
      run: (chip, x, y, text, width, color, across, down) =>
        paintText(chip, x, y, text, { alignX: across, alignY: down, outline: { width, color } }),
    }),
  ]),
];
