import type { Entry } from "../catalogue";
import {
  isIdentifier,
  operatorsOf,
  outlineOf,
  paragraphsOn,
  parametersOf,
  resultsOf,
  slotOf,
  typesIn,
  type Host,
  type Library,
  type Operator,
  type Outline,
  type Slot,
} from "./outline";

const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval
  export extends false finally for function if implements import in instanceof interface let new
  null package private protected public return static super switch this throw true try typeof var
  void while with yield`.split(/\s+/),
);

/** TypeScript has no operator overloading, so TypeScriptToLua turns these methods into operators. */
const OPERATORS: Record<Operator, [method: string, type: string]> = {
  add: ["opAdd", "LuaAdditionMethod"],
  sub: ["opSub", "LuaSubtractionMethod"],
  mul: ["opMul", "LuaMultiplicationMethod"],
  div: ["opDiv", "LuaDivisionMethod"],
  mod: ["opMod", "LuaModuloMethod"],
  pow: ["opPow", "LuaPowerMethod"],
  concat: ["opConcat", "LuaConcatMethod"],
  unm: ["opNeg", "LuaNegationMethod"],
  len: ["opLen", "LuaLengthMethod"],
};

/** Any table may be given. What a table that is received holds is for the reader to say. */
const GIVEN = new Map([
  ["nil", "undefined"],
  ["table", "object"],
  ["function", "LuaCallback"],
  ["thread", "LuaThread"],
]);
const RECEIVED = new Map([...GIVEN, ["table", "any"]]);

const PRELUDE = `type LuaCallback = (this: void, ...values: any[]) => any;

