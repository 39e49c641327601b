// Turns Lua values into plain data. It reads tables raw, and so runs no Lua and counts no work.

import { findEntity, idOf } from "../../api/core/entities";
import { TupleType } from "../../api/core/tuples";
import { ObjectType } from "../../api/core/types";
import { nameOfChunk } from "../../chip/failure";
import type { Instance } from "../../chip/instance";
import {
  formatNumber,
  Handle,
  LuaFunction,
  LuaTable,
  typeName,
  utf8Text,
  type LuaValue,
} from "../../lua";
import { labelOf } from "../../world/entity";
import type { Variable } from "./protocol";

const ENTRIES_PER_PAGE = 50;
const ENTRIES_IN_PREVIEW = 4;
const MAX_TEXT_LENGTH = 500;
const MAX_BRIEF_LENGTH = 40;
/** Tables are opened ahead of need until this much has been spent. */
const OPENING_ALLOWANCE = 400;
const KEYS_SCANNED_PER_UNIT = 8;

type Entry = [key: LuaValue, value: LuaValue];

/** Describes the values of one moment. */
export class Describer {
  /** Roughly how many values it has looked at. */
  spent = 0;
  private readonly unopened: [Variable, LuaTable][] = [];

  constructor(private readonly instance: Instance) {}

  /** `openTables` adds to the very object that this returns. */
  variable(name: string, value: LuaValue): Variable {
    const type = ObjectType.of(value)?.name ?? typeName(value);
    const variable = { name, type, text: this.text(value, MAX_TEXT_LENGTH) };
    if (!(value instanceof LuaTable) || value instanceof Handle || isTuple(value)) return variable;
    const { size, entries } = this.read(value, 0, ENTRIES_IN_PREVIEW);
    const parts = entries.map(([key, item], index) =>
      key === index + 1 ? this.text(item) : `${this.keyText(key)} = ${this.text(item)}`,
    );
    if (size > entries.length) parts.push(`… ${size - entries.length} more`);
    const table = {
      ...variable,
      size,
      text: `${type === "table" ? "" : type}{${parts.join(", ")}}`,
    };
    this.unopened.push([table, value]);
    return table;
  }

  /** Gives entries to the tables described so far, nearest first. The first leaves out `skip`. */
  openTables(skip = 0): void {
    const limit = this.spent + OPENING_ALLOWANCE;
    for (const [variable, table] of this.unopened) {
      variable.entries = this.read(table, skip, ENTRIES_PER_PAGE).entries.map(([key, value]) =>
        this.variable(this.keyText(key), value),
      );
      skip = 0;
      if (this.spent > limit) return;
    }
  }

  /** The value of a table's entry, by its position among them. */
  entryOf(value: LuaValue, position: number): LuaValue {
    return value instanceof LuaTable ? this.read(value, position, 1).entries[0]?.[1] : undefined;
  }

  /** Holes in the list part count as entries, which spares a long list from being searched. */
  private read(table: LuaTable, skip: number, count: number): { size: number; entries: Entry[] } {
    const { array, fields, hash } = table;
    const keyed = (hash?.keys ?? []).map((key, slot): Entry => [key, hash?.values[slot]]);
    const others = [...Object.entries(fields), ...keyed].filter(([, item]) => item !== undefined);
    this.spent += others.length / KEYS_SCANNED_PER_UNIT;
    const listed = array.slice(skip, skip + count).map((item, at): Entry => [skip + at + 1, item]);
    const start = Math.max(skip - array.length, 0);
    const entries = [...listed, ...others.slice(start, start + count - listed.length)];
    return { size: array.length + others.length, entries };
  }

  private keyText(key: LuaValue): string {
    const isName = typeof key === "string" && /^[a-z_]\w{0,80}$/i.test(key);
    return isName ? key : `[${this.text(key)}]`;
  }

  private text(value: LuaValue, most = MAX_BRIEF_LENGTH): string {
    this.spent++;
    if (typeof value === "number") return formatNumber(value);
    if (typeof value === "boolean") return String(value);
    if (typeof value === "string") {
      const rest = value.length > most ? `… (${value.length} bytes)` : "";
      return JSON.stringify(utf8Text(value.slice(0, most))) + rest;
    }
    if (value instanceof LuaTable) return this.objectText(value);
    const proto = value instanceof LuaFunction && value.proto;
    return proto
      ? `function (${nameOfChunk(proto.chunkName)}:${proto.firstLine})`
      : typeName(value);
  }

  private objectText(table: LuaTable): string {
    const type = ObjectType.of(table);
    if (!type) return "{…}";
    if (isTuple(table)) return `${type.name}(${table.array.map(formatNumber).join(", ")})`;
    const id = idOf(table);
    if (id === undefined) return type.name;
    const entity = findEntity(this.instance.host, id);
    return entity ? `${type.name} [${id}] ${labelOf(entity)}` : `${type.name} [NULL]`;
  }
}

function isTuple(value: LuaValue): value is LuaTable & { array: number[] } {
  const type = ObjectType.of(value);
  return type instanceof TupleType && type.holds(value);
}
