import type { Local, Proto } from "../compile/proto";
import { contains } from "./captures";
import { literal } from "./site";

/** Generated code for where control enters and leaves the scopes of `<close>` variables. */
export class Closings {
  private readonly locals: Local[];

  constructor({ locals }: Proto) {
    this.locals = locals.filter(({ attribute }) => attribute === "close");
  }

  between(from: number, to: number): string {
    let code = "";
    for (const local of this.locals) {
      if (contains(local, from) && !contains(local, to)) code = close(from) + code;
      else if (contains(local, to) && !contains(local, from)) code += open(local, from);
    }
    return code;
  }

  onReturn(pc: number): string {
    return this.between(pc, -1);
  }
}

function open({ register, name }: Local, pc: number): string {
  return `closeLater(${pc}, r${register}, ${literal(name)});`;
}

function close(pc: number): string {
  return `closeLatest(${pc});`;
}
