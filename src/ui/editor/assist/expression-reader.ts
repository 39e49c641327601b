import type { Entry } from "../../../api/catalogue";
import type { Realm } from "../../../chip/bundle";
import type { Call, Reading } from "./reading";
import { binaryResult, guessMethod, handledIn, resultsOf, unaryResult } from "./results";
import { TokenCursor } from "./token-cursor";
import { contentOf, type Token } from "./tokens";
import { addField, copyOf, fieldOf, findField, type Name, type Value } from "./values";

/** Beyond this, code is passed over, so that the stack cannot overflow. */
const MAX_DEPTH = 200;
const PRIORITIES = new Map(
  ["or", "and", "< > <= >= == ~= !=", "|", "~", "&", "<< >>", "..", "+ -", "* / // %", "^"].flatMap(
    (level, index) => level.split(" ").map((operator) => [operator, index + 1] as const),
  ),
);
const UNARY_PRIORITY = PRIORITIES.get("*");
const IN_WORDS = new Map(Object.entries({ "&&": "and", "||": "or" }));
const UNARY = new Set(["not", "!", "-", "#", "~"]);
const STARTERS = new Set([...UNARY, "(", "{", "...", "function", "nil", "true", "false"]);

/** What an expression gives, and the name that it ends in, which can be assigned to. */
export interface Outcome {
  values: Value[];
  name?: Name;
  /** The role that an assignment gives the name, if it is new. */
  role?: "global" | "field";
}

const valueOf = ({ values }: Outcome): Value => values[0] ?? {};

/** Reads expressions, and notes what they name. Whatever is missing or out of place is let pass. */
export abstract class ExpressionReader {
  protected readonly cursor: TokenCursor;
  private depth = 0;

  constructor(protected readonly reading: Reading) {
    this.cursor = new TokenCursor(reading.text, reading.tokens);
  }

  protected abstract localNamed(label: string): Name | undefined;
  /** What follows the word `function` and any name. */
  protected abstract readFunction(context: { hook?: Entry }): Value;

  protected get realm(): Realm | undefined {
    return this.reading.realms.at(-1)?.realm;
  }

  protected set realm(realm: Realm | undefined) {
    if (realm !== this.realm) this.reading.realms.push({ from: this.cursor.position, realm });
  }

  protected get isAtExpression(): boolean {
    const { kind, text } = this.cursor.next;
    return kind === "name" || kind === "string" || kind === "number" || STARTERS.has(text);
  }

  /** It always takes a token when it gives up. */
  protected deeper<Result>(read: () => Result): Result | undefined {
    if (this.depth > MAX_DEPTH) return void this.cursor.take();
    this.depth++;
    const result = read();
    this.depth--;
    return result;
  }

  protected note({ from, to }: Token, name: Name, isDeclaration = false): Name {
    this.reading.uses.push({ from, to, name, value: name.value, isDeclaration });
    return name;
  }

  protected readValue(limit = 0): Value {
    return valueOf(this.readExpression(limit));
  }

  /** The last expression may give several values. */
  protected readValues(): Value[] {
    const values: Value[] = [];
    for (;;) {
      const outcome = this.readExpression();
      if (!this.cursor.skip(",")) return [...values, ...outcome.values];
      values.push(valueOf(outcome));
    }
  }

  protected readExpression(limit = 0): Outcome {
    return this.deeper(() => this.readOperations(limit)) ?? { values: [] };
  }

  protected readVariable(): Outcome {
    const token = this.cursor.take();
    const name = this.localNamed(token.text) ?? fieldOf(this.reading.program.globals, token.text);
    return { values: [this.note(token, name).value], name, role: "global" };
  }

  /** A `.` or a `:`, and the name after it, which a half-typed one may lack or share with a keyword. */
  protected readMember(holder: Value, mayGuess = false): Outcome {
    const { cursor, reading } = this;
    const separator = cursor.take();
    reading.receivers.set(separator.from, holder);
    const { kind, text, from } = cursor.next;
    const isName = kind === "keyword" ? from === separator.to : kind === "name";
    if (!isName || cursor.isAtLineEnd) return { values: [] };
    const isGuessed = mayGuess && holder.type !== "table" && !findField(holder, text);
    const name = (isGuessed && this.guess(holder, text)) || fieldOf(holder, text);
    return { values: [this.note(cursor.take(), name).value], name, role: "field" };
  }

