// Value change dumps (IEEE 1364), with the `string` variables that GTKWave adds.

import { TICK_SECONDS } from "../world/clock";
import { formatPortValue } from "../world/port-text";
import { pathOf, type Channel } from "./recorder";
import { PART_NAMES, partsOf, type Sample } from "./trace";

/** A timescale can only be a power of ten, so a tick takes several steps. */
const MILLISECONDS_PER_TICK = Math.round(TICK_SECONDS * 1000);

const FIRST_CODE_CHARACTER = "!".charCodeAt(0);
const CODE_CHARACTERS = 94;

/** How a port, or one part of it, is written. */
interface Form {
  declaration: string;
  suffix: string;
  /** What goes before the variable's code. */
  format(sample: Sample): string;
}

interface Variable extends Form {
  channel: Channel;
  code: string;
  written?: string;
}

/** The lines of a dump of `channels`, up to and including `lastTick`. */
export function* vcdLines(channels: readonly Channel[], lastTick: number): Generator<string> {
  const codes = identifierCodes();
  const variables = channels.flatMap((channel) =>
    formsOf(channel).map((form): Variable => ({ ...form, channel, code: codes.next().value })),
  );
  yield "$version Wirefall $end";
  yield `$comment One tick is ${MILLISECONDS_PER_TICK} ms. $end`;
  yield "$timescale 1 ms $end";
  yield* declarations(variables);
  yield "$enddefinitions $end";

  yield "#0";
  yield "$dumpvars";
  yield* changesAt(0, variables);
  yield "$end";
  for (let tick = nextEdge(channels, 0); tick <= lastTick; tick = nextEdge(channels, tick)) {
    yield `#${tick * MILLISECONDS_PER_TICK}`;
    yield* changesAt(tick, variables);
  }
  // Without this, the last tick's values would last no time at all.
  yield `#${(lastTick + 1) * MILLISECONDS_PER_TICK}`;
}

function nextEdge(channels: readonly Channel[], tick: number): number {
  const earlier = (least: number, { trace }: Channel): number =>
    Math.min(least, trace.edgeFrom(tick, 1) ?? Infinity);
  return channels.reduce(earlier, Infinity);
}

function* changesAt(tick: number, variables: Variable[]): Generator<string> {
  for (const variable of variables) {
    const text = variable.format(variable.channel.trace.valueAt(tick));
    if (text !== variable.written) yield text + variable.code;
    variable.written = text;
  }
}

function formsOf({ type, trace }: Channel): Form[] {
  const real = (suffix: string, part: number): Form => ({
    declaration: "real 64",
    suffix,
    format: (sample) => `r${realText(partsOf(sample)[part] ?? NaN)} `,
  });
  if (type === "normal" && trace.isBinary)
    return [{ declaration: "wire 1", suffix: "", format: (sample) => textOf(sample) || "x" }];
  if (type === "normal") return [real("", 0)];
  const parts = PART_NAMES[type]?.map((name, part) => real(`_${name}`, part));
  const format = (sample: Sample): string => `s${escaped(textOf(sample))} `;
  return parts ?? [{ declaration: "string 1", suffix: "", format }];
}

const textOf = (sample: Sample): string => (sample === undefined ? "" : formatPortValue(sample));

function realText(number: number): string {
  return String(number).replace("Infinity", "inf").replace("NaN", "nan");
}

/** A value ends at the first space, so all but plain ASCII is written as octal bytes. */
function escaped(text: string): string {
  const octal = (byte: number): string => `\\${byte.toString(8).padStart(3, "0")}`;
  return text.replace(/[^!-[\]-~]+/g, (run) =>
    [...new TextEncoder().encode(run)].map(octal).join(""),
  );
}

/** "!", "\"", ... "~", "!!", ... */
function* identifierCodes(): Generator<string, never> {
  for (let index = 0; ; index++) {
    let code = "";
    for (let rest = index; rest >= 0; rest = Math.floor(rest / CODE_CHARACTERS) - 1)
      code += String.fromCharCode(FIRST_CODE_CHARACTER + (rest % CODE_CHARACTERS));
    // Readers take a word that starts with a dollar for a keyword.
    if (!code.startsWith("$")) yield code;
  }
}

/** A port that goes by its entity's name is at the top. The others are in a scope for their entity. */
function* declarations(variables: Variable[]): Generator<string> {
  const declare = ({ declaration, code, channel, suffix }: Variable, taken: Set<string>): string =>
    `$var ${declaration} ${code} ${freshName(pathOf(channel).at(-1) + suffix, taken)} $end`;
  const atTop = new Set<string>();
  const scopes = new Map<string, Variable[]>();
  yield "$scope module world $end";
  for (const variable of variables) {
    const { key } = variable.channel.entity;
    if (pathOf(variable.channel).length === 1) yield declare(variable, atTop);
    else scopes.set(key, [...(scopes.get(key) ?? []), variable]);
  }
  for (const members of scopes.values()) {
    const inScope = new Set<string>();
    yield `$scope module ${freshName(pathOf(members[0].channel)[0], atTop)} $end`;
    for (const variable of members) yield declare(variable, inScope);
    yield "$upscope $end";
  }
  yield "$upscope $end";
}

/** A Verilog identifier that is like `wanted`, and was not yet `taken`. */
function freshName(wanted: string, taken: Set<string>): string {
  const stem = wanted
    .normalize("NFKD")
    .replace(/\p{Mark}/gu, "")
    .replace(/\W+/g, "_")
    .replace(/^(?=\d|$)/, "_");
  let name = stem;
  for (let number = 2; taken.has(name); number++) name = `${stem}_${number}`;
  taken.add(name);
  return name;
}