interface LuaThread {
  readonly __luaThread: unique symbol;
}`;

const HOOK_TYPES = `/** Any other name is an event of the script's own. */
type HookName = keyof Hooks | Lowercase<keyof Hooks> | (string & {});
type LowerCaseHooks = { [Name in keyof Hooks as Lowercase<Name>]: Hooks[Name] };
type HookHandler<Name extends string> =
  Lowercase<Name> extends keyof LowerCaseHooks ? LowerCaseHooks[Lowercase<Name>] : LuaCallback;`;

type Spellings = ReadonlyMap<string, string>;

const keyOf = (name: string): string =>
  isIdentifier(name) && name !== "new" ? name : JSON.stringify(name);

function union(types: string[], spellings: Spellings, mayBeNil = false): string {
  const spelled = types.map((type) =>
    type.replace(/^[\w.]+/, (name) => spellings.get(name) ?? name),
  );
  return spelled.includes("any")
    ? "any"
    : [...spelled, ...(mayBeNil ? ["undefined"] : [])].join(" | ");
}

function slotType({ types, isOptional, isRest }: Slot, spellings: Spellings): string {
  const type = union(types, spellings, isOptional);
  if (!isRest) return type;
  return type.includes("|") ? `(${type})[]` : `${type}[]`;
}

const block = (head: string, lines: string[], end = "}"): string[] => [
  `${head} {`,
  ...lines.map((line) => `  ${line}`),
  end,
];

/** How a host's own types are written. An enum is the union of its members. */
function ownSpellings({ types, entries, typeNamespace }: Host): [string, string][] {
  const named = [...types, ...entries.filter(({ kind }) => kind === "callback")];
  const prefix = typeNamespace ? `${typeNamespace}.` : "";
  return [
    ...named.map(({ name }): [string, string] => [name, prefix + name]),
    ...entries.flatMap(({ name, members }): [string, string][] =>
      members ? [[name, [...new Set(Object.values(members).map(memberType))].join(" | ")]] : [],
    ),
  ];
}

const memberType = (value: number | string): string =>
  typeof value === "string" ? JSON.stringify(value) : "number";

/** A reserved word gets a "_", and a tag by which TypeScriptToLua takes that off again. */
function globalNamed(name: string): { name: string; tags: string[] } {
  return RESERVED.has(name)
    ? { name: `${name}_`, tags: [`@customName ${name}`] }
    : { name, tags: [] };
}

const interfaceOf = ({ name }: Library): string => `${name.replaceAll(".", "_")}Library`;

/** A declaration file for TypeScriptToLua. */
export function typescriptDefinitions(host: Host): string {
  return new Writer(host).write();
}

class Writer {
  private readonly outline: Outline;
  private readonly given: Spellings;
  private readonly received: Spellings;

  constructor(private readonly host: Host) {
    this.outline = outlineOf(host);
    const own = ownSpellings(host);
    this.given = new Map([...own, ...GIVEN]);
    this.received = new Map([...own, ...RECEIVED]);
  }

  write(): string {
    const { globals, libraries, hooks } = this.outline;
    const handlers = hooks.flatMap((hook) => this.hook(hook));
    const blocks = [
      [
        `// ${this.host.title}`,
        '/// <reference types="@typescript-to-lua/language-extensions" />',
        "/** @noSelfInFile */",
      ],
      [PRELUDE],
      ...(hooks.length > 0 ? [[HOOK_TYPES], block("interface Hooks", handlers)] : []),
      ...this.types(),
      ...globals.map((entry) => this.global(entry)),
      ...libraries.map((library) => [...this.library(library), ...this.libraryValue(library)]),
    ];
    return `${blocks.map((lines) => lines.join("\n")).join("\n\n")}\n`;
  }

  private types(): string[][] {
    const { typeNamespace } = this.host;
    const blocks = [
      ...this.outline.callbacks.map((entry) => this.callback(entry)),
      ...this.outline.types.map((type) => this.type(type)),
    ];
    return typeNamespace ? [block(`declare namespace ${typeNamespace}`, blocks.flat())] : blocks;
  }

  private hook(entry: Entry): string[] {
    const result = entry.returns === undefined ? "void" : "unknown";
    return [...this.comment(entry), `${keyOf(entry.name)}: ${this.handler(entry, result)};`];
  }

  private callback(entry: Entry): string[] {
    return [
      ...this.comment(entry),
      `type ${entry.name} = ${this.handler(entry, this.result(entry))};`,
    ];
  }

  private handler(entry: Entry, result: string): string {
    return `(${["this: void", ...this.parameters(entry, this.received)].join(", ")}) => ${result}`;
  }

  private property(entry: Entry): string[] {
    const { types, isOptional } = slotOf(this.host, entry.type);
    const key = keyOf(entry.member) + (isOptional ? "?" : "");
    return [...this.comment(entry), `${key}: ${union(types, this.received)};`];
  }

  private type(type: Outline["types"][number]): string[] {
    const operators = operatorsOf(this.host, type.metamethods).flatMap(
      ({ operator, entry, forms }) => {
        const [method, generic] = OPERATORS[operator];
        const overloads = forms.map(({ operand, result }) => {
          const taken = operand ? `${union(operand, this.given)}, ` : "";
          return `${generic}<${taken}${union(result, this.received)}>`;
        });
        return [...this.comment(entry), `${method}: ${overloads.join(" & ")};`];
      },
    );
    // A method that hides its parent's must still accept the parent's calls.
    const methods = type.methods.flatMap((entry) => [entry, ...this.hiddenBy(entry, type.parent)]);
    return block(`interface ${type.name}${type.parent ? ` extends ${type.parent}` : ""}`, [
      ...type.fields.map((field) => `${keyOf(field)}: number;`),
      ...type.properties.flatMap((entry) => this.property(entry)),
      ...(type.hasOpenFields ? ["[field: string]: any;"] : []),
      ...operators,
      ...methods.flatMap((entry) => this.member(entry)),
    ]);
  }

  private hiddenBy(entry: Entry, ancestor: string | undefined): Entry[] {
    const type = this.outline.types.find(({ name }) => name === ancestor);
    if (!type) return [];
    const hidden = type.methods.filter(({ member }) => member === entry.member);
    return [...hidden, ...this.hiddenBy(entry, type.parent)];
  }

  private library(library: Library): string[] {
    const { name, members, call, inner } = library;
    return [
      ...inner.flatMap((one) => this.library(one)),
      "/** @noSelf */",
      ...block(`interface ${interfaceOf(library)}`, [
        ...(call ? [...this.comment(call), `${this.signature(call)};`] : []),
        ...members.flatMap((entry) => this.member(entry)),
        ...inner.map(
          (one) => `readonly ${keyOf(one.name.slice(name.length + 1))}: ${interfaceOf(one)};`,
        ),
      ]),
    ];
  }

  private libraryValue(library: Library): string[] {
    const { name, tags } = globalNamed(library.name);
    return [
      ...tags.map((tag) => `/** ${tag} */`),
      `declare const ${name}: ${interfaceOf(library)};`,
    ];
  }

  private global(entry: Entry): string[] {
    const { name, tags } = globalNamed(entry.name);
    const comment = this.comment(entry, tags);
    if (entry.kind === "constant")
      return [...comment, ...this.constant(`declare const ${name}`, entry)];
    return [...comment, `declare function ${name}${this.signature(entry)};`];
  }

  private member(entry: Entry): string[] {
    const key = keyOf(entry.member);
    const lines =
      entry.kind === "constant"
        ? this.constant(`readonly ${key}`, entry)
        : [`${key}${this.signature(entry)};`];
    return [...this.comment(entry), ...lines];
  }

  private constant(head: string, { members, type }: Entry): string[] {
    if (!members) return [`${head}: ${union(typesIn(this.host, type), this.received)};`];
    const lines = Object.entries(members).map(([key, value]) => {
      const remark = typeof value === "number" ? `/** ${value} */ ` : "";
      return `${remark}readonly ${keyOf(key)}: ${memberType(value)};`;
    });
    return block(`${head}:`, lines, "};");
  }

  private signature(entry: Entry): string {
    const params = this.parameters(entry, this.given);
    if (!this.host.hookAdders.includes(entry.name))
      return `(${params.join(", ")}): ${this.result(entry)}`;
    const retyped = (param = "", type: string): string => param.replace(/: .*/, `: ${type}`);
    const typed = [
      retyped(params[0], "Name"),
      ...params.slice(1, -1),
      retyped(params.at(-1), "HookHandler<Name>"),
    ];
    return `<Name extends HookName>(${typed.join(", ")}): ${this.result(entry)}`;
  }

  private parameters(entry: Entry, spellings: Spellings): string[] {
    return parametersOf(this.host, entry, RESERVED).map((param, index, all) => {
      const { name, types, isRest } = param;
      if (isRest) return `...${name}: ${slotType(param, spellings)}`;
      const canBeLeftOut = all.slice(index).every((later) => later.isOptional || later.isRest);
      return canBeLeftOut
        ? `${name}?: ${union(types, spellings)}`
        : `${name}: ${slotType(param, spellings)}`;
    });
  }

  private result(entry: Entry): string {
    const slots = resultsOf(this.host, entry);
    if (slots.length === 0) return "void";
    if (slots.length === 1 && !slots[0].isRest) return slotType(slots[0], this.received);
    const types = slots.map((slot) => (slot.isRest ? "..." : "") + slotType(slot, this.received));
    return `LuaMultiReturn<[${types.join(", ")}]>`;
  }

  private comment(entry: Entry, tags: string[] = []): string[] {
    const paragraphs = [...paragraphsOn(entry), ...tags].map((text) =>
      text.replaceAll("*/", "*\\/"),
    );
    if (paragraphs.length === 1) return [`/** ${paragraphs[0]} */`];
    return ["/**", ...paragraphs.flatMap((text) => [" *", ` * ${text}`]).slice(1), " */"];
  }
}
