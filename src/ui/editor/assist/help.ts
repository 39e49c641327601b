// What is said about a name: when it is pointed at, offered or called.

import type { Entry, Parameter } from "../../../api/catalogue";
import type { Realm } from "../../../chip/bundle";
import type { Reading } from "./reading";
import { hookNamedIn } from "./results";
import { fieldsOf, type Name, type Value } from "./values";

const MEMBERS_SHOWN = 12;

export interface Help {
  title: string;
  /** Set for what can be called. */
  params?: string[];
  /** The position of the parameter that is being written. */
  current?: number;
  /** What follows the title and the parameters, such as a type. */
  result?: string;
  /** Backticks mark code. */
  doc?: string;
  /** What it is, or where it exists. */
  label: string;
  realm?: Realm;
  /** How it differs from the game, and why it may not work here. */
  cautions: string[];
  /** Where the reference has more. */
  topic?: string;
}

const realmLabel = (realm: Realm | undefined): string =>
  realm ? `${realm === "server" ? "Server" : "Client"} only` : "Server and client";

function spell({ name, type, isOptional, isRest }: Parameter): string {
  const shown = isRest && name !== "..." ? `...${name}` : name;
  return `${shown}${isOptional ? "?" : ""}${type === "any" ? "" : `: ${type}`}`;
}

function listOf(labels: string[]): string {
  const more = labels.length - MEMBERS_SHOWN;
  const shown = labels.slice(0, MEMBERS_SHOWN).map((label) => `\`${label}\``);
  return `${shown.join(", ")}${more > 0 ? ` and ${more} more` : ""}.`;
}

function cautionsFor(entry: Entry | undefined, realm?: Realm, here?: Realm): string[] {
  return [
    realm && here && realm !== here && `This code runs on the ${here}, which does not have it.`,
    entry?.support === "none" && "Not simulated.",
    entry?.differs && `Differs from the ${entry.host ? "original" : "game"}: ${entry.differs}`,
    entry?.isInGame === false && "The game does not have this. It works only here.",
  ].filter((caution) => typeof caution === "string");
}

/** `here` is the realm of the code that names it. */
export function helpForEntry(entry: Entry, here?: Realm): Help {
  const { name, kind, realm, support, members, value, host } = entry;
  const isValue = kind === "constant" || kind === "field";
  const title = kind === "hook" ? `hook ${name}` : name;
  const params = support === "none" ? ["…"] : entry.params.map(spell);
  const type = value === undefined ? entry.type : `${entry.type} = ${value}`;
  return {
    title,
    params: isValue ? undefined : params,
    result: isValue ? type : entry.returns,
    doc: members ? `${entry.doc} ${listOf(Object.keys(members))}` : entry.doc,
    label: host ?? realmLabel(realm),
    realm,
    cautions: cautionsFor(entry, realm, here),
    // An enum's members share its page.
    topic: kind === "constant" && /^[A-Z]/.test(entry.owner) ? entry.owner : title,
  };
}

function helpForLibrary({ label, value, realm }: Name, here?: Realm): Help {
  const doc = listOf(fieldsOf(value).map((member) => member.label));
  const cautions = cautionsFor(undefined, realm, here);
  const { name = label, host } = value.library ?? {};
  return {
    title: name,
    result: "library",
    doc,
    label: host ?? realmLabel(realm),
    realm,
    cautions,
    topic: name,
  };
}

export function helpFor(name: Name, here?: Realm, value: Value = name.value): Help | undefined {
  const { role, label, comment } = name;
  const { entry, signature, type } = value;
  if (role === "unknown") return undefined;
  if (entry && (role === "api" || signature)) {
    const help = helpForEntry(entry, role === "guess" ? undefined : here);
    if (role === "guess") help.cautions.unshift("A guess: the type before the colon is not known.");
    return help;
  }
  if (role === "api") return helpForLibrary(name, here);
  const common = { title: label, doc: comment, cautions: [] };
  const kind = role === "input" || role === "output" ? `Wire ${role}` : role;
  const described = { ...common, label: kind[0].toUpperCase() + kind.slice(1) };
  if (!signature || type !== "function") return { ...described, result: type };
  const results = signature.results?.map((result) => result.type ?? "any").join(", ");
  const params = signature.params.filter(({ name }) => name !== "self").map(spell);
  return { ...described, params, result: results || undefined };
}

/** For the name, or the hook's name in a string, at a position. */
export function hoverAt(
  reading: Reading,
  position: number,
): { from: number; to: number; help: Help } | undefined {
  const here = reading.realmAt(position);
  const string = reading.textAround(position);
  const call = reading.callAt(position);
  const hook =
    string?.kind === "string" && call?.index === 0 && hookNamedIn(call, reading.program.api);
  if (hook) return { from: string.from, to: string.to, help: helpForEntry(hook, here) };
  const use = reading.useAt(position);
  const help = use && helpFor(use.name, here, use.value);
  return help && { from: use.from, to: use.to, help };
}

/** For the call whose arguments are being written, or the hook whose handler's parameters are. */
export function signatureAt(
  reading: Reading,
  position: number,
): { from: number; help: Help } | undefined {
  const call = reading.callAt(position);
  if (!call || reading.textAround(position)?.kind === "comment") return undefined;
  const { from, hook, callee, isMethod, index } = call;
  const here = reading.realmAt(position);
  const help = hook ? helpForEntry(hook, here) : callee && helpFor(callee, here);
  const params = hook?.params ?? callee?.value.signature?.params.slice(isMethod ? 1 : 0);
  if (!help?.params || !params) return undefined;
  if ((hook ?? callee?.value.entry)?.support === "none") return { from, help };
  const current = params.at(-1)?.isRest ? Math.min(index, params.length - 1) : index;
  return { from, help: { ...help, params: params.map(spell), current } };
}
