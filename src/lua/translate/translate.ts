import { localAt, Op, writesRegister, type Instruction, type Proto } from "../compile/proto";
import { MAX_DEPTH } from "../limits";
import { call, distribute, returnValues, tailCall, withValues, type ValueList } from "./calls";
import { Captures } from "./captures";
import { arithmetic, assignment, comparison, index, length, method, truthy } from "./expressions";
import { DispatchFlow, StructuredFlow, type Flow } from "./flow";
import { genericLoop, numericLoop, type LoopHead } from "./loops";
import { Site, type Form, type Operand } from "./site";

// Work is counted per call and per loop turn. A longer straight run also pays for itself.
const CALL_COST = 12;
const TURN_COST = 6;
const SHORTEST_COUNTED_RUN = 6;
const ALLOCATION_COST = 25;
const VARARG_COST = 2;

const ITEMS_PER_SET_LIST = 50;

/** The source of a JavaScript function expression for `proto`. `link.ts` gives it its scope. */
export function translate(proto: Proto, form: Form): string {
  const captures = new Captures(proto);
  const body =
    new Translation(proto, form, captures, new StructuredFlow()).body() ??
    new Translation(proto, form, captures, new DispatchFlow()).body();

  const registers = Array.from({ length: proto.registerCount }, (_, number) => `r${number}`);
  const parameters = registers.slice(0, proto.parameterCount);
  if (proto.isVararg) parameters.push("...varargs");
  return `function${form === "plain" ? "" : "*"} (${parameters.join(", ")}) {
    const depth = ++machine.depth, upvalues = this.upvalues;
    let ${["t", ...registers.slice(proto.parameterCount)].join(", ")};
    frames[depth] = this;
    if (depth > ${MAX_DEPTH} || (machine.fuel -= ${CALL_COST}) < 0) checkEntry();
    ${boxAll(captures.boxesEntered(-1, 0))}
    ${body}
  }`;
}

function boxAll(registers: number[]): string {
  return registers.map((register) => `r${register} = new Box(r${register});`).join(" ");
}

// Each instruction has two statements. The second is where a `for` loop's turns begin.
const startOf = (pc: number): number => 2 * pc;
const turnOf = (pc: number): number => 2 * pc + 1;

const BRANCHES = new Set([Op.Jump, Op.ForPrepare, Op.ForLoop, Op.IteratorLoop]);
const TESTS = new Set([Op.Equal, Op.Less, Op.LessOrEqual, Op.Test, Op.TestSet]);

class Translation {
  private readonly jumpTargets = new Set<number>();
  /** The first instruction of each generic `for`, by its IteratorCall. */
  private readonly iteratorEntries = new Map<number, number>();
  /** Registers that hold a table whose constructor is still running. */
  private readonly newTables = new Set<number>();
  /** The register with the open results of the latest call or `...`. */
  private openRegister = 0;

  constructor(
    private readonly proto: Proto,
    private readonly form: Form,
    private readonly captures: Captures,
    private readonly flow: Flow,
  ) {
    proto.code.forEach(({ opcode, sBx, C }, pc) => {
      if (BRANCHES.has(opcode)) this.jumpTargets.add(pc + 1 + sBx);
      if (opcode === Op.LoadBoolean && C !== 0) this.jumpTargets.add(pc + 2);
      if (opcode === Op.IteratorLoop) this.iteratorEntries.set(pc - 1, pc + sBx);
    });
  }

  body(): string | undefined {
    const statements = this.proto.code.flatMap((instruction, pc) => {
      if (this.jumpTargets.has(pc)) this.newTables.clear();
      const site = this.siteAt(pc);
      const { setup, test } = this.loopHead(site) ?? { setup: this.statement(site), test: "" };
      this.trackNewTables(instruction);
      return [this.runCost(pc) + setup, test + boxAll(this.captures.boxesEntered(pc, pc + 1))];
    });
    return this.flow.assemble(statements);
  }

  private siteAt(pc: number): Site {
    return new Site(this.proto, this.form, pc, this.captures);
  }

  private runCost(start: number): string {
    const { code } = this.proto;
    const startsRun = (pc: number): boolean =>
      pc === 0 || this.jumpTargets.has(pc) || BRANCHES.has(code[pc - 1].opcode);
    if (!startsRun(start)) return "";
    let cost = 0;
    for (let pc = start; pc < code.length && (pc === start || !startsRun(pc)); pc++) {
      const allocates = code[pc].opcode === Op.NewTable || code[pc].opcode === Op.Closure;
      cost += allocates ? ALLOCATION_COST : 1;
    }
    return cost < SHORTEST_COUNTED_RUN ? "" : `machine.fuel -= ${cost};\n`;
  }

