// Goes through a file as one realm would, and notes what each function does there.

import type { Realm } from "../chip/bundle";
import { hookAddedBy } from "./hooks";
import type { Names } from "./names";
import type { Branch, Call, Expression, Field, Lambda, Local, Name, Statement } from "./tree";
import { derivedFrom, negate, presenceTest, truthOfPath, type Truth } from "./truth";
import { isIn } from "./vocabulary";

const TESTS_ITS_ARGUMENT = /^(?:assert|isfunction|istable|isnumber)$/;
const NEVER_RETURNS = /^(?:error|throw)$/;

/** A "needed" value is called, indexed or calculated with, so nil there stops the chip. */
export type Role = "needed" | "read" | "tested";

export interface Use {
  node: Name | Field | Call;
  role: Role;
  /** False under a condition that might keep this realm out. */
  isSure: boolean;
}

/** The body of a file or a function, without what this realm never enters. */
export interface Routine {
  file: string;
  /** Absent for the file itself. */
  lambda?: Lambda;
  uses: Use[];
  stores: { target: Expression | Local; value?: Expression }[];
}

/** Where the walk stands in one routine. */
interface Position {
  routine: Routine;
  isSure: boolean;
  /** How many ways out have been passed whose conditions were opaque. */
  doubtfulExits: number;
  labelsWanted: Set<string>;
}

/** The file's own routine comes first. */
export function walk(file: string, body: Statement[], realm: Realm, names: Names): Routine[] {
  const walker = new Walker(file, realm, names);
  walker.routine(body);
  return walker.routines;
}

class Walker {
  readonly routines: Routine[] = [];
  private readonly truths = new Map<Expression | undefined, Truth>();
  private at!: Position;

  constructor(
    private readonly file: string,
    private readonly realm: Realm,
    private readonly names: Names,
  ) {}

  routine(body: Statement[], lambda?: Lambda): void {
    const outer = this.at;
    const routine: Routine = { file: this.file, lambda, uses: [], stores: [] };
    this.routines.push(routine);
    this.at = { routine, isSure: true, doubtfulExits: 0, labelsWanted: new Set() };
    this.block(body);
    this.at = outer;
  }

  /** Like `statement`, it tells whether what follows can be reached. */
  private block(body: Statement[]): boolean {
    let goesOn = true;
    for (const statement of body) {
      if (statement.kind === "label") goesOn ||= this.at.labelsWanted.has(statement.label);
      else if (goesOn) goesOn = this.statement(statement);
    }
    return goesOn;
  }

  private statement(statement: Exclude<Statement, { kind: "label" }>): boolean {
    const { stores } = this.at.routine;
    switch (statement.kind) {
      case "call": {
        this.value(statement);
        const callee = this.names.calleeOf(statement);
        const failsAssertion = callee === "assert" && this.truths.get(statement.args[0]) === false;
        return !failsAssertion && !NEVER_RETURNS.test(callee);
      }
      case "local":
        this.values(statement.values);
        for (const target of statement.locals)
          if (target.value) stores.push({ target, value: target.value });
        return true;
      case "assign":
        this.values(statement.values);
        statement.targets.forEach((target, index) => {
          if ("object" in target) this.value(target.object, "needed");
          if ("key" in target) this.value(target.key);
          stores.push({ target, value: statement.values[index] });
        });
        return true;
      case "if":
        return this.branches(statement.branches);
      case "do":
        return this.block(statement.body);
      case "loop": {
        const { header, condition, body } = statement;
        const truth = condition
          ? this.value(condition, "tested")
          : derivedFrom(this.values(header));
        if (truth !== false) this.under(truth, () => this.block(body));
        return true;
      }
      case "repeat":
        if (this.block(statement.body)) this.value(statement.condition, "tested");
        return true;
      case "return":
        this.values(statement.values);
        return false;
      case "jump":
        if (statement.label) this.at.labelsWanted.add(statement.label);
        return false;
    }
  }

