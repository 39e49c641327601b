// What a learner probably meant. A hint goes under the real error, and never replaces it.

import { distance } from "fastest-levenshtein";
import { runsIn, type Bundle, type Realm } from "../chip/bundle";
import type { Dialect } from "../chip/detect";
import type { Failure } from "../chip/failure";
import type { Instance } from "../chip/instance";
import { isChipKind, type ChipKind } from "../world/devices/chips";
import type { Declaration } from "./core/declare";
import type { Library } from "./core/install";
import { SPELLINGS } from "./tutorial/spellings";

type Libraries = Record<Dialect, Library>;

const MISSING_NAME = /attempt to .*? (global|field|method) '(\w+)' \(a nil value\)/;
const SWITCH = "To use the tutorial's dialect instead, put --@dialect tutorial at the top.";

/** Errors that come of writing one dialect's call in the other. */
const CROSSED_CALLS: Record<Dialect, [RegExp, string][]> = {
  starfallex: [
    [
      /call global 'hook'/,
      `This chip is in StarfallEx, where it is hook.add(event, id, handler). ${SWITCH}`,
    ],
    [
      /function render\.setColor/,
      "In StarfallEx it takes one Color: render.setColor(Color(r, g, b)).",
    ],
    [/function render\.clear/, "In StarfallEx it takes a Color, and only clears render targets."],
    [
      /function render\.drawText/,
      "In StarfallEx it is render.drawText(x, y, text), after render.setFont(font).",
    ],
    [/function net\.start/, 'In StarfallEx a message has a name: net.start("name").'],
  ],
  tutorial: [
    [
      /function render\.drawText, for 'font'/,
      `In the tutorial's dialect the font comes first: render.drawText("Default", x, y, text).`,
    ],
  ],
};

const EXPLANATIONS: [RegExp, string][] = [
  [
    /Not in rendering hook/,
    'A picture is drawn afresh in every frame. Put the drawing inside a handler of the "render" hook.',
  ],
  [/Panels can only be made/, 'Create panels inside the "hudlink" hook of a HUD.'],
  [
    /Invalid input: /,
    "wire.ports reads inputs and writes outputs. An output cannot be read back, and names must match in letter case.",
  ],
  [
    /CPU usage exceeded/,
    "Look for a loop that never ends, or spread long work over several ticks with a coroutine.",
  ],
];

/** What there is to say about an error with this message, wherever it happened. */
export function explanationOf(message: string, dialect: Dialect): string | undefined {
  return [...CROSSED_CALLS[dialect], ...EXPLANATIONS].find(([sign]) => sign.test(message))?.[1];
}

export function hintFor(
  chip: Instance,
  failure: Failure,
  libraries: Libraries,
): string | undefined {
  const known = explanationOf(failure.message, chip.bundle.dialect);
  if (known) return known;
  const [, kind, name] = MISSING_NAME.exec(failure.message) ?? [];
  if (!name) return undefined;

  const source = chip.modules.files.get(failure.file)?.text ?? "";
  const owner = new RegExp(String.raw`\b(\w+)\s*\.\s*${name}\b`).exec(
    source.split("\n")[failure.line - 1] ?? "",
  )?.[1];
  const prefix =
    kind === "global" ? /^/ : kind === "method" ? /^\w+:/ : new RegExp(String.raw`^${owner}\.`);
  const membersOf = (library: Library): [member: string, declaration: Declaration][] =>
    library.declarations
      .filter((declaration) => declaration.kind !== "hook" && prefix.test(declaration.name))
      .map((declaration) => [
        declaration.name.replace(prefix, "").replace(/\..*/, ""),
        declaration,
      ]);

  const own = membersOf(libraries[chip.bundle.dialect]);
  const same = own.filter(([member]) => member === name).map(([, declaration]) => declaration);
  const shown = kind === "field" ? `${owner}.${name}` : name;
  if (same.length > 0) {
    const { type } = chip.entity;
    return isChipKind(type) && same.every(({ realm }) => realm && realm !== chip.realm)
      ? wrongRealm(shown, chip.bundle, type, chip.realm)
      : undefined;
  }
  const foreign = membersOf(libraries.tutorial)
    .filter(([member]) => member === name)
    .map(([, declaration]) => declaration.name);
  if (foreign.length > 0)
    return otherSpelling(shown, foreign.find((used) => source.includes(used)) ?? foreign[0]);

  // The chip's own names count too: those that it gives a value somewhere.
  const declared = [
    ...source.matchAll(/(?:local|function)\s+(?:function\s+)?(?:\w+[.:])?(\w+)|\b(\w+)\s*=(?!=)/g),
  ];
  const names = [
    ...own.map(([member]) => member),
    ...declared.map((match) => match[1] ?? match[2]),
  ];
  const guess = names.includes(name) ? undefined : nearest(name, names);
  return guess && `Did you mean '${guess}'?`;
}

