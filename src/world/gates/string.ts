import { clamp } from "../geometry";
import type { PortSpec } from "../ports";
import {
  A_TO_H,
  category,
  chooseNearest,
  MAX_GATE_STRING,
  numbers,
  strings,
  type Cells,
  type Compute,
  type LuaArgument,
  type Surroundings,
  type Workings,
} from "./gate";

const A = strings("A");
const TEXT = strings("Out");
const SPACES = " \t\n\v\f\r";

/** A gate that is one of Lua's standard functions. `arrange` turns its operands into arguments. */
function viaLua(
  name: string,
  inputs: PortSpec[],
  arrange = (...operands: never[]): LuaArgument[] => operands,
): { inputs: PortSpec[]; prepare(surroundings: Surroundings): Compute } {
  return {
    inputs,
    prepare:
      ({ lua }) =>
      (...operands) =>
        lua.call(name, ...arrange(...operands)),
  };
}

function trim(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && SPACES.includes(text[start])) start++;
  while (start < end && SPACES.includes(text[end - 1])) end--;
  return text.slice(start, end);
}

// The cells of the two memory gates. The bytes follow these.
const FLAG_CELL = 0;
const LENGTH_CELL = 1;
const FIRST_BYTE_CELL = 2;

function toMemory({ lua }: Surroundings): Workings {
  let [latest, shown, isUnread, hasNext] = ["", "", false, false];
  const cells: Cells = {
    read(address) {
      if (address === FLAG_CELL) return Number(isUnread);
      return address === LENGTH_CELL
        ? shown.length
        : shown.charCodeAt(address - FIRST_BYTE_CELL) || 0;
    },
    write(address, value) {
      if (address !== FLAG_CELL || value !== 0) return false;
      if (hasNext) shown = latest;
      [isUnread, hasNext] = [hasNext, false];
      return true;
    },
  };
  const compute = (text: string): number => {
    latest = lua.bytesOf(text);
    if (latest === shown) return 0;
    if (isUnread) hasNext = true;
    else [shown, isUnread] = [latest, true];
    return 0;
  };
  return { cells, compute };
}

function fromMemory({ lua, recompute, allowance }: Surroundings): Workings {
  const stored = new Map<number, number>();
  let text = "";
  const publish = (): void => {
    const end = FIRST_BYTE_CELL + (stored.get(LENGTH_CELL) ?? 0);
    let bytes = "";
    for (let cell = FIRST_BYTE_CELL; cell < end && stored.has(cell); cell++)
      bytes += String.fromCharCode(clamp(stored.get(cell) ?? 0, 0, 255));
    text = lua.textOf(bytes);
    recompute();
  };
  const hasRoomFor = (address: number): boolean =>
    stored.has(address) || (allowance?.mayHold(stored.size + 1) ?? true);
  const cells: Cells = {
    read: (address) => stored.get(address) ?? 0,
    write(address, value) {
      const fits =
        Number.isInteger(address) &&
        address > FLAG_CELL &&
        address < FIRST_BYTE_CELL + MAX_GATE_STRING;
      if (address === FLAG_CELL && value === 1) publish();
      else if (fits && value >= 0 && hasRoomFor(address)) stored.set(address, Math.floor(value));
      else return false;
      return true;
    },
  };
  return { cells, compute: () => [text, 0] };
}