  private branches(branches: Branch[]): boolean {
    let goesOn = false;
    let earlier: Truth = "either";
    for (const { condition, body } of branches) {
      const truth: Truth = !condition || this.under(earlier, () => this.value(condition, "tested"));
      if (truth === false) continue;
      earlier = derivedFrom([earlier, truth]);
      if (this.under(earlier, () => this.block(body))) goesOn = true;
      else if (earlier === "opaque") this.at.doubtfulExits++;
      if (truth === true) return goesOn;
    }
    return true;
  }

  /** Walks code that runs only if a condition holds. */
  private under<Result>(condition: Truth, walkIt: () => Result): Result {
    const { isSure } = this.at;
    this.at.isSure &&= condition !== "opaque";
    const result = walkIt();
    this.at.isSure = isSure;
    return result;
  }

  private values(expressions: Expression[], role?: Role): Truth[] {
    return expressions.map((expression) => this.value(expression, role));
  }

  private value(expression: Expression, role: Role = "read"): Truth {
    const truth = this.evaluate(expression, role);
    this.truths.set(expression, truth);
    return truth;
  }

  private evaluate(expression: Expression, role: Role): Truth {
    switch (expression.kind) {
      case "name":
      case "field":
        return this.variable(expression, role);
      case "index":
        this.value(expression.object, "needed");
        this.value(expression.key);
        return "opaque";
      case "call":
        return this.call(expression);
      case "function":
        this.routine(expression.body, expression);
        return "either";
      case "table":
        this.values(expression.parts);
        return "opaque";
      case "unary":
        if (expression.operator === "not") return negate(this.value(expression.operand, "tested"));
        return derivedFrom([this.value(expression.operand, "needed")]);
      case "binary":
        return this.operation(expression.operator, expression.left, expression.right, role);
      default:
        return "either";
    }
  }

  private variable(node: Name | Field, role: Role): Truth {
    const { names } = this;
    const path = names.resolve(node)?.path;
    // A known member answers for its library too.
    if (node.kind === "field" && !names.vocabulary.terms.has(path ?? ""))
      this.value(node.object, "needed");
    if (path) {
      this.note(node, role);
      return truthOfPath(path, this.realm, names);
    }
    const local = node.kind === "name" ? node.local : undefined;
    return local && !local.isReassigned ? (this.truths.get(local.value) ?? "opaque") : "opaque";
  }

  private call(call: Call): Truth {
    const { names } = this;
    const callee = names.calleeOf(call);
    const target = this.value(call.callee, "needed");
    this.note(call, "needed");
    if (TESTS_ITS_ARGUMENT.test(callee)) return this.values(call.args, "tested").at(0) ?? "either";
    const hook = hookAddedBy(call, names)?.hook;
    const isNeverRaised = hook && !isIn(hook, this.realm);
    const args = isNeverRaised ? call.args.filter(({ kind }) => kind !== "function") : call.args;
    const truth = derivedFrom([target, ...this.values(args)]);
    return callee || call.method ? truth : "opaque";
  }

  private operation(operator: string, left: Expression, right: Expression, role: Role): Truth {
    if (operator === "and" || operator === "or") return this.logic(operator, left, right, role);
    if (operator !== "==" && operator !== "~=") {
      this.values([left, right], "needed");
      return "either";
    }
    const test = presenceTest(left, right, this.names) ?? presenceTest(right, left, this.names);
    if (!test) return derivedFrom(this.values([left, right]));
    const truth = this.value(test.subject, "tested");
    return test.isPositive === (operator === "==") ? truth : negate(truth);
  }

  private logic(operator: string, left: Expression, right: Expression, role: Role): Truth {
    const decisive = operator === "or";
    const first = this.value(left, "tested");
    if (first === decisive) return decisive;
    // `SERVER and a or b` is meant as a choice, so the server does not get to b.
    const isChoice = decisive && left.kind === "binary" && left.operator === "and";
    if (isChoice && first !== false && this.truths.get(left.left) === true) return "opaque";
    const second = this.under(first, () => this.value(right, role));
    return first === !decisive || second === decisive ? second : derivedFrom([first, second]);
  }

  private note(node: Use["node"], role: Role): void {
    const { routine, isSure, doubtfulExits } = this.at;
    routine.uses.push({ node, role, isSure: isSure && doubtfulExits === 0 });
  }
}
