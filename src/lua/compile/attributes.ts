// `<const>` and `<close>`, which fengari does not know. A chunk that has them is compiled a second
// time with those locals renamed, which shows which of the compiled locals they are.

import { localAt, Op, writesRegister, type Attribute, type Local, type Proto } from "./proto";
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
  const fixed = proto.locals.filter(({ attribute }) => attribute);
  proto.code.forEach((instruction, pc) => {
    const { opcode, B, Bx } = instruction;
    const isWritten = ({ register, start, end }: Local): boolean =>
      start <= pc && pc < end && writesRegister(instruction, register);
    const setsFixedUpvalue = opcode === Op.SetUpvalue && fixedUpvalues[B];
    const assigned = setsFixedUpvalue ? proto.upvalues[B] : fixed.find(isWritten);
    if (assigned) {
      const reason = `attempt to assign to const variable '${assigned.name}'`;
      throw new LuaSyntaxError(reason, proto.lines[pc]);
    }
    if (opcode !== Op.Closure) return;
    const child = proto.children[Bx];
    const captured = child.upvalues.map(({ inRegister, index }) =>
      inRegister ? localAt(proto, index, pc)?.attribute !== undefined : fixedUpvalues[index],
    );
    applyAttributes(child, marked.children[Bx], captured);
  });
}
