// Vector, Angle, Color and Quaternion are lists of numbers with named parts. This is what they share.

import { currentInstance } from "../../chip/instance";
import { formatNumber, LuaTable, rawSet, t, type LuaValue } from "../../lua";
import { roundTo, type Vec3 } from "../../world/geometry";
import type { Rgba } from "../../world/ports";
import { api, typeMismatch, type Declaration } from "./declare";
import { isStrict } from "./dialect";
import { methodOf, ObjectType } from "./types";

export class TupleType<Parts extends readonly number[]> extends ObjectType {
  /** A parameter that gives a copy of the parts. */
  readonly param: t.Kind<Parts>;
  /** A parameter that gives the object itself, whose `array` may be changed in place. */
  readonly object: t.Kind<LuaTable & { array: number[] }>;
  private readonly positions: Map<LuaValue, number>;

  /** `names` lists each part's names. The first gives the setter, such as `setX`. */
  constructor(
    name: string,
    readonly names: readonly (readonly string[])[],
  ) {
    super(name);
    this.positions = new Map(names.flatMap((own, index) => own.map((one) => [one, index])));
    this.object = t.kind(name, (value) => (this.holds(value) ? value : t.MISMATCH));
    this.param = t.kind(name, (value) =>
      this.holds(value) || this.passesFor(value) ? this.partsOf(value) : t.MISMATCH,
    );
  }

  wrap(parts: Parts): LuaTable {
    const table = new LuaTable();
    table.array = parts.length === 3 ? [parts[0], parts[1], parts[2]] : parts.slice();
    return this.adopt(table);
  }

  holds(value: LuaValue): value is LuaTable & { array: number[] } {
    return this.includes(value) && this.hasParts(value);
  }

  /** StarfallEx seldom checks these types, so its chips pass an Angle or a list for a Vector. */
  private passesFor(value: LuaValue, mayBeLonger = false): value is LuaTable & Numbers {
    if (!(value instanceof LuaTable) || !this.hasParts(value)) return false;
    const fits = mayBeLonger || value.length === this.names.length;
    return fits && isStrict(currentInstance());
  }

  private hasParts({ array }: LuaTable): boolean {
    for (let index = this.names.length - 1; index >= 0; index--) {
      if (typeof array[index] !== "number") return false;
    }
    return true;
  }

  partsOf(value: LuaTable): Parts {
    const { array } = value;
    const size = this.names.length;
    return (size === 3 ? [array[0], array[1], array[2]] : array.slice(0, size)) as never;
  }

  /** Overwrites an object's parts. */
  assign(target: LuaTable, parts: Parts): void {
    parts.forEach((part, index) => (target.array[index] = part));
  }

  /** A named part, or else a method. */
  read(self: LuaTable, key: LuaValue): LuaValue {
    const position = this.positions.get(key);
    return position === undefined ? methodOf(self, key) : self.array[position];
  }

  write(self: LuaTable, key: LuaValue, value: LuaValue): void {
    const position = this.positions.get(key);
    if (position === undefined) return rawSet(self, key, value);
    if (typeof value !== "number")
      throw typeMismatch("number", value, `${this.name}.${key as string}`);
    self.set(position + 1, value);
  }

