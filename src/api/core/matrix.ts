import { Handle, type LuaTable } from "../../lua";
import { ObjectType } from "./types";

/** Sixteen numbers, row by row. The axes are the first three columns, and the origin the fourth. */
export type Matrix = number[];

export const MATRIX = new ObjectType("VMatrix");

/** A parameter that gives the object's own numbers, which may be changed in place. */
export const matrix = MATRIX.handleParam<Matrix>();

export function wrapMatrix(numbers: Matrix): LuaTable {
  return MATRIX.adopt(new Handle(numbers));
}
