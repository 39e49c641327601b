// The engine keeps no syntax tree, so this builds one. The engine still decides what is valid.

import { TokenReader, type Token } from "./tokens";
import type { Branch, Call, Expression, Lambda, Local, Statement, Text, Tree } from "./tree";

const PRECEDENCE = new Map(
  ["or", "and", "< > <= >= ~= ==", "..", "+ -", "* / %", "unary", "^"].flatMap((operators, rank) =>
    operators.split(" ").map((operator) => [operator, rank] as const),
  ),
);
const BLOCK_ENDS = new Set(["end", "else", "elseif", "until", "<eof>"]);
const CONSTANTS = new Set(["nil", "true", "false", "...", "<number>"]);
const AFTER_VARIABLE = new Set(["=", ",", ".", ":", "["]);

/** Throws a Misfit or a LuaSyntaxError for text that the engine refuses. */
export function parse(text: string): Tree {
  return new Parser(new TokenReader(text)).file();
}

class Parser {
  private readonly tree: Tree = {
    body: [],
    assignments: [],
    calls: [],
    locals: [],
    keys: [],
    fields: [],
    texts: [],
  };
  private readonly visible: Local[] = [];

  constructor(private readonly tokens: TokenReader) {}

  file(): Tree {
    return { ...this.tree, body: this.block("<eof>") };
  }

  private block(closer?: string, locals: Local[] = []): Statement[] {
    const body = this.scoped(locals, () => this.statements());
    if (closer) this.tokens.expect(closer);
    return body;
  }

  private scoped<Result>(locals: Local[], read: () => Result): Result {
    const outer = this.visible.length;
    this.declare(locals);
    const result = read();
    this.visible.length = outer;
    return result;
  }

  private declare(locals: Local[]): void {
    this.visible.push(...locals);
    this.tree.locals.push(...locals);
  }

  private statements(): Statement[] {
    const body: Statement[] = [];
    while (!BLOCK_ENDS.has(this.tokens.peek().type))
      if (!this.tokens.accept(";")) body.push(this.statement());
    return body;
  }

  private statement(): Statement {
    const { tokens } = this;
    const { type, value } = tokens.peek();
    const isContinue = value === "continue" && !AFTER_VARIABLE.has(tokens.peek(1).type);
    if (type === "(" || (type === "<name>" && !isContinue)) return this.callOrAssignment();
    if (tokens.accept("break") ?? tokens.accept("<name>")) return { kind: "jump" };
    if (tokens.accept("goto")) return { kind: "jump", label: this.name() };
    if (tokens.accept("do")) return { kind: "do", body: this.block("end") };
    if (tokens.accept("if")) return this.conditional();
    if (tokens.accept("for")) return this.forLoop();
    if (tokens.accept("function")) return this.functionStatement();
    if (tokens.accept("local")) return this.localStatement();
    if (tokens.accept("while")) {
      const condition = this.expressionBefore("do");
      return { kind: "loop", header: [], condition, body: this.block("end") };
    }
    if (tokens.accept("repeat")) {
      return this.scoped([], () => {
        const body = this.statements();
        tokens.expect("until");
        return { kind: "repeat", body, condition: this.expression() };
      });
    }
    if (tokens.accept("return")) {
      const isBare = BLOCK_ENDS.has(tokens.peek().type) || tokens.accept(";");
      return { kind: "return", values: isBare ? [] : this.expressions() };
    }
    tokens.expect("::");
    const label = this.name();
    tokens.expect("::");
    return { kind: "label", label };
  }

  private conditional(): Statement {
    const branches: Branch[] = [];
    do branches.push({ condition: this.expressionBefore("then"), body: this.block() });
    while (this.tokens.accept("elseif"));
    if (this.tokens.accept("else")) branches.push({ body: this.block() });
    this.tokens.expect("end");
    return { kind: "if", branches };
  }

  private forLoop(): Statement {
    const locals = this.tokens.list(() => ({ name: this.name() }));
    if (!this.tokens.accept("=")) this.tokens.expect("in");
    const header = this.expressions();
    this.tokens.expect("do");
    return { kind: "loop", header, body: this.block("end", locals) };
  }

  private functionStatement(): Statement {
    let target = this.variable();
    while (this.tokens.accept(".")) target = this.fieldOf(target);
    const isMethod = this.tokens.accept(":");
    if (isMethod) target = this.fieldOf(target);
    return this.assignment([target], [this.lambda(isMethod ? [{ name: "self" }] : [])]);
  }

  private localStatement(): Statement {
    if (this.tokens.accept("function")) {
      const local: Local = { name: this.name() };
      this.declare([local]);
      local.value = this.lambda();
      return { kind: "local", locals: [local], values: [local.value] };
    }
    const names = this.tokens.list(() => this.name());
    const values = this.tokens.accept("=") ? this.expressions() : [];
    const locals = names.map((name, index) => ({ name, value: values.at(index) }));
    this.declare(locals);
    return { kind: "local", locals, values };
  }

