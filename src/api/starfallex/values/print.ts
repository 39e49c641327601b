import { Burst } from "../../../chip/burst";
import { libraryError } from "../../../chip/failure";
import type { Span } from "../../../chip/host";
import type { Instance } from "../../../chip/instance";
import {
  charge,
  gather,
  LuaTable,
  reserveString,
  t,
  toText,
  utf8Text,
  type LuaValue,
} from "../../../lua";
import { secondsAt } from "../../../world/clock";
import { MAX_TABLE_DEPTH } from "../../core/datum";
import { aliases, api, typeMismatch } from "../../core/declare";
import { isStrict } from "../../core/dialect";
import { idOf, localPlayerId, PLAYER } from "../../core/entities";
import { isLinkedToHud } from "../../core/permissions";
import { perChip, perOwner } from "../../core/state";
import { COLOR } from "../../core/tuples";
import { isPlainTable } from "../../core/tables";

const LINE_COST = 5000;
const COST_PER_BYTE = 20;
const LINE_OVERHEAD_BYTES = 6;
const MAX_LINES_PER_TICK = 200000;
const MAX_BYTES_PER_TICK = 2 ** 25;

const HUD_PREFIX = "[SF] ";
const MAX_HUD_LINE = 52;

const printBurst = perOwner((host) => new Burst("print", 10000, 3000, () => secondsAt(host.tick)));

const outputOfTick = perChip(() => ({ tick: 0, lines: 0, bytes: 0 }));

/** What is printed waits for the end of the tick, so it needs a limit even without a quota. */
function countOutput(chip: Instance, lines: number, bytes: number): void {
  const output = outputOfTick(chip);
  const { tick } = chip.host;
  if (output.tick !== tick) Object.assign(output, { tick, lines: 0, bytes: 0 });
  output.lines += lines;
  output.bytes += bytes;
  if (output.lines <= MAX_LINES_PER_TICK && output.bytes <= MAX_BYTES_PER_TICK) return;
  const limit = `${MAX_LINES_PER_TICK} lines or ${MAX_BYTES_PER_TICK / 2 ** 20} MB`;
  throw libraryError(`Too much console output: a chip may print ${limit} in one tick`);
}

/** Values are joined by tabs. A Color prints nothing, and tints what follows. */
function spansOf(values: LuaValue[]): Span[] {
  const spans: Span[] = [{ text: "" }];
  let separator = "";
  for (const value of values) {
    if (COLOR.holds(value)) {
      spans.push({ text: "", color: COLOR.partsOf(value) });
      separator = "";
    } else {
      const bytes = toText(value);
      charge(COST_PER_BYTE * bytes.length);
      reserveString(bytes.length, spans[spans.length - 1].text.length);
      spans[spans.length - 1].text += separator + utf8Text(bytes);
      separator = "\t";
    }
  }
  return spans.filter(({ text }) => text !== "");
}

/** In a room the tutorial's dialect has the game's limit too, but loses lines instead of failing. */
function fitsBurst(chip: Instance, size: number): boolean {
  const throws = chip.realm === "server" && isStrict(chip);
  if (!throws && !chip.isGuest) return true;
  const burst = printBurst(chip);
  if (throws || size <= burst.left) {
    burst.take(size);
    return true;
  }
  chip.hint(
    `Some lines were not printed: in a room, chips print ${burst.perSecond} bytes a second.`,
  );
  return false;
}

/** `viewer` is the player whom the line is for, if it is meant for someone in particular. */
function printLine(chip: Instance, values: LuaValue[], viewer?: number): void {
  charge(LINE_COST);
  const spans = spansOf(values);
  const size = spans.reduce((sum, { text }) => sum + text.length, LINE_OVERHEAD_BYTES);
  if (!fitsBurst(chip, size)) return;
  countOutput(chip, Math.max(spans.length, 1), size);
  chip.host.report(chip, { kind: "print", spans, ...(viewer && { isForViewer: true }) }, viewer);
}

function printTable(chip: Instance, table: LuaTable, indent: string, seen: Set<LuaTable>): void {
  if (indent.length > MAX_TABLE_DEPTH)
    throw libraryError("The table is nested too deeply to print");
  const entries = [...table.entries()];
  if (entries.length === 0) printLine(chip, [`${indent}{}`]);
  for (const [key, value] of entries) {
    if (isPlainTable(value) && !seen.has(value)) {
      printLine(chip, [`${indent}${toText(key)}:`]);
      printTable(chip, value, `${indent}\t`, seen.add(value));
    } else {
      printLine(chip, [`${indent}${toText(key)}\t=\t${toText(value)}`]);
    }
  }
}

function printHud(chip: Instance, args: LuaValue[]): void {
  const viewer = chip.realm === "server" ? idOf(args[0], PLAYER) : localPlayerId(chip);
  if (viewer === undefined) throw typeMismatch("Player", args[0], "function printHud");
  if (!isLinkedToHud(chip, viewer)) throw libraryError("Player isn't connected to a HUD!");
  const values = gather(args.slice(chip.realm === "server" ? 1 : 0), (value) =>
    COLOR.holds(value) ? value : toText(value),
  );
  const length = spansOf(values).reduce((sum, { text }) => sum + text.length, HUD_PREFIX.length);
  if (length > MAX_HUD_LINE)
    throw libraryError(`The max printHud string size is ${MAX_HUD_LINE} chars!`);
  if (viewer !== chip.entity.owner && chip.realm === "server" && !chip.host.room) return;
  const prefix = [COLOR.wrap([5, 125, 222, 255]), HUD_PREFIX, COLOR.wrap([255, 255, 255, 255])];
  printLine(chip, [...prefix, ...values], viewer);
}

const library = [
  api("printHud", {
    doc: "Prints a short line for a player who is linked to the chip's HUD. On the server, the player comes first.",
    differs: "It is a line in the console. Simulated players have none.",
    params: [t.rest(t.any("values"))],
    cost: LINE_COST,
    run: printHud,
  }),
  api("printMessage", {
    doc: "Shows the owner a message: 1 is a notice, 2 the console, 3 the chat and 4 the screen's centre.",
    differs: "Every kind goes to the console.",
    realm: "client",
    params: [t.integer("kind"), t.string("text")],
    run: (chip, _kind, text) => printLine(chip, [text.endsWith("\n") ? text.slice(0, -1) : text]),
  }),
  api("print", {
    doc: "Writes values to the owner's console, with tabs between them. A Color tints what follows.",
    params: [t.rest(t.any("values"))],
    run: (chip, values) => printLine(chip, values),
  }),
  api("printTable", {
    doc: "Prints each key and value of a table, and of the tables inside it.",
    params: [t.table("table")],
    run: (chip, table) => printTable(chip, table, "", new Set([table])),
  }),
  api("printSizeLeft", {
    doc: "Returns how many bytes may be printed right now.",
    realm: "server",
    params: [],
    returns: "number",
    run: (chip) => printBurst(chip).left,
  }),
  api("printRate", {
    doc: "Returns how many bytes may be printed per second.",
    realm: "server",
    params: [],
    returns: "number",
    run: (chip) => printBurst(chip).perSecond,
  }),
];

export const printLibrary = [...library, ...aliases(library, { printConsole: "print" })];
