// Several parts read or set at once, such as `v.zyx`.

import { LuaTable, t, type LuaValue } from "../../../lua";
import { api, type Declaration } from "../../core/declare";
import type { TupleType } from "../../core/tuples";

/** `letters` names the parts in order. */
export function declareSwizzles<Parts extends readonly number[]>(
  type: TupleType<Parts>,
  letters: string,
): Declaration[] {
  const swizzle = new RegExp(`^[${letters}]{2,${letters.length}}$`);
  const example = [...letters].reverse().join("");
  const positionsOf = (key: LuaValue): number[] | undefined =>
    typeof key === "string" && swizzle.test(key)
      ? [...key].map((letter) => letters.indexOf(letter))
      : undefined;
  return [
    api(`${type.name}:__index`, {
      doc: `Reads a part by name, or several as a new ${type.name}, such as \`.${example}\`.`,
      params: [t.table("self"), t.any("key")],
      returns: "any",
      run(_, tuple, key) {
        const found = type.read(tuple, key);
        const positions = found === undefined ? positionsOf(key) : undefined;
        if (!positions) return found;
        const parts = [...letters].map((_letter, at) => tuple.array[positions[at]] ?? 0);
        return type.adopt(LuaTable.list(parts));
      },
    }),
    api(`${type.name}:__newindex`, {
      doc: `Sets a part by name, or several from another ${type.name}, such as \`.${example}\`.`,
      params: [t.table("self"), t.any("key"), t.any("value")],
      run(_, tuple, key, value) {
        const positions = type.holds(value) ? positionsOf(key) : undefined;
        if (!positions) return type.write(tuple, key, value);
        const parts = type.partsOf(value as LuaTable);
        positions.forEach((position, at) => tuple.set(position + 1, parts[at]));
      },
    }),
  ];
}
