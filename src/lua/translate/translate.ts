import {
  localAt,
  Op,
  writesRegister,
  type Entries,
  type Instruction,
  type Proto,
} from "../compile/proto";
import { RESIDENT_FRAMES, SMALL_FRAME_SLOTS } from "../runtime/machine";

import {
  assignResults,
  call,
  distribute,
  listOf,
  returnValues,
  tailCall,
  type ValueList,
} from "./calls";
import { Captures } from "./captures";
import { Closings } from "./closings";
import { CALL_COST, Costs, TURN_COST, VARARG_COST } from "./costs";
import { Exits } from "./exits";
import {
  arithmetic,
  assignment,
  comparison,
  concatenation,
  index,
  length,
  method,
  truthy,
} from "./expressions";
import { DispatchFlow, StructuredFlow, type Flow } from "./flow";
import { genericLoop, numericLoop, type LoopHead } from "./loops";
import { plainLength, plainOperator } from "./plain";
import { position, Slot } from "./positions";
import { shortcutFor } from "./shortcuts";
import { Site, type Operand } from "./site";
import { Steps, tracePrologue } from "./steps";

const ITEMS_PER_SET_LIST = 50;

/** The source of a JavaScript function expression for `proto`. `link.ts` gives it its scope. */
export function translate(proto: Proto, isTraced = false): string {
  const captures = new Captures(proto);
  const registers = registersOf(proto);
  const parameters = registers.slice(0, proto.parameterCount);
  if (proto.isVararg) parameters.push("...varargs");
  const extras = proto.isVararg ? "varargs.length" : "0";
  const room = roomFor(proto);
  const detour = `tracedCode(this.proto).call(${["this", ...parameters].join(", ")})`;
  return `function (${parameters.join(", ")}) {
    ${isTraced ? "" : `if (tracing.tracer !== undefined) return ${detour};`}
    const depth = ++machine.depth, upvalues = this.upvalues;
    let ${["t", ...registers.slice(proto.parameterCount)].join(", ")};
    frames[depth] = this;
    ${isTraced ? `${tracePrologue(proto, registers, "0")} tracer.enter();` : ""}
    if (((machine.fuel -= ${CALL_COST}) < 0 || depth + ${room} > machine.ceiling) && mustPauseOnEntry(${room}, ${extras})) {
      return pauseOnEntry(this, [${parameters.join(", ")}]);
    }
    
    ${boxAll(captures.boxesEntered(-1, 0))}
    ${bodyOf(proto, captures, [], isTraced)}
  }`;
}

/** Like `translate`, for a function that goes on from a saved frame at one of `entries`. */
export function translateResumption(proto: Proto, entries: Entries, isTraced = false): string {
  const registers = registersOf(proto).map((name, number) => `${name} = saved[${number}]`);
  return `function (frame, t) {
    const depth = machine.depth, upvalues = this.upvalues;
    const saved = frame.registers, varargs = frame.varargs;
    let ${["entry = frame.entry", ...registers].join(", ")};
    ${isTraced ? tracePrologue(proto, registersOf(proto), "this.proto.lines[frame.pc]") : ""}
    ${bodyOf(proto, new Captures(proto), entries, isTraced)}
  }`;
}

function registersOf(proto: Proto): string[] {
  return Array.from({ length: proto.registerCount }, (_, number) => `r${number}`);
}

/** A large frame must start lower on JavaScript's stack, so that a pile of them is no taller. */
function roomFor({ isVararg, registerCount }: Proto): string {
  const share = Math.max(1 - SMALL_FRAME_SLOTS / registerCount, 0);
  return `${Math.floor(share * RESIDENT_FRAMES)}${isVararg ? " + 2 * varargs.length" : ""}`;
}

function bodyOf(proto: Proto, captures: Captures, entries: Entries, isTraced: boolean): string {
  const layOut = (flow: Flow): string | undefined =>
    new Translation(proto, captures, flow, new Steps(proto, isTraced)).body(entries);
  return layOut(new StructuredFlow()) ?? (layOut(new DispatchFlow()) as string);
}

function boxAll(registers: number[]): string {
  return registers.map((register) => `r${register} = new Box(r${register});`).join(" ");
}

/** An instruction's code. One that may be suspended is split where it goes on, with `t`. */
type Statement = string | [start: string, finish: string];

const TESTS = new Set([Op.Equal, Op.Less, Op.LessOrEqual, Op.Test, Op.TestSet]);

class Translation {
  private readonly closings: Closings;
  private readonly costs: Costs;
  private readonly exits: Exits;
  private readonly jumpTargets: ReadonlySet<number>;
  /** The first instruction of each generic `for`, by its IteratorCall. */
  private readonly iteratorEntries = new Map<number, number>();
  /** The instructions that a Jump goes back to. */
  private readonly loopHeads = new Set<number>();
  /** Each position at which a saved frame can go on. */
  private readonly entries: number[] = [];
  /** Registers that hold a table whose constructor is still running. */
  private readonly newTables = new Set<number>();
  /** The register with the open results of the latest call or `...`. */
  private openRegister = 0;