  private trackNewTables(instruction: Instruction): void {
    for (const register of this.newTables) {
      if (writesRegister(instruction, register)) this.newTables.delete(register);
    }
    if (instruction.opcode === Op.NewTable && instruction.C > 0) this.newTables.add(instruction.A);
  }

  private loopHead(site: Site): LoopHead | undefined {
    const { pc } = site;
    const { opcode, sBx } = this.proto.code[pc];
    const bottom = pc + 1 + sBx;
    const exitTo = (target: number): string => this.flow.jump(turnOf(pc), startOf(target));
    if (opcode === Op.ForPrepare) {
      return numericLoop(site, exitTo(bottom + 1), !this.jumpTargets.has(pc));
    }
    if (opcode !== Op.Jump || this.iteratorEntries.get(bottom) !== pc) return undefined;
    return genericLoop(this.siteAt(bottom), exitTo(bottom + 2));
  }

  private jump(site: Site, target: number): string {
    // The compiler sends a jump to a generic loop's first instruction straight on to its last.
    const entry = this.iteratorEntries.get(target);
    const to = entry !== undefined && site.pc < entry ? entry : target;
    const charge = to <= site.pc ? site.charge(TURN_COST) : "";
    const boxes = boxAll(this.captures.boxesEntered(site.pc, to));
    return `${charge} ${boxes} ${this.flow.jump(startOf(site.pc), startOf(to))}`;
  }

  private nextTurn(site: Site, head: number): string {
    return `${site.charge(TURN_COST)} ${this.flow.jump(startOf(site.pc), turnOf(head))}`;
  }

  /** Takes the Jump that follows a test when `condition` equals `expected`. */
  private branch(site: Site, condition: string, expected: number, effect = ""): string {
    const target = site.pc + 2 + this.proto.code[site.pc + 1].sBx;
    return `if (${expected ? "" : "!"}${condition}) { ${effect} ${this.jump(site, target)} }`;
  }

  /** `count` registers from `start`, or with a negative count, those up to the open one. */
  private values(site: Site, start: number, count: number): ValueList {
    if (count >= 0) return { fixed: site.registers(start, start + count) };
    return { fixed: site.registers(start, this.openRegister), open: `r${this.openRegister}` };
  }

  /** A key operand. A function with many constants loads the key just before using it. */
  private key(site: Site, operand: number): Operand {
    const previous = this.proto.code[site.pc - 1] as Instruction | undefined;
    const isLoaded = previous?.opcode === Op.LoadConstant && previous.A === operand;
    return isLoaded && !this.jumpTargets.has(site.pc)
      ? site.constant(previous.Bx)
      : site.operand(operand);
  }

