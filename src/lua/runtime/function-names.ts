import { FIRST_CONSTANT, localAt, Op, type Proto } from "../compile/proto";
import { registerPath } from "./names";

/** Each function inside `parent`, at any depth, with the name that it is defined under, if any. */
export function functionNames(parent: Proto): [Proto, string | undefined][] {
  return parent.code.flatMap(({ opcode, Bx }, pc) => {
    if (opcode !== Op.Closure) return [];
    const child = parent.children[Bx];
    return [[child, storedAs(parent, child, pc)], ...functionNames(child)];
  });
}

/** Where the closure that is made at `pc` goes next. */
function storedAs(parent: Proto, child: Proto, pc: number): string | undefined {
  const register = parent.code[pc].A;
  const local = localAt(parent, register, pc + 1);
  if (local) return local.name;
  const { opcode, A, B, C } = parent.code[pc + 1];
  if (opcode === Op.Move && B === register) return localAt(parent, A, pc)?.name;
  if (opcode === Op.SetUpvalue && A === register) return parent.upvalues[B].name;
  if (opcode !== Op.SetField && opcode !== Op.SetUpvalueField) return undefined;

  const key = parent.constants[B - FIRST_CONSTANT];
  if (C !== register || typeof key !== "string") return undefined;
  const isGlobal = opcode === Op.SetUpvalueField && parent.upvalues[A].isEnvironment;
  const table = opcode === Op.SetField ? registerPath(parent, A, pc) : parent.upvalues[A].name;
  if (isGlobal || !table) return key;
  const isMethod = child.parameterCount > 0 && child.locals[0].name === "self";
  return `${table}${isMethod ? ":" : "."}${key}`;
}