  constructor(
    private readonly proto: Proto,
    private readonly captures: Captures,
    private readonly flow: Flow,
    private readonly steps: Steps,
  ) {
    this.closings = new Closings(proto);
    this.costs = new Costs(proto);
    this.exits = new Exits(proto);
    this.jumpTargets = this.costs.jumpTargets;
    proto.code.forEach(({ opcode, sBx }, pc) => {
      if (opcode === Op.Jump && sBx < 0) this.loopHeads.add(pc + 1 + sBx);
      if (opcode === Op.IteratorLoop) this.iteratorEntries.set(pc - 1, pc + sBx);
    });
  }

  body(wanted: Entries): string | undefined {
    const { code, isVararg } = this.proto;
    const statements = new Array<string>(position(code.length, Slot.Start)).fill("");
    code.forEach((instruction, pc) => {
      if (this.jumpTargets.has(pc)) this.newTables.clear();
      const slots = this.slotsOf(this.siteAt(pc), wanted);
      slots.forEach((text, slot) => (statements[position(pc, slot)] = text));
      statements[position(pc, Slot.End)] =
        boxAll(this.captures.boxesEntered(pc, pc + 1)) + this.closings.between(pc, pc + 1);
      this.trackNewTables(instruction);
    });
    const body = this.flow.assemble(statements, wanted === "all" ? this.entries : wanted);
    const save = `return saveFrame(this, t${isVararg ? ", varargs" : ""});`;
    return body && this.exits.around(body, save);
  }

  private siteAt(pc: number): Site {
    return new Site(this.proto, pc, this.captures, this.exits);
  }

  /** The code for each `Slot` but the last. */
  private slotsOf(site: Site, wanted: Entries): string[] {
    const { pc } = site;
    const { opcode, sBx } = this.proto.code[pc];
    const turn = this.loopHeads.has(pc) ? this.checkpoint(position(pc, Slot.Start), pc, pc) : "";
    const step = this.jumpTargets.has(pc) ? this.steps.at(pc) : this.steps.onReaching(pc);
    const charge = step + turn + this.costs.chargeAt(pc);
    const resumesAt = position(pc, Slot.Finish);

    const loop = this.loopHead(site);
    if (loop) {
      if (loop.finish) this.entries.push(resumesAt);
      const count = this.costs.alwaysEntersInnerLoop(pc)
        ? ""
        : this.checkpoint(position(pc, Slot.Turn), pc + 1 + sBx, pc + 1);
      return [charge + loop.setup, this.steps.at(pc) + count + loop.test, loop.finish ?? ""];
    }
    const statement = this.statement(site);
    if (typeof statement === "string") return [charge + statement];
    this.entries.push(resumesAt);
    const [start, finish] = statement;
    const isCall = opcode === Op.Call || opcode === Op.TailCall;
    const mayGetList = !isCall && (wanted === "all" || wanted.includes(resumesAt));
    return [charge + start, "", mayGetList ? `t = first(t); ${finish}` : finish];
  }

  /** Counts a loop's turn, with the run at `runStart`. It may pause at `pc`, to go on from `entry`. */
  private checkpoint(entry: number, pc: number, runStart: number): string {
    this.entries.push(entry);
    const cost = TURN_COST + this.costs.takeRunAt(runStart);
    const pause = `t = ${entry}; ${this.exits.before(pc)}`;
    return `if ((machine.fuel -= ${cost}) < 0 && mustPauseAt(${pc})) { ${pause} }\n`;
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
    const exitTo = (target: number): string =>
      this.closings.between(pc, target) +
      this.flow.jump(position(pc, Slot.Turn), position(target, Slot.Start));
    if (opcode === Op.ForPrepare) {
      return numericLoop(site, exitTo(bottom + 1), !this.jumpTargets.has(pc));
    }
    if (opcode !== Op.Jump || this.iteratorEntries.get(bottom) !== pc) return undefined;
    const skipFinish = this.flow.jump(position(pc, Slot.Turn), position(pc, Slot.End));
    return genericLoop(this.siteAt(bottom), exitTo(bottom + 2), skipFinish);
  }

  private jump(site: Site, target: number, slot = Slot.Start): string {
    // The compiler sends a jump to a generic loop's first instruction straight on to its last.
    const entry = this.iteratorEntries.get(target);
    const to = entry !== undefined && site.pc < entry ? entry : target;
    const scopes =
      boxAll(this.captures.boxesEntered(site.pc, to)) + this.closings.between(site.pc, to);
    const turn = to <= site.pc ? this.steps.turn : "";
    return `${scopes} ${turn} ${this.flow.jump(position(site.pc, slot), position(to, Slot.Start))}`;
  }