  private statement(site: Site): string {
    const { code } = this.proto;
    const { pc } = site;
    const { opcode, A, B, C, Bx, sBx } = code[pc];
    const target = site.register(A);
    switch (opcode) {
      case Op.Move:
        return `${target} = ${site.register(B)};`;
      case Op.LoadConstant:
        return `${target} = ${site.constant(Bx).code};`;
      case Op.LoadConstantExtra:
        return `${target} = ${site.constant(code[pc + 1].Ax).code};`;
      case Op.LoadBoolean:
        return `${target} = ${B !== 0}; ${C === 0 ? "" : this.jump(site, pc + 2)}`;
      case Op.LoadNil:
        return `${site.registers(A, A + B + 1).join(" = ")} = undefined;`;
      case Op.GetUpvalue:
        return `${target} = ${site.upvalue(B)};`;
      case Op.SetUpvalue:
        return `${site.upvalue(B)} = ${target};`;
      case Op.GetUpvalueField:
        return `${target} = ${index(site, site.upvalue(B), this.key(site, C))};`;
      case Op.GetField:
        return `${target} = ${index(site, site.register(B), this.key(site, C))};`;
      case Op.SetUpvalueField:
        return assignment(site, site.upvalue(A), site.operand(B), site.operand(C));
      case Op.SetField:
        return this.setField(site, A, site.operand(B), site.operand(C));
      case Op.NewTable:
        return `${target} = new LuaTable(); ${C > 0 ? `${target}.fields = new Fields();` : ""}`;
      case Op.SetList:
        return this.setList(site);
      case Op.Self:
        return `t = ${method(site, site.register(B), this.key(site, C))};
          r${A + 1} = ${site.register(B)}; ${target} = t;`;
      case Op.Negate:
        return `${target} = ${arithmetic(site, opcode, site.operand(B), site.operand(B))};`;
      case Op.Not:
        return `${target} = !${truthy(site.register(B))};`;
      case Op.Length:
        return `${target} = ${length(site, site.register(B))};`;
      case Op.Concat:
        return `${this.concat(site, B, C)} ${target} = r${B};`;
      case Op.Jump:
        return pc > 0 && TESTS.has(code[pc - 1].opcode) ? "" : this.jump(site, pc + 1 + sBx);
      case Op.Equal:
      case Op.Less:
      case Op.LessOrEqual:
        return this.branch(site, comparison(site, opcode, site.operand(B), site.operand(C)), A);
      case Op.Test:
        return this.branch(site, truthy(target), C);
      case Op.TestSet:
        return this.branch(site, truthy(site.register(B)), C, `${target} = ${site.register(B)};`);
      case Op.Call: {
        const invocation = call(site, target, this.values(site, A + 1, B - 1));
        this.openRegister = A;
        return C === 0 ? invocation : `${invocation} ${distribute(site.registers(A, A + C - 1))}`;
      }
      case Op.TailCall: {
        const invocation = tailCall(site, target, this.values(site, A + 1, B - 1));
        this.openRegister = A;
        return invocation;
      }
      case Op.Return:
        return returnValues(site, this.values(site, A, B - 1));
      case Op.ForLoop:
        return `r${A} += r${A + 2}; ${this.nextTurn(site, pc + sBx)}`;
      case Op.IteratorLoop:
        return this.nextTurn(site, pc + sBx);
      case Op.Closure:
        return this.closure(site);
      case Op.Vararg:
        this.openRegister = A;
        if (B === 0) return `machine.fuel -= varargs.length * ${VARARG_COST}; ${target} = varargs;`;
        return site
          .registers(A, A + B - 1)
          .map((register, position) => `${register} = varargs[${position}];`)
          .join(" ");
      case Op.IteratorCall:
      case Op.ExtraArgument:
        return "";
      default:
        return `${target} = ${arithmetic(site, opcode, site.operand(B), site.operand(C))};`;
    }
  }

  private setField(site: Site, table: number, key: Operand, value: Operand): string {
    const isConstructing = this.newTables.has(table) && !localAt(this.proto, table, site.pc);
    return isConstructing && typeof key.known?.value === "string"
      ? `r${table}.fields[${key.code}] = ${value.code};`
      : assignment(site, site.register(table), key, value);
  }

  private setList(site: Site): string {
    const { A, B, C } = this.proto.code[site.pc];
    const batch = C === 0 ? this.proto.code[site.pc + 1].Ax : C;
    const items = withValues(this.values(site, A + 1, B === 0 ? -1 : B), (list) => `[${list}]`);
    return `r${A}.setList(${(batch - 1) * ITEMS_PER_SET_LIST}, ${items});`;
  }

  /** Joins from the right, and leaves the result in the register `start`. */
  private concat(site: Site, start: number, last: number): string {
    const steps: string[] = [];
    for (let left = last - 1; left >= start; left--) {
      steps.push(`r${left} = ${site.slow("concat", `r${left}`, `r${left + 1}`, String(left))};`);
    }
    return steps.join("\n");
  }

  private closure(site: Site): string {
    const { A, Bx } = this.proto.code[site.pc];
    const { upvalues } = this.proto.children[Bx];
    const captured = upvalues.map(({ isEnvironment, inRegister, index: from }) => {
      if (isEnvironment) return "undefined";
      return inRegister ? `r${from}` : `upvalues[${from}]`;
    });
    const create = `createClosure(children[${Bx}], this.env, [${captured.join(", ")}])`;

    // A recursive local function captures itself before its variable exists.
    const ownSlot = upvalues.findIndex((upvalue) => upvalue.inRegister && upvalue.index === A);
    if (ownSlot < 0 || localAt(this.proto, A, site.pc)) return `${site.register(A)} = ${create};`;
    if (upvalues[ownSlot].boxed) return `r${A} = new Box(undefined); r${A}.value = ${create};`;
    return `r${A} = ${create}; r${A}.upvalues[${ownSlot}] = r${A};`;
  }
}