export const string = category("String", {
  string_ident: {
    label: "String Identity",
    doc: "Passes A on.",
    inputs: A,
    outputs: TEXT,
    compute: (a: string) => a,
  },
  string_ceq: {
    label: "String Equal",
    doc: "1 when A and B are the same.",
    inputs: strings("A B"),
    compute: (a: string, b: string) => a === b,
  },
  string_cineq: {
    label: "String Not Equal",
    doc: "1 when A and B differ.",
    inputs: strings("A B"),
    compute: (a: string, b: string) => a !== b,
  },
  string_length: {
    label: "String Length",
    doc: "The number of bytes in A.",
    ...viaLua("string.len", A),
  },
  string_index: {
    label: "String Index",
    doc: "The byte of A at Index, from 1. A negative Index counts from the end.",
    ...viaLua("string.sub", [...A, ...numbers("Index")], (a: string, at: number) => [a, at, at]),
    outputs: TEXT,
  },
  string_sub: {
    label: "Substring",
    doc: "The bytes of A from Start to End, as in string.sub.",
    ...viaLua("string.sub", [...A, ...numbers("Start End")]),
    outputs: TEXT,
  },
  string_upper: {
    label: "Uppercase",
    doc: "A with a to z as capitals.",
    ...viaLua("string.upper", A),
    outputs: TEXT,
  },
  string_lower: {
    label: "Lowercase",
    doc: "A with A to Z as small letters.",
    ...viaLua("string.lower", A),
    outputs: TEXT,
  },
  string_reverse: {
    label: "String Reverse",
    doc: "The bytes of A, last first.",
    ...viaLua("string.reverse", A),
    outputs: TEXT,
  },
  string_trim: {
    label: "String Trim",
    doc: "A without white space at its ends.",
    inputs: A,
    outputs: TEXT,
    compute: trim,
  },
  string_repeat: {
    label: "String Repeat",
    doc: "A, Num times over.",
    ...viaLua("string.rep", [...A, ...numbers("Num")]),
    outputs: TEXT,
  },
  string_concat: {
    label: "Concatenate",
    doc: "The inputs, joined.",
    inputs: strings(A_TO_H),
    leastOperands: 2,
    outputs: TEXT,
    prepare:
      ({ lua }) =>
      (...texts: string[]) => {
        const bytes = texts.map(lua.bytesOf).join("");
        return bytes.length > MAX_GATE_STRING ? "" : lua.textOf(bytes);
      },
  },
  string_explode: {
    label: "String Explode",
    doc: "The pieces of A between each Separator, or with none, its bytes.",
    inputs: strings("A Separator"),
    outputs: [{ name: "Out", type: "array" }],
    prepare:
      ({ lua }) =>
      (...texts: string[]) => {
        const [bytes, separator] = texts.map(lua.bytesOf);
        const pieces =
          bytes.length + separator.length > MAX_GATE_STRING ? [] : bytes.split(separator);
        return { table: pieces.map((piece, index) => [index + 1, lua.textOf(piece)] as const) };
      },
  },
  string_find: {
    label: "String Find",
    doc: "Where B first comes in A, at StartIndex or later, or 0. B is not a pattern.",
    ...viaLua("string.find", [...strings("A B"), ...numbers("StartIndex")], (...operands) => [
      ...operands,
      true,
    ]),
  },
  string_replace: {
    label: "String Replace",
    doc: "String with each match of a Lua pattern replaced, as in string.gsub. A broken or very slow pattern gives nothing.",
    ...viaLua("string.gsub", strings("String ToBeReplaced Replacer")),
    outputs: TEXT,
  },
  string_select: {
    label: "String Select",
    doc: "A when Choice is 1 or less, up to H for 8 or more.",
    inputs: [...numbers("Choice"), ...strings(A_TO_H)],
    outputs: TEXT,
    compute: chooseNearest,
  },
  string_tonum: {
    label: "String to Number",
    doc: "The number that A spells, or 0.",
    ...viaLua("tonumber", A),
  },
  string_tostr: {
    label: "Number to String",
    doc: "A as Lua prints it.",
    ...viaLua("tostring", numbers("A")),
    outputs: TEXT,
  },
  string_tobyte: {
    label: "String to Byte",
    doc: "The code of the first byte of A, or 0.",
    ...viaLua("string.byte", A),
  },
  string_tochar: {
    label: "Byte to String",
    doc: "The byte whose code is A, or byte 0 if there is none.",
    ...viaLua("string.char", numbers("A"), (code: number) => [code >= 0 && code <= 255 ? code : 0]),
    outputs: TEXT,
  },
  string_to_memory: {
    label: "String to Memory",
    doc: "Cell 0 is 1 when there is a new string, cell 1 its length, and the rest its bytes. Write 0 to cell 0 for the next.",
    inputs: A,
    outputs: numbers("Memory"),
    start: toMemory,
  },
  string_from_memory: {
    label: "Memory to String",
    doc: "Write a length to cell 1 and bytes after it. Writing 1 to cell 0 then sends them.",
    inputs: [],
    outputs: [...TEXT, ...numbers("Memory")],
    start: fromMemory,
  },
});
