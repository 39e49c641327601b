import type { Call, Expression, Field, Name, Tree } from "./tree";
import type { Vocabulary } from "./vocabulary";

const MAX_ALIAS_DEPTH = 16;
/** After these, any global may have a value that no assignment shows. */
const MAKES_GLOBALS = /^(?:[gs]etfenv|load|loadstring|compileString)$/;
/** These put nothing into a table that they are given. */
const ONLY_READS = /^(?:i?pairs|next|type|istable|tostring|print|printTable|rawget|assert)$/;

/** A global, or a field of one, that the chip does not define. */
export interface Outside {
  /** Such as `render.drawRect`, however it was reached. */
  path: string;
  /** Where its last part is written. For an alias, that is in its declaration. */
  origin: Name | Field;
}

/** What a chip's files define between them, and so what their other names mean. */
export class Names {
  /** The values that each global is given. */
  readonly globals = new Map<string, (Expression | undefined)[]>();
  /** The keys that it sets in any table, and the words in its strings. */
  private readonly words = new Set<string>();
  /** The paths of its own additions to libraries. */
  private readonly additions = new Set<string>();
  /** The libraries, and `_G`, that may gain members in ways that cannot be followed. */
  private readonly openTables = new Set<string>();

  constructor(
    trees: Tree[],
    readonly vocabulary: Vocabulary,
  ) {
    const assigned = trees
      .flatMap(({ assignments }) => assignments)
      .flatMap(({ targets, values }) =>
        targets.map((target, at) => ({ target, value: values[at] })),
      );
    for (const { target, value } of assigned)
      if (target.kind === "name" && !target.local) this.defineGlobal(target.name, value);
    for (const { target, value } of assigned) this.defineMember(target, value);
    for (const { calls, keys, texts } of trees) {
      for (const word of [...keys, ...texts].join(" ").split(/\W+/)) this.words.add(word);
      for (const call of calls) this.noteEscapes(call);
    }
  }

  /** Sees through `local r = render`, and through a global that is set only once. */
  resolve(expression: Expression | undefined, depth = 0): Outside | undefined {
    if (depth > MAX_ALIAS_DEPTH) return undefined;
    if (expression?.kind === "name") {
      const { local } = expression;
      if (!local) return this.resolveGlobal(expression, depth);
      return local.isReassigned ? undefined : this.resolve(local.value, depth + 1);
    }
    if (expression?.kind !== "field") return undefined;
    const owner = this.resolve(expression.object, depth + 1)?.path;
    if (owner === "_G") return this.resolveGlobal(expression, depth);
    const path = `${owner}.${expression.name}`;
    return owner && !this.additions.has(path) ? { path, origin: expression } : undefined;
  }

  /** The path of what is called, or "" if that is the chip's own or a method. */
  calleeOf({ callee, method }: Call): string {
    return (!method && this.resolve(callee)?.path) || "";
  }

  isOpen(table: string): boolean {
    return this.openTables.has(table);
  }

  /** Whether the name is a key or in a string, from where code could make it a member of anything. */
  mentions(name: string): boolean {
    return this.words.has(name);
  }

  private resolveGlobal(origin: Name | Field, depth: number): Outside | undefined {
    const values = this.globals.get(origin.name);
    if (!values) return { path: origin.name, origin };
    const isAlias = values.length === 1 && !this.vocabulary.terms.has(origin.name);
    return isAlias ? this.resolve(values[0], depth + 1) : undefined;
  }

  private defineGlobal(name: string, value: Expression | undefined): void {
    const values = this.globals.get(name) ?? [];
    values.push(value);
    this.globals.set(name, values);
  }

  private defineMember(target: Expression, value: Expression | undefined): void {
    if (target.kind !== "field" && target.kind !== "index") return;
    const owner = this.resolve(target.object)?.path;
    if (target.kind === "index") return void (owner && this.openTables.add(owner));
    this.words.add(target.name);
    if (owner === "_G") this.defineGlobal(target.name, value);
    else if (owner) this.additions.add(`${owner}.${target.name}`);
  }

  private noteEscapes(call: Call): void {
    const callee = this.calleeOf(call);
    if (MAKES_GLOBALS.test(callee)) this.openTables.add("_G");
    if (ONLY_READS.test(callee)) return;
    for (const argument of call.args) {
      const path = this.resolve(argument)?.path;
      if (path) this.openTables.add(path);
    }
  }
}