  /** Field access, operators and the methods that every such type has. */
  declare(): Declaration[] {
    const { name, object, param } = this;
    const self = object("self");
    return [
      api(`${name}:__index`, {
        doc: `Reads a part by name: ${this.names.map(([first]) => first).join(", ")}.`,
        params: [t.table("self"), t.any("key")],
        returns: "any",
        run: (_, tuple, key) => this.read(tuple, key),
      }),
      api(`${name}:__newindex`, {
        doc: "Sets a part by name.",
        params: [t.table("self"), t.any("key"), t.any("value")],
        run: (_, tuple, key, value) => this.write(tuple, key, value),
      }),
      api(`${name}:__tostring`, {
        doc: "Writes the parts with spaces between them.",
        params: [param("self")],
        returns: "string",
        cost: 100,
        run: (_, parts) => parts.map(formatNumber).join(" "),
      }),
      api(`${name}:__eq`, {
        doc: "Compares the parts exactly.",
        params: [self, object("other")],
        returns: "boolean",
        run: (_, a, b) => this.names.every((_names, index) => a.array[index] === b.array[index]),
      }),
      this.operator("__add", "Adds part by part.", false),
      this.operator("__sub", "Subtracts part by part.", false),
      this.operator("__mul", "Multiplies by a number, or part by part.", true),
      this.operator("__div", "Divides by a number, or part by part.", true),
      api(`${name}:__unm`, {
        doc: "Negates every part.",
        params: [param("self")],
        returns: name,
        run: (_, parts) => this.adopt(LuaTable.list(parts.map((part) => -part))),
      }),
      api(`${name}:clone`, {
        doc: "Returns a copy that can be changed on its own.",
        params: [param("self")],
        returns: name,
        run: (_, parts) => this.wrap(parts),
      }),
      api(`${name}:set`, {
        doc: "Copies another's parts into this one.",
        params: [self, param("other")],
        run: (_, tuple, parts) => this.assign(tuple, parts),
      }),
      api(`${name}:round`, {
        doc: "Rounds every part in place.",
        params: [self, t.optional(t.number("decimals"), 0)],
        run: (_, tuple, decimals) => this.update(tuple, (part) => roundTo(part, decimals)),
      }),
      ...this.names.map(([part], index) =>
        api(`${name}:set${part.toUpperCase()}`, {
          doc: `Sets ${part} in place, and returns this ${name}.`,
          params: [self, t.number(part)],
          returns: name,
          run(_, tuple, value) {
            tuple.array[index] = value;
            return tuple;
          },
        }),
      ),
    ];
  }

  /** `isZero` and `setZero`. */
  declareZero(): Declaration[] {
    return [
      api(`${this.name}:isZero`, {
        doc: "Tells whether every part is 0.",
        params: [this.param("self")],
        returns: "boolean",
        run: (_, parts) => parts.every((part) => part === 0),
      }),
      api(`${this.name}:setZero`, {
        doc: "Sets every part to 0 in place.",
        params: [this.object("self")],
        run: (_, tuple) => this.update(tuple, () => 0),
      }),
    ];
  }

  update({ array }: { array: number[] }, change: (part: number, index: number) => number): void {
    for (let index = 0; index < this.names.length; index++)
      array[index] = change(array[index], index);
  }

  private operator(event: Operator, doc: string, takesNumbers: boolean): Declaration {
    const term = t.kind(this.name, (value) =>
      this.holds(value) || this.passesFor(value, true) ? value : t.MISMATCH,
    );
    const operand = (name: string): t.Param<Operand> =>
      takesNumbers ? t.either(name, t.number, this.object) : term(name);
    return api(`${this.name}:${event}`, {
      doc,
      params: [operand("left"), operand("right")],
      returns: this.name,
      cost: 50,
      run: (chip, a, b) => {
        const result = new LuaTable();
        result.array = combineAll(event, a, b, this.names.length);
        result.meta = this.metaIn(chip);
        return result;
      },
    });
  }
}

type Operator = "__add" | "__sub" | "__mul" | "__div";
type Numbers = { array: number[] };
type Operand = number | Numbers;

function combineAll(event: Operator, a: Operand, b: Operand, size: number): number[] {
  if (size !== 3) return Array.from({ length: size }, (_, index) => combine(event, a, b, index));
  return [combine(event, a, b, 0), combine(event, a, b, 1), combine(event, a, b, 2)];
}

function combine(event: Operator, left: Operand, right: Operand, index: number): number {
  const a = typeof left === "number" ? left : left.array[index];
  const b = typeof right === "number" ? right : right.array[index];
  return event === "__add" ? a + b : event === "__sub" ? a - b : event === "__mul" ? a * b : a / b;
}

export const VECTOR = new TupleType<Vec3>("Vector", [["x"], ["y"], ["z"]]);
export const VECTOR2 = new TupleType<readonly [number, number]>("Vector2", [["x"], ["y"]]);
export const ANGLE = new TupleType<Vec3>("Angle", [
  ["p", "pitch"],
  ["y", "yaw"],
  ["r", "roll"],
]);
/** The real part, and then the three imaginary ones. */
export type Quat = readonly [r: number, i: number, j: number, k: number];
export const QUATERNION = new TupleType<Quat>("Quaternion", [["r"], ["i"], ["j"], ["k"]]);
export const COLOR = new TupleType<Rgba>("Color", [["r", "h"], ["g", "s"], ["b", "v", "l"], ["a"]]);
