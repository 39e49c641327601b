import type { Entry } from "../../../api/catalogue";
import type { Realm } from "../../../chip/bundle";
import { ExpressionReader, type Outcome } from "./expression-reader";
import type { Call, Reading } from "./reading";
import type { Token } from "./tokens";
import { assign, parameter, type Name, type Signature, type Value } from "./values";

const ENDS_BLOCK = new Set(["end", "else", "elseif", "until", ""]);

type Local = Reading["locals"][number];

/** Reads a file's statements into a Reading: its scopes, its definitions and its realms. */
export class FileReader extends ExpressionReader {
  /** The locals that are in scope, with the innermost last. */
  private readonly scope: Local[] = [];
  /** Of the function being read, or of the file. */
  private signature: Signature = { params: [] };

  /** Gives what the file returns. */
  read(realm: Realm | undefined): Value {
    this.realm = realm;
    this.scoped(() => {
      do this.readStatements();
      while (this.cursor.take().text !== "");
    });
    return this.signature.results?.[0] ?? {};
  }

  protected localNamed(label: string): Name | undefined {
    return this.scope.findLast(({ name }) => name.label === label)?.name;
  }

  protected readFunction({ hook, self }: { hook?: Entry; self?: Value }): Value {
    const { cursor, reading, realm, signature: outer } = this;
    const signature: Signature = { params: self ? [parameter("self")] : [] };
    const body: Call = { from: cursor.position, to: Infinity, commas: [], args: [] };
    reading.calls.push(body);
    this.signature = signature;
    this.scoped(() => {
      if (self) this.enter({ label: "self", role: "parameter", value: self });
      if (cursor.skip("(")) this.readParameters(hook);
      this.realm = hook?.realm ?? realm;
      this.readStatements();
    });
    cursor.skip("end");
    body.to = cursor.next.text === "" ? Infinity : cursor.position;
    this.signature = outer;
    this.realm = realm;
    return { type: "function", signature };
  }

  private readParameters(hook: Entry | undefined): void {
    const { cursor, reading } = this;
    const list: Call = { from: cursor.position, to: Infinity, commas: [], args: [], hook };
    reading.calls.push(list);
    for (;;) {
      const type = hook?.params[list.commas.length]?.type ?? "any";
      const { kind, text } = cursor.next;
      if (kind === "name") this.declare(cursor.take(), reading.program.api.instanceOf(type), true);
      if (kind === "name" || cursor.skip("...")) this.signature.params.push(parameter(text, type));
      if (cursor.next.text !== ",") break;
      list.commas.push(cursor.take().from);
    }
    list.to = cursor.next.from;
    cursor.skip(")");
  }

  private scoped<Result>(read: () => Result): Result {
    const { length } = this.scope;
    const result = read();
    for (const local of this.scope.splice(length)) local.to = this.cursor.next.from;
    return result;
  }

  private enter(name: Name): void {
    const local = { name, from: this.cursor.position, to: Infinity };
    this.scope.push(local);
    this.reading.locals.push(local);
  }

  private declare(token: Token, value: Value, isParameter = false): Name {
    const name: Name = { label: token.text, role: isParameter ? "parameter" : "local", value };
    this.enter(name);
    return this.note(token, name, true);
  }

  /** Tells whether the block always leaves early. */
  private readStatements(): boolean {
    let leaves = false;
    while (!ENDS_BLOCK.has(this.cursor.next.text))
      leaves = this.deeper(() => this.readStatement()) || leaves;
    return leaves;
  }

  private readStatement(): boolean {
    const { cursor } = this;
    const { comment } = cursor;
    if (cursor.next.kind === "name" || cursor.next.text === "(") return this.readAction(comment);
    const { text } = cursor.take();
    if (text === "local") this.readLocal(comment);
    else if (text === "function") this.readNamedFunction(comment);
    else if (text === "if") this.readIf();
    else if (text === "return") this.readReturn();
    else if (["do", "while", "for", "repeat"].includes(text)) this.readLoop(text);
    else if (text === "goto" || text === "::") this.readLabel(text);
    return text === "return" || text === "break" || text === "continue";
  }