/** Why `name` is missing in `realm`, and what to do about it. */
export function wrongRealm(name: string, bundle: Bundle, kind: ChipKind, realm: Realm): string {
  const other = realm === "server" ? "client" : "server";
  const lead = `${name} only exists on the ${other}.`;
  if (runsIn(bundle, kind, other)) {
    return `${lead} This line also runs on the ${realm}: put it inside "if ${other.toUpperCase()} then".`;
  }
  if (bundle.dialect === "starfallex") return `${lead} This file is marked --@${realm}.`;
  if (realm === "server")
    return `${lead} A processor has no client side, so run this in a screen, HUD or emitter.`;
  return `${lead} Without --@shared, this chip runs on clients alone. Add --@shared, and put this line inside "if SERVER then".`;
}

/** For a StarfallEx chip that has `used` a name of the tutorial's. */
export function otherSpelling(shown: string, used: string): string {
  const twin = Object.hasOwn(SPELLINGS, used)
    ? ` There it is ${SPELLINGS[used].replace(/^\w+:/, ":")}.`
    : "";
  return `${shown} belongs to the tutorial's dialect, and this chip is in StarfallEx.${twin} ${SWITCH}`;
}

/** The candidate that is at most `allowed` slips of the fingers away, if there is one. */
export function nearest(
  word: string,
  candidates: string[],
  allowed = word.length < 3 ? 0 : word.length < 5 ? 1 : 2,
): string | undefined {
  const gap = (candidate: string): number => slips(word.toLowerCase(), candidate.toLowerCase());
  // A letter too many or too few is likelier than a wrong one.
  const unlikeness = (candidate: string): number => Number(candidate.length === word.length);
  return candidates
    .filter((candidate) => gap(candidate) <= allowed)
    .sort((a, b) => gap(a) - gap(b) || unlikeness(a) - unlikeness(b))[0];
}

/** Two letters that have changed places count as one slip. */
function slips(typed: string, meant: string): number {
  const edits = distance(typed, meant);
  const letters = (word: string): string => [...word].sort().join("");
  return edits === 2 && letters(typed) === letters(meant) ? 1 : edits;
}

/** Hints about code that has started without an error, and still will not do what it says. */
export function hintAfterStart(chip: Instance, libraries: Libraries): void {
  const { bundle, entity, hooks, modules } = chip;
  const texts = [...modules.files.values()].map(({ text }) => text.replace(/--.*/g, ""));
  const declared = libraries[bundle.dialect].hooks;
  const events = declared.map(({ name }) => name.toLowerCase());
  const raisesOwnEvents = texts.some((text) => text.includes("hook.run"));
  for (const event of hooks.events()) {
    const guess = events.includes(event) || raisesOwnEvents ? undefined : nearest(event, events);
    if (guess) chip.hint(`Nothing raises the hook "${event}". Did you mean "${guess}"?`);
  }
  for (const { name, support } of declared) {
    if (support !== "none" || hooks.handlersOf(name.toLowerCase()).length === 0) continue;
    chip.host.report(chip, { kind: "unsupported", name: `hook ${name}` });
  }

  if (bundle.dialect !== "tutorial" || !isChipKind(entity.type)) return;
  if (entity.type === "processor" && hooks.handlersOf("render").length > 0) {
    chip.hint("A processor is never drawn, so its render hook will not run. Run this in a screen.");
  }
  if (
    !runsIn(bundle, entity.type, "server") &&
    texts.some((text) => /\bif\s+SERVER\b/.test(text))
  ) {
    chip.hint(
      'Without --@shared, this chip runs on clients alone, so "if SERVER then" is never entered.',
    );
  }
}
