import { GLUA_KEYWORDS } from "../../lua/keywords";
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
  type Outline,
  type Slot,
} from "./outline";

const RESERVED = new Set([...GLUA_KEYWORDS, "self"]);

const isName = (name: string): boolean => isIdentifier(name) && !GLUA_KEYWORDS.has(name);
const keyOf = (name: string): string => (isName(name) ? name : `[${JSON.stringify(name)}]`);
const typeOf = ({ types, isOptional }: Slot): string => types.join("|") + (isOptional ? "?" : "");

/** A definition file for the Lua language server. */
export function lualsDefinitions(host: Host): string {
  return new Writer(host).write();
}

class Writer {
  private readonly outline: Outline;

  constructor(private readonly host: Host) {
    this.outline = outlineOf(host);
  }

  write(): string {
    const { globals, libraries, types, hooks, callbacks } = this.outline;
    const hookNames = hooks.map(({ name, doc }) => `---| ${JSON.stringify(name)} # ${doc}`);
    const blocks = [
      ["---@meta", `-- ${this.host.title}`],
      ...(hooks.length > 0 ? [["---@alias HookName", "---| string", ...hookNames]] : []),
      ...callbacks.map((entry) => [
        ...this.comment(entry),
        `---@alias ${entry.name} ${this.functionType(entry)}`,
      ]),
      ...types.map((type) => this.type(type)),
      ...globals.map((entry) => this.member(entry)),
      ...libraries.flatMap((library) => this.library(library)),
    ];
    return `${blocks.map((lines) => lines.join("\n")).join("\n\n")}\n`;
  }

  /** In a block, as a type may share its name with the function that makes it. */
  private type(type: Outline["types"][number]): string[] {
    const operators = operatorsOf(this.host, type.metamethods).flatMap(({ operator, forms }) =>
      forms.map(({ operand, result }) => {
        const taken = operand ? `(${operand.join("|")})` : "";
        return `---@operator ${operator}${taken}: ${result.join("|")}`;
      }),
    );
    const lines = [
      `---@class ${type.name}${type.parent ? `: ${type.parent}` : ""}`,
      ...type.fields.map((field) => `---@field ${field} number`),
      ...type.properties.map((entry) => this.property(entry)),
      ...(type.hasOpenFields ? ["---@field [any] any"] : []),
      ...operators,
      `local ${type.name} = {}`,
      ...type.methods.flatMap((entry) => ["", ...this.member(entry)]),
    ];
    return ["do", ...lines.map((line) => line && `  ${line}`), "end"];
  }

  private property({ member, type, doc }: Entry): string {
    const { types, isOptional } = slotOf(this.host, type);
    return `---@field ${keyOf(member)}${isOptional ? "?" : ""} ${types.join("|")} # ${doc}`;
  }

  /** The language server's own `string` has the class `stringlib`, and so gains these members. */
  private library({ name, members, call, inner }: Library): string[][] {
    const calls = call
      ? [`---@overload ${this.functionType(call)}`, ...this.hookOverloads(call)]
      : [];
    return [
      [...(call ? this.comment(call) : []), `---@class ${name}lib`, ...calls, `${name} = {}`],
      ...members.map((entry) => this.member(entry)),
      ...inner.flatMap((library) => this.library(library)),
    ];
  }

  private member(entry: Entry): string[] {
    const { name, owner, member, kind } = entry;
    const target = isName(member) ? name : `${owner || "_G"}${keyOf(member)}`;
    if (kind === "constant") return [...this.comment(entry), ...this.constant(entry, target)];

    const params = parametersOf(this.host, entry, RESERVED);
    const names = params.map(({ name, isRest }) => (isRest ? "..." : name));
    const addsHooks = this.host.hookAdders.includes(name);
    const self = kind === "method" ? ["self"] : [];
    return [
      ...this.comment(entry),
      ...params.map(({ types, isOptional }, index) => {
        const type = addsHooks && index === 0 ? "HookName" : types.join("|");
        return `---@param ${names[index]}${isOptional ? "?" : ""} ${type}`;
      }),
      ...resultsOf(this.host, entry).map(
        (slot) => `---@return ${typeOf(slot)}${slot.isRest ? " ..." : ""}`,
      ),
      ...this.hookOverloads(entry),
      isName(member)
        ? `function ${name}(${names.join(", ")}) end`
        : `${target} = function(${[...self, ...names].join(", ")}) end`,
    ];
  }

  private constant({ name, members, type, value }: Entry, target: string): string[] {
    if (members) {
      const lines = Object.entries(members).map(
        ([key, held]) => `  ${keyOf(key)} = ${JSON.stringify(held)},`,
      );
      return [`---@enum ${name}`, `${target} = {`, ...lines, "}"];
    }
    const literal = Number.isFinite(value) ? String(value) : "nil";
    return [`---@type ${typesIn(this.host, type).join("|")}`, `${target} = ${literal}`];
  }

  /** One for each hook, as it is declared and in lower case, which types its handler. */
  private hookOverloads(adder: Entry): string[] {
    if (!this.host.hookAdders.includes(adder.name)) return [];
    const last = adder.params.length - 1;
    return this.outline.hooks
      .filter(({ support }) => support !== "none")
      .flatMap((hook) => {
        const names = [...new Set([hook.name, hook.name.toLowerCase()])];
        const handler = this.functionType({ ...hook, returns: hook.returns && "..." });
        return names.map((name) => {
          const types = { 0: JSON.stringify(name), [last]: handler };
          return `---@overload ${this.functionType(adder, types)}`;
        });
      });
  }

  private functionType(entry: Entry, typeAt: Record<number, string> = {}): string {
    const params = parametersOf(this.host, entry, RESERVED).map(
      ({ name, types, isOptional, isRest }, index) =>
        `${isRest ? "..." : name}${isOptional ? "?" : ""}: ${typeAt[index] ?? types.join("|")}`,
    );
    const results = resultsOf(this.host, entry).map((slot) => (slot.isRest ? "..." : typeOf(slot)));
    return `fun(${params.join(", ")})${results.length > 0 ? `: ${results.join(", ")}` : ""}`;
  }

  private comment(entry: Entry): string[] {
    return paragraphsOn(entry).flatMap((text, index) =>
      index === 0 ? `---${text}` : ["---", `---${text}`],
    );
  }
}
