// Guesses what a chip is from what it calls. Comments and strings are no evidence.

import { utf8Bytes } from "../lua/bytes";
import { tokenize } from "../lua/compile/lexer";
import { LuaSyntaxError } from "../lua/compile/syntax-error";
import type { ChipKind } from "../world/devices/chips";
import { readDirectives } from "./directives";

export const DIALECTS = ["tutorial", "starfallex"] as const;
export type Dialect = (typeof DIALECTS)[number];

/** Matches a use of a global, not of a field or a declaration with the same name. */
const global = (pattern: string): RegExp => new RegExp(`(?<![\\w.:]|function |local )${pattern}`);

const SIGNS: Record<Dialect, RegExp[]> = {
  tutorial: [
    /--@require(?:sv|cl)?\b/,
    global('hook[("]'),
    global("requireAll\\("),
    global("wire\\.create(?:In|Out)puts\\b"),
    global("ents[.:](?:owner|self|player)\\b"),
    global("chat\\.(?:listen|stop)\\b"),
    global("channels\\.(?:listen|send)"),
    global("(?:vgui|rendertarget)\\.create"),
    global("permissions\\.(?:register|canPerformAction)\\b"),
    global("time\\.(?:\\w+Time|s?timer|destroyTimer)\\b"),
    global("net\\.(?:broadcast|sendToServer|start\\(\\))"),
    global("render\\.TEXT_ALIGN_"),
    global("render\\.start3D(?:2D)?\\b"),
    /:(?:pos|ang|nick)\(\)/,
  ],
  starfallex: [
    /--@(?:server|client|clientmain)\b/,
    global("hook\\.add\\b"),
    global("wire\\.adjust"),
    global("net\\.(?:receive\\b|send\\()"),
    global("chip\\(\\)"),
    global("owner\\(\\)"),
    global("TEXT_ALIGN\\."),
    /:getPos\(\)/,
  ],
};

const DRAWS_ON_SCREEN = global('hook(?:\\.add)?\\("render"');
const DRAWS_ON_HUD = global('hook\\.add\\("(?:pre|post)?drawhud"');
const IS_HUD = global('(?:vgui\\.\\w|hook(?:\\.add)?\\("hud(?:un)?link")');
const IS_EMITTER = global("render\\.start3D2D\\b");
const USES_RENDER = global("render\\.\\w");
const IS_USED = global('hook(?:\\.add)?\\("starfall_used"');
const USES_SERVER = global("(?:wire|channels|props|holograms)\\.\\w");

/** The directives and tokens of a file, with all but single-word strings emptied. */
export function outlineOf(text: string): string {
  const directives = readDirectives(text).map(({ word }) => `--@${word} `);
  try {
    const pieces = tokenize(utf8Bytes(text)).tokens.map((token, index, tokens) => {
      if (token.kind === "string") return `"${/^\w*$/.exec(token.value.toLowerCase())?.[0] ?? ""}"`;
      const isApart =
        token.text === ".." || (token.kind !== "symbol" && tokens[index + 1]?.kind === "word");
      return isApart ? `${token.text} ` : token.text;
    });
    return directives.join("") + pieces.join("");
  } catch (error) {
    if (!(error instanceof LuaSyntaxError)) throw error;
    return text.replace(/\(\s+/g, "(").replaceAll("'", '"');
  }
}

/** The dialect with more kinds of sign, or nothing when there is no sign at all. */
export function detectDialect(outline: string): Dialect | undefined {
  const [tutorial, starfallex] = DIALECTS.map(
    (dialect) => SIGNS[dialect].filter((sign) => sign.test(outline)).length,
  );
  if (starfallex > tutorial) return "starfallex";
  return tutorial > 0 ? "tutorial" : undefined;
}

/** What a StarfallEx chip needs to have linked to it. */
export function inferComponents(outline: string): ChipKind[] {
  return [
    ...(DRAWS_ON_SCREEN.test(outline) ? (["screen"] as const) : []),
    ...(DRAWS_ON_HUD.test(outline) ? (["hud"] as const) : []),
  ];
}

/** The kind of entity that a tutorial chip needs, or nothing when any would do. */
export function inferKind(outline: string, hasClientRealm: boolean): ChipKind | undefined {
  if (IS_EMITTER.test(outline)) return "emitter";
  if (IS_HUD.test(outline)) return "hud";
  const signsOfScreen = [DRAWS_ON_SCREEN, USES_RENDER, IS_USED];
  if (hasClientRealm || signsOfScreen.some((sign) => sign.test(outline))) return "screen";
  return USES_SERVER.test(outline) ? "processor" : undefined;
}