  /** A call or an assignment. Tells whether it is a call of `error`. */
  private readAction(comment: string | undefined): boolean {
    const { cursor } = this;
    const throws = cursor.next.text === "error" && cursor.afterNext.text === "(";
    const targets: Outcome[] = [];
    do targets.push(this.readExpression());
    while (cursor.skip(","));
    if (!cursor.skip("=")) return throws;
    const values = this.readValues();
    targets.forEach((target, index) => this.define(target, values[index] ?? {}, comment));
    return false;
  }

  private define({ name, role }: Outcome, value: Value, comment: string | undefined): void {
    if (!name) return;
    if (name.role === "unknown" && role) Object.assign(name, { role, comment });
    assign(name, value);
  }

  private readNames(): Token[] {
    const { cursor } = this;
    const names: Token[] = [];
    do {
      if (cursor.next.kind === "name") names.push(cursor.take());
      if (cursor.skip("<") && (cursor.skip("const") || cursor.skip("close"))) cursor.skip(">");
    } while (cursor.skip(","));
    return names;
  }

  private readLocal(comment: string | undefined): void {
    const { cursor } = this;
    const isFunction = cursor.skip("function");
    const tokens = this.readNames();
    const values = cursor.skip("=") ? this.readValues() : undefined;
    const names = tokens.map((token, index) =>
      this.declare(token, values ? (values[index] ?? {}) : { isPending: true }),
    );
    for (const name of names) name.comment = comment;
    if (isFunction) this.define({ values: [], name: names[0] }, this.readFunction({}), comment);
  }

  private readNamedFunction(comment: string | undefined): void {
    const { cursor } = this;
    let target: Outcome = cursor.next.kind === "name" ? this.readVariable() : { values: [] };
    let self: Value | undefined;
    while (cursor.next.text === "." || cursor.next.text === ":") {
      const [holder = {}] = target.values;
      self = cursor.next.text === ":" ? holder : undefined;
      target = this.readMember(holder);
    }
    const { name } = target;
    if (self && name) this.reading.program.methods.set(name.label, name);
    const value = this.readFunction({ self });
    this.define(target, value, comment);
    // A class's `new` passes its arguments on.
    if (name?.label === "initialize" && self?.signature && value.signature)
      self.signature.params = value.signature.params;
  }

  /** What follows runs in the realms of the branches that do not leave. */
  private readIf(): void {
    const { cursor, realm: before } = this;
    const onward = new Set<Realm | undefined>();
    const readBranch = (realm: Realm | undefined): void => {
      this.realm = realm;
      if (!this.scoped(() => this.readStatements())) onward.add(this.realm);
    };
    let remaining = before;
    let isExhausted = false;
    do {
      this.realm = remaining;
      const { ifTrue, ifFalse } = this.readValue();
      cursor.skip("then");
      readBranch(ifTrue ?? remaining);
      isExhausted ||= Boolean(remaining && ifFalse && ifFalse !== remaining);
      remaining = ifFalse ?? remaining;
    } while (cursor.skip("elseif"));
    if (cursor.skip("else")) readBranch(remaining);
    else if (!isExhausted) onward.add(remaining);
    if (cursor.skip("end")) this.realm = before ?? (onward.size === 1 ? [...onward][0] : undefined);
  }

  private readReturn(): void {
    const values = this.readValues();
    if (!this.signature.results?.[0]?.type) this.signature.results = values;
  }

  private readLoop(word: string): void {
    const { cursor, realm } = this;
    this.scoped(() => {
      if (word === "for") this.readLoopVariables();
      if (word === "while") this.readValue();
      if (word === "for" || word === "while") cursor.skip("do");
      this.readStatements();
      if (word === "repeat" && cursor.skip("until")) this.readValue();
    });
    if (word === "repeat" || cursor.skip("end")) this.realm = realm;
  }

  private readLoopVariables(): void {
    const tokens = this.readNames();
    const counts = this.cursor.skip("=");
    if (counts || this.cursor.skip("in")) this.readValues();
    for (const token of tokens) this.declare(token, counts ? { type: "number" } : {});
  }

  private readLabel(opener: string): void {
    const { cursor } = this;
    if (cursor.next.kind === "name" || cursor.next.text === "continue") {
      const token = cursor.take();
      this.note(token, { label: token.text, role: "unknown", value: {} }, true);
    }
    if (opener === "::") cursor.skip("::");
  }
}