  private callOrAssignment(): Statement {
    const targets = this.tokens.list(() => this.suffixed());
    if (targets.length === 1 && targets[0].kind === "call") return targets[0];
    this.tokens.expect("=");
    return this.assignment(targets, this.expressions());
  }

  private assignment(targets: Expression[], values: Expression[]): Statement {
    for (const target of targets)
      if (target.kind === "name" && target.local) target.local.isReassigned = true;
    const assignment = { kind: "assign", targets, values } as const;
    this.tree.assignments.push(assignment);
    return assignment;
  }

  private expressions(): Expression[] {
    return this.tokens.list(() => this.expression());
  }

  private expressionBefore(closer: string): Expression {
    const expression = this.expression();
    this.tokens.expect(closer);
    return expression;
  }

  /** Takes the operators that bind more tightly than `weaker`. All group to the left here. */
  private expression(weaker = ""): Expression {
    const rank = (operator: string): number => PRECEDENCE.get(operator) ?? -1;
    let left = this.operand();
    while (rank(this.tokens.peek().type) > rank(weaker)) {
      const operator = this.tokens.next().type;
      left = { kind: "binary", operator, left, right: this.expression(operator) };
    }
    return left;
  }

  private operand(): Expression {
    const { tokens } = this;
    const { type } = tokens.peek();
    if (type === "not" || type === "-" || type === "#")
      return { kind: "unary", operator: tokens.next().type, operand: this.expression("unary") };
    if (CONSTANTS.has(type)) return { kind: "constant", spelling: tokens.next().type };
    if (type === "<string>") return this.text(tokens.next());
    if (tokens.accept("{")) return this.table();
    return tokens.accept("function") ? this.lambda() : this.suffixed();
  }

  private suffixed(): Expression {
    const { tokens } = this;
    let object = tokens.accept("(") ? this.expressionBefore(")") : this.variable();
    for (;;) {
      if (tokens.accept(".")) {
        object = this.fieldOf(object);
      } else if (tokens.accept("[")) {
        const key = this.expressionBefore("]");
        object =
          key.kind === "text"
            ? { kind: "field", object, name: key.value, span: key.span }
            : { kind: "index", object, key };
      } else if (tokens.accept(":")) {
        const { value: name, span } = tokens.expect("<name>");
        object = this.call(object, { name, span });
      } else if (["(", "{", "<string>"].includes(tokens.peek().type)) {
        object = this.call(object);
      } else {
        return object;
      }
    }
  }

  private call(callee: Expression, method?: Call["method"]): Call {
    const call: Call = { kind: "call", callee, method, args: this.arguments() };
    this.tree.calls.push(call);
    return call;
  }

  private arguments(): Expression[] {
    const { tokens } = this;
    if (tokens.accept("{")) return [this.table()];
    if (!tokens.accept("(")) return [this.text(tokens.expect("<string>"))];
    const args = tokens.peek().type === ")" ? [] : this.expressions();
    tokens.expect(")");
    return args;
  }

  private table(): Expression {
    const { tokens } = this;
    const parts: Expression[] = [];
    while (tokens.peek().type !== "}") {
      if (tokens.accept("[")) {
        parts.push(this.expressionBefore("]"));
        tokens.expect("=");
      } else if (tokens.peek(1).type === "=") {
        this.tree.keys.push(this.name());
        tokens.next();
      }
      parts.push(this.expression());
      if (!(tokens.accept(",") ?? tokens.accept(";"))) break;
    }
    tokens.expect("}");
    return { kind: "table", parts };
  }

  private lambda(implicit: Local[] = []): Lambda {
    const { tokens } = this;
    tokens.expect("(");
    const parameter = (): Local => ({ name: tokens.accept("...")?.value ?? this.name() });
    const parameters = tokens.peek().type === ")" ? [] : tokens.list(parameter);
    tokens.expect(")");
    return { kind: "function", body: this.block("end", [...implicit, ...parameters]) };
  }

  private text({ value, span }: Token): Text {
    this.tree.texts.push(value);
    const margin = Math.max((span.to - span.from - value.length) >> 1, 0);
    return {
      kind: "text",
      value,
      span: { ...span, from: span.from + margin, to: span.to - margin },
    };
  }

  private variable(): Expression {
    const { value: name, span } = this.tokens.expect("<name>");
    return { kind: "name", name, span, local: this.visible.findLast((one) => one.name === name) };
  }

  private fieldOf(object: Expression): Expression {
    const { value: name, span } = this.tokens.expect("<name>");
    this.tree.fields.push(name);
    return { kind: "field", object, name, span };
  }

  private name(): string {
    return this.tokens.expect("<name>").value;
  }
}