  private guess(holder: Value, label: string): Name | undefined {
    const { program } = this.reading;
    if (!holder.type) return guessMethod(program, label);
    const [name] = program.api.subtypesOf(holder).flatMap((type) => findField(type, label) ?? []);
    return name && copyOf(name);
  }

  private readOperations(limit: number): Outcome {
    const { cursor } = this;
    let outcome: Outcome = UNARY.has(cursor.next.text)
      ? { values: [unaryResult(cursor.take().text, this.readValue(UNARY_PRIORITY))] }
      : this.readOperand();
    for (;;) {
      const operator = IN_WORDS.get(cursor.next.text) ?? cursor.next.text;
      const priority = PRIORITIES.get(operator) ?? 0;
      if (priority <= limit) return outcome;
      cursor.take();
      const { realm } = this;
      const left = valueOf(outcome);
      if (operator === "and") this.realm = left.ifTrue ?? realm;
      if (operator === "or") this.realm = left.ifFalse ?? realm;
      const right = this.readValue(priority);
      this.realm = realm;
      outcome = { values: [binaryResult(operator, left, right, this.reading.program.api)] };
    }
  }

  private readOperand(): Outcome {
    const { cursor } = this;
    const { kind, text } = cursor.next;
    if (!this.isAtExpression) return { values: [] };
    if (kind === "name") return this.readSuffixes(this.readVariable());
    if (kind === "string") return { values: [this.readString()] };
    if (text === "{") return { values: [this.readTable()] };
    cursor.take();
    if (text === "(") {
      const value = this.readValue();
      cursor.skip(")");
      return this.readSuffixes({ values: [value] });
    }
    if (text === "function") return { values: [this.readFunction({})] };
    if (text === "nil") return { values: [{ isPending: true }] };
    return { values: text === "..." ? [] : [{ type: kind === "number" ? kind : "boolean" }] };
  }

  private readSuffixes(outcome: Outcome): Outcome {
    const { cursor } = this;
    for (let isMethod = false; ;) {
      const { kind, text } = cursor.next;
      if (text === "." || text === ":") {
        outcome = this.readMember(valueOf(outcome), text === ":");
      } else if (cursor.skip("[")) {
        const key = this.readValue().text;
        const holder = valueOf(outcome);
        const name = key === undefined ? undefined : fieldOf(holder, key);
        cursor.skip("]");
        const value =
          name?.value ?? (holder.item && { type: holder.item.type, inherits: holder.item });
        outcome = { values: value ? [value] : [], name, role: "field" };
      } else if (text === "(" || text === "{" || kind === "string") {
        outcome = { values: this.readCall(outcome.name, isMethod) };
      } else {
        return outcome;
      }
      isMethod = text === ":";
    }
  }

  private readCall(callee: Name | undefined, isMethod: boolean): Value[] {
    const { cursor, reading } = this;
    const { from, to, text } = cursor.next;
    const call: Call = { from: from + 1, to, commas: [], args: [], callee, isMethod };
    reading.calls.push(call);
    if (cursor.skip("(")) this.readArguments(call);
    else call.args.push(text === "{" ? this.readTable() : this.readString());
    return resultsOf(call, reading);
  }

  private readArguments(call: Call): void {
    const { cursor, reading } = this;
    for (;;) {
      const hook = handledIn(call, reading.program.api);
      call.args.push(cursor.skip("function") ? this.readFunction({ hook }) : this.readValue());
      if (cursor.next.text !== ",") break;
      call.commas.push(cursor.take().from);
    }
    call.to = cursor.next.from;
    cursor.skip(")");
  }

  private readString(): Value {
    const text = contentOf(this.cursor.take());
    return { ...this.reading.program.api.instanceOf("string"), text };
  }

  private readTable(): Value {
    const { cursor } = this;
    const items: Value[] = [];
    const table: Value = { type: "table", items };
    cursor.take();
    do {
      const { comment } = cursor;
      if (cursor.skip("[")) {
        const label = this.readValue().text;
        cursor.skip("]");
        cursor.skip("=");
        const value = this.readValue();
        if (label) addField(table, { label, role: "field", value, comment });
      } else if (cursor.next.kind === "name" && cursor.afterNext.text === "=") {
        const key = cursor.take();
        cursor.take();
        const value = this.readValue();
        this.note(key, addField(table, { label: key.text, role: "field", value, comment }), true);
      } else if (this.isAtExpression) {
        items.push(this.readValue());
      }
    } while (cursor.skip(",") || cursor.skip(";"));
    cursor.skip("}");
    return table;
  }
}
