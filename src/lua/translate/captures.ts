import { localAt, Op, writesRegister, type Local, type Proto } from "../compile/proto";

/** Where the captured variables of one function live. Unchanging ones are copied, not boxed. */
export class Captures {
  private readonly boxed = new Set<Local>();
  /** Recursive local functions, whose box the `Closure` instruction makes ahead of their scope. */
  private readonly boxedEarly = new Set<Local>();

  /** Also settles `boxed` on the upvalues of `proto`'s children. */
  constructor(private readonly proto: Proto) {
    const captures = proto.code.flatMap(({ opcode, Bx }, pc) => {
      if (opcode !== Op.Closure) return [];
      const child = proto.children[Bx];
      return child.upvalues.map((upvalue, slot) => {
        const local = upvalue.inRegister ? this.capturedLocal(upvalue.index, pc) : undefined;
        return { child, upvalue, slot, local, pc };
      });
    });

    for (const local of new Set(captures.map((capture) => capture.local))) {
      if (local && this.isAssigned(local)) this.boxed.add(local);
    }
    for (const { child, slot, local } of captures) {
      if (local && !this.boxed.has(local) && assignsUpvalue(child, slot)) this.boxed.add(local);
    }
    for (const { upvalue, local, pc } of captures) {
      upvalue.boxed = local ? this.boxed.has(local) : proto.upvalues[upvalue.index].boxed;
      if (local && upvalue.boxed && pc < local.start) this.boxedEarly.add(local);
    }
  }

  isBoxed(register: number, pc: number): boolean {
    for (const local of this.boxed) {
      if (local.register === register && contains(local, pc)) return true;
    }
    return false;
  }

  /** The registers that need a fresh box when control passes from one instruction to another. */
  boxesEntered(from: number, to: number): number[] {
    const registers: number[] = [];
    for (const local of this.boxed) {
      const enters = contains(local, to) && !contains(local, from);
      if (enters && !this.boxedEarly.has(local)) registers.push(local.register);
    }
    return registers;
  }

  private capturedLocal(register: number, pc: number): Local {
    const { proto } = this;
    const local = localAt(proto, register, pc) ?? localAt(proto, register, pc + 1);
    return local ?? { name: "", register, start: pc + 1, end: pc + 1 };
  }

  private isAssigned({ register, start, end }: Local): boolean {
    for (let pc = start; pc < end; pc++) {
      if (writesRegister(this.proto.code[pc], register)) return true;
    }
    return false;
  }
}

export function contains({ start, end }: Local, pc: number): boolean {
  return start <= pc && pc < end;
}

function assignsUpvalue(proto: Proto, slot: number): boolean {
  const assignsHere = proto.code.some(({ opcode, B }) => opcode === Op.SetUpvalue && B === slot);
  return (
    assignsHere ||
    proto.children.some((child) =>
      child.upvalues.some(
        (upvalue, childSlot) =>
          !upvalue.inRegister && upvalue.index === slot && assignsUpvalue(child, childSlot),
      ),
    )
  );
}
