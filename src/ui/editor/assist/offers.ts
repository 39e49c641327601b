// What can be written at a position: in code here, and in directives and strings in text-offers.ts.

import type { Realm } from "../../../chip/bundle";
import { LIKELY_TYPES } from "./api-names";
import { helpFor, type Help } from "./help";
import type { Reading } from "./reading";
import { fieldsOf, type Name, type Value } from "./values";

export interface Offer {
  label: string;
  kind: "keyword" | "variable" | "function" | "library" | "constant" | "hook" | "file";
  /** Shown beside it. */
  detail?: string;
  /** Among those that match equally well, a higher one comes first. */
  rank: number;
  isSimulated: boolean;
  help?: () => Help | undefined;
}

/** They replace the text between `from` and the cursor. */
export interface Offers {
  from: number;
  offers: Offer[];
}

const RANKS = { local: 3, own: 2, keyword: 1, api: 0, likely: -1, unlikely: -2 };
const IDENTIFIER = /^(?!\d|__)[\w\u00a1-\uffff]+$/;

export const existsIn = ({ realm }: { realm?: Realm }, here: Realm | undefined): boolean =>
  !realm || !here || realm === here;

function isSimulated({ entry, ...value }: Value): boolean {
  if (value.type !== "library") return entry?.support !== "none";
  return fieldsOf(value).some((member) => member.value.entry?.support !== "none");
}

function offerOf(name: Name, here: Realm | undefined, isMethod = false): Offer {
  const { label, role, value } = name;
  const { type, entry, signature } = value;
  const params = signature?.params.slice(isMethod ? 1 : 0).map((param) => param.name);
  const call = entry?.support === "none" ? undefined : `(${params?.join(", ")})`;
  const isPort = role === "input" || role === "output";
  const isLocal = role === "local" || role === "parameter";
  const fixed = type === "library" ? "library" : role === "api" ? "constant" : "variable";
  return {
    label,
    kind: type === "function" ? "function" : fixed,
    detail: isPort ? `${type ?? ""} ${role}` : type === "function" && params ? call : type,
    rank: role === "api" ? RANKS.api : isLocal ? RANKS.local : RANKS.own,
    isSimulated: isSimulated(value),
    help: () => helpFor(name, here),
  };
}

function usable(names: Name[], here: Realm | undefined): Name[] {
  return names.filter((name) => IDENTIFIER.test(name.label) && existsIn(name, here));
}

/** One offer for each name, labelled with the types that have it. */
function labelledByType(groups: Iterable<Name[]>, here: Realm | undefined): Offer[] {
  return [...groups].flatMap((group) => {
    const names = usable(group, here);
    if (names.length === 0) return [];
    const types = names.map(({ value }) => value.entry?.owner ?? "");
    const rank = LIKELY_TYPES.includes(types[0]) ? RANKS.likely : RANKS.unlikely;
    return { ...offerOf(names[0], here, true), detail: types.join(", "), rank };
  });
}

function methodOffers(receiver: Value, { program }: Reading, here: Realm | undefined): Offer[] {
  const { api, methods } = program;
  const asOffers = (names: Name[]): Offer[] =>
    usable(names, here).map((name) => offerOf(name, here, true));
  const known = fieldsOf(receiver).filter(({ value }) => value.type === "function");
  if (!receiver.type || known.length === 0)
    return [...asOffers([...methods.values()]), ...labelledByType(api.methods.values(), here)];
  const labels = new Set(known.map(({ label }) => label));
  const ofSubtypes = api
    .subtypesOf(receiver)
    .flatMap(({ fields }) => [...(fields?.values() ?? [])])
    .filter(({ label }) => !labels.has(label));
  const groups = ofSubtypes.map((name) => [name]);
  return [...asOffers(known), ...labelledByType(groups, here)];
}

function fieldOffers(receiver: Value, here: Realm | undefined): Offer[] {
  const isObject = receiver.type !== "library" && receiver.type !== "function";
  // A game object's methods are called with a colon.
  const names = fieldsOf(receiver).filter(
    ({ role, value }) => !(isObject && role === "api" && value.signature),
  );
  return usable(names, here).map((name) => offerOf(name, here));
}

function wordOffers(reading: Reading, position: number, here: Realm | undefined): Offer[] {
  const names = [...fieldsOf(reading.program.globals), ...reading.localsAt(position)];
  const visible = new Map(names.map((name) => [name.label, name]));
  return [
    ...usable([...visible.values()], here).map((name) => offerOf(name, here)),
    ...[...reading.program.grammar.keywords].map((label): Offer => ({
      label,
      kind: "keyword",
      rank: RANKS.keyword,
      isSimulated: true,
    })),
  ];
}

/** Unless they were asked for, they need the start of a word, a dot or a colon. */
export function codeOffersAt(
  reading: Reading,
  position: number,
  isAsked: boolean,
): Offers | undefined {
  const last = reading.tokenBefore(position);
  const touched = last && position <= last.to ? last : undefined;
  if (touched?.kind === "number") return undefined;
  const isInWord = touched?.kind === "name" || touched?.kind === "keyword";
  if (isInWord && reading.useAt(position)?.isDeclaration) return undefined;

  const from = isInWord ? touched.from : position;
  const here = reading.realmAt(from);
  const before = reading.tokenBefore(from);
  const receiver = before?.to === from ? reading.receivers.get(before.from) : undefined;
  if (receiver) {
    const offers =
      before?.text === ":" ? methodOffers(receiver, reading, here) : fieldOffers(receiver, here);
    return { from, offers };
  }
  return isInWord || isAsked ? { from, offers: wordOffers(reading, from, here) } : undefined;
}

/**
 * Whether Enter takes the first of the matching `labels`, or starts a new line. It takes only what
 * goes on from the typed text, and nothing when that is a whole name already, as `end` is.
 */
export function isTakenByEnter(typed: string, labels: string[]): boolean {
  return !labels.includes(typed) && labels[0].toLowerCase().startsWith(typed.toLowerCase());
}
