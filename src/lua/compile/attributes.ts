// `<const>` and `<close>`, which fengari does not know. A chunk that has them is compiled a second
// time with those locals renamed, which shows which of the compiled locals they are.

import { Op, writesRegister, type Attribute, type Local, type Proto } from "./proto";
import { LuaSyntaxError } from "./syntax-error";

const ATTRIBUTES: Attribute[] = ["const", "close"];

/** A name that no stand-in has. */
export const markFor = (attribute: Attribute): string => `_${attribute}`;

/**
 * Gives `proto`'s locals the attributes that `marked` shows, and refuses any assignment to them.
 * `fixedUpvalues` says which of its upvalues are such locals of the functions around it.
 */
export function applyAttributes(proto: Proto, marked: Proto, fixedUpvalues: boolean[] = []): void {
  proto.locals.forEach((local, index) => {
    const { name } = marked.locals[index];
    if (name !== local.name) local.attribute = ATTRIBUTES.find((each) => markFor(each) === name);
  });
  const upcoming = proto.locals.filter(({ attribute }) => attribute).reverse();
  let fixed: Local[] = [];
  proto.code.forEach((instruction, pc) => {
    const { opcode, B, Bx } = instruction;
    while (upcoming.at(-1)?.start === pc) fixed.push(upcoming.pop() as Local);
    fixed = fixed.filter(({ end }) => pc < end);
    const assigned =
      opcode === Op.SetUpvalue && fixedUpvalues[B]
        ? proto.upvalues[B]
        : fixed.find(({ register }) => writesRegister(instruction, register));
    if (assigned) {
      const reason = `attempt to assign to const variable '${assigned.name}'`;
      throw new LuaSyntaxError(reason, proto.lines[pc]);
    }
    if (opcode !== Op.Closure) return;
    const child = proto.children[Bx];
    const captured = child.upvalues.map(({ inRegister, index }) =>
      inRegister ? fixed.some(({ register }) => register === index) : fixedUpvalues[index],
    );
    applyAttributes(child, marked.children[Bx], captured);
  });
}