  private nextTurn(site: Site, head: number): string {
    return (
      this.steps.turn + this.flow.jump(position(site.pc, Slot.Start), position(head, Slot.Turn))
    );
  }

  /** Takes the Jump that follows a test when the truth of `value` equals `expected`. */
  private branch(site: Site, value: string, expected: number, slot: Slot, effect = ""): string {
    const jump = this.jump(site, site.pc + 2 + this.proto.code[site.pc + 1].sBx, slot);
    return `if (${expected ? "" : "!"}${truthy(value)}) { ${effect} ${jump} }`;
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

  private statement(site: Site): Statement {
    const { code } = this.proto;
    const { pc } = site;
    const { opcode, A, B, C, Bx, sBx } = code[pc];
    const target = site.register(A);
    const store = `${target} = t;`;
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
        return [index(site, site.upvalue(B), this.key(site, C)), store];
      case Op.GetField:
        return [index(site, site.register(B), this.key(site, C)), store];
      case Op.SetUpvalueField:
        return [assignment(site, site.upvalue(A), site.operand(B), site.operand(C)), ""];
      case Op.SetField:
        return this.setField(site, A, site.operand(B), site.operand(C));
      case Op.NewTable:
        return `${target} = new LuaTable(); ${C > 0 ? `${target}.fields = new Fields();` : ""}`;
      case Op.SetList:
        return this.setList(site);
      case Op.Self: {
        const object = site.register(B);
        return [method(site, object, this.key(site, C)), `r${A + 1} = ${object}; ${store}`];
      }
      case Op.Negate:
        return [arithmetic(site, opcode, site.operand(B), site.operand(B)), store];
      case Op.BitNot:
        return [plainOperator(site, opcode, site.operand(B), site.operand(B)), store];
      case Op.FloorDivide:
      case Op.BitAnd:
      case Op.BitOr:
      case Op.BitXor:
      case Op.ShiftLeft:
      case Op.ShiftRight:
        return [plainOperator(site, opcode, site.operand(B), site.operand(C)), store];
      case Op.Not:
        return `${target} = !${truthy(site.register(B))};`;
      case Op.Length:
        if (this.proto.isPlain) return [plainLength(site, site.register(B)), store];
        return `${target} = ${length(site, site.register(B))};`;
      case Op.Concat:
        return [concatenation(site, B, C), store];
      case Op.Jump:
        return pc > 0 && TESTS.has(code[pc - 1].opcode) ? "" : this.jump(site, pc + 1 + sBx);
      case Op.Equal:
      case Op.Less:
      case Op.LessOrEqual:
        return [
          comparison(site, opcode, site.operand(B), site.operand(C)),
          this.branch(site, "t", A, Slot.Finish),
        ];
      case Op.Test:
        return this.branch(site, target, C, Slot.Start);
      case Op.TestSet: {
        const value = site.register(B);
        return this.branch(site, value, C, Slot.Start, `${target} = ${value};`);
      }
      case Op.Call:
      case Op.TailCall:
        return this.call(site);
      case Op.Return:
        return this.closings.onReturn(pc) + returnValues(this.values(site, A, B - 1));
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
        return [arithmetic(site, opcode, site.operand(B), site.operand(C)), store];
    }
  }

  private call(site: Site): Statement {
    const { pc } = site;
    const { opcode, A, B, C } = this.proto.code[pc];
    const callee = site.register(A);
    const args = this.values(site, A + 1, B - 1);
    const targets = C === 0 ? undefined : site.registers(A, A + C - 1);
    this.openRegister = A;

    const isLastAct = opcode === Op.TailCall && this.closings.onReturn(pc) === "";
    const ordinary = (isLastAct ? tailCall : call)(site, callee, args);
    const finish = targets ? distribute(targets) : `${callee} = t;`;
    const shortcut = shortcutFor(site, callee, args);
    if (!shortcut) return [ordinary, finish];
    const done = this.flow.jump(position(pc, Slot.Start), position(pc, Slot.End));
    const store = assignResults(shortcut.results, targets, callee);
    return [`if (${shortcut.test}) { ${store} ${done} } ${ordinary}`, finish];
  }

  private setField(site: Site, table: number, key: Operand, value: Operand): Statement {
    const isConstructing = this.newTables.has(table) && !localAt(this.proto, table, site.pc);
    return isConstructing && typeof key.known?.value === "string"
      ? `r${table}.fields[${key.code}] = ${value.code};`
      : [assignment(site, site.register(table), key, value), ""];
  }

  private setList(site: Site): string {
    const { A, B, C } = this.proto.code[site.pc];
    const batch = C === 0 ? this.proto.code[site.pc + 1].Ax : C;
    const items = listOf(this.values(site, A + 1, B === 0 ? -1 : B));
    return `r${A}.setList(${(batch - 1) * ITEMS_PER_SET_LIST}, ${items});`;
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
