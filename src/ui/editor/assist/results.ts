// What calls and operators give.

import type { Entry } from "../../../api/catalogue";
import type { ApiNames } from "./api-names";
import type { Call, Program, Reading } from "./reading";
import { addField, fieldOf, fieldsOf, findField, type Name, type Value } from "./values";

const METAMETHODS = new Map(
  Object.entries({ "+": "__add", "-": "__sub", "*": "__mul", "/": "__div" }),
);
const COMPARISON = /^(?:[<>]=?|[=~!]=)$/;
const PORT_LISTS = /^wire\.(?:adjust|create)(In|Out)puts$/;

/** The library function that is called, also through a local that holds it. */
export const entryCalledBy = ({ callee }: Call): Entry | undefined => callee?.value.entry;

export function takesHookName(call: Call): boolean {
  return /^hook(?:\.(?:add|remove|run))?$/.test(entryCalledBy(call)?.name ?? "");
}

export function hookNamedIn(call: Call, api: ApiNames): Entry | undefined {
  return takesHookName(call) ? api.hooks.get(call.args[0]?.text?.toLowerCase() ?? "") : undefined;
}

/** What a function would handle, as the next argument of a call. */
export function handledIn(call: Call, api: ApiNames): Entry | undefined {
  const { callee, args, isMethod } = call;
  const param = callee?.value.signature?.params[args.length + (isMethod ? 1 : 0)];
  return hookNamedIn(call, api) ?? api.callbacks.get(param?.type ?? "");
}

/** A method by its name alone. It has a result only if all of that name agree on one. */
export function guessMethod({ api, methods }: Program, label: string): Name | undefined {
  const all = api.methods.get(label) ?? [];
  const signature = all[0]?.value.signature;
  if (methods.has(label) || !signature) return methods.get(label);
  const isAgreed = all.every(
    ({ value }) => value.entry?.support === "none" || value.entry?.returns === signature.returns,
  );
  const returns = isAgreed ? signature.returns : undefined;
  return { label, role: "guess", value: { ...all[0].value, signature: { ...signature, returns } } };
}

export function resultsOf(call: Call, { program, path }: Reading): Value[] {
  const { api } = program;
  const [first = {}, second] = call.args;
  declarePorts(call, program);
  switch (entryCalledBy(call)?.name) {
    case "require":
    case "dofile":
    case "import":
      return [first.text === undefined ? {} : program.require(first.text, path)];
    case "setmetatable":
      first.inherits ??= second && findField(second, "__index")?.value;
      return [first];
    case "assert":
      return call.args;
    case "class":
      return [classDerivedFrom(second)];
    case "vgui.create":
      return [api.instanceOf(first.text ?? "Panel")];
  }
  const { returns, results = [] } = call.callee?.value.signature ?? {};
  return returns?.split(",").map((type) => api.instanceOf(type)) ?? results;
}

/** Its instances are taken to be the class itself, which gathers every `self.field`. */
function classDerivedFrom(parent: Value | undefined): Value {
  const made: Value = { type: "table", inherits: parent };
  made.signature = { params: [], results: [made] };
  const value = { type: "function", signature: made.signature };
  addField(made, { label: "new", role: "field", value });
  return made;
}

function declarePorts(call: Call, { api, globals }: Program): void {
  const declare = (role: "input" | "output", label?: string, type = "any"): void => {
    const ports = fieldOf(fieldOf(globals, "wire").value, "ports").value;
    const value = api.instanceOf(type.toLowerCase().replace("normal", "number"));
    if (label) addField(ports, { label, role, value });
  };
  const name = entryCalledBy(call)?.name ?? "";
  const [first = {}, second = {}] = call.args;
  const side = PORT_LISTS.exec(name)?.[1];
  if (side) {
    for (const [index, { text }] of first.items?.entries() ?? [])
      declare(side === "In" ? "input" : "output", text, second.items?.[index]?.text);
  } else if (name === "wire.adjustPorts") {
    for (const { label, value } of fieldsOf(first)) declare("input", label, value.text);
    for (const { label, value } of fieldsOf(second)) declare("output", label, value.text);
  }
}

export function unaryResult(operator: string, operand: Value): Value {
  if (operator === "#" || operator === "~") return { type: "number" };
  if (operator === "-") return { type: operand.type, inherits: operand.inherits };
  return { type: "boolean", ifTrue: operand.ifFalse, ifFalse: operand.ifTrue };
}

/** `&&` and `||` must be spelt `and` and `or`. */
export function binaryResult(operator: string, left: Value, right: Value, api: ApiNames): Value {
  if (operator === "and" || operator === "or") return logicalResult(operator, left, right);
  if (operator === "..") return api.instanceOf("string");
  if (COMPARISON.test(operator)) return { type: "boolean" };
  const metamethod = METAMETHODS.get(operator) ?? "";
  const handler = findField(left, metamethod) ?? findField(right, metamethod);
  const { returns, results } = handler?.value.signature ?? {};
  if (handler) return results?.[0] ?? api.instanceOf(returns ?? "any");
  return left.type === "number" && right.type === "number" ? { type: "number" } : {};
}

function logicalResult(operator: "and" | "or", left: Value, right: Value): Value {
  const [either, both] =
    operator === "and" ? (["ifTrue", "ifFalse"] as const) : (["ifFalse", "ifTrue"] as const);
  const value = operator === "or" && left.type ? left : right;
  if (!(left.ifTrue ?? left.ifFalse ?? right.ifTrue ?? right.ifFalse)) return value;
  return {
    type: value.type,
    inherits: value,
    [either]: left[either] ?? right[either],
    [both]: left[both] === right[both] ? left[both] : undefined,
  };
}
