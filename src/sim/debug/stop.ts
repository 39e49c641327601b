import { chunkNameOf, nameOfChunk } from "../../chip/failure";
import type { Instance } from "../../chip/instance";
import { LuaFunction, LuaTable, utf8Text, type LuaValue, type Proto } from "../../lua";
import { globalsNamedIn, type Binding, type Call } from "../../lua/debug";
import { originOf } from "../chip-host";
import type { Describer } from "./describe";
import type { Scope, Stop, StoppedCall, Variable } from "./protocol";

/** How much of a deeper stack is shown. */
export const MAX_CALLS = 100;
const MAX_VARARGS = 50;
const MAX_NAME_LENGTH = 60;

const globalNames = new WeakMap<Proto, string[]>();

/** The text of the chip's file that a function is written in, if there is one. */
export function sourceOf({ modules }: Instance, { chunkName }: Proto): string | undefined {
  const path = nameOfChunk(chunkName);
  return chunkName === chunkNameOf(path) ? modules.files.get(path)?.text : undefined;
}

export function describeStop(instance: Instance, calls: Call[], describer: Describer): Stop {
  const described = calls.map((call): StoppedCall => {
    const list = (scope: Scope): Variable[] =>
      bindingsOf(call, scope).map(([name, value], index, all) => {
        const isShadowed = all.findLastIndex(([other]) => other === name) > index;
        return Object.assign(describer.variable(utf8Text(name), value), { isShadowed });
      });
    const source = sourceOf(instance, call.proto);
    return {
      name: nameOf(instance, call),
      file: source === undefined ? call.proto.chunkName : nameOfChunk(call.proto.chunkName),
      line: call.line,
      source,
      locals: list("locals"),
      upvalues: list("upvalues"),
      globals: list("globals"),
    };
  });
  describer.openTables();
  return { tick: instance.host.tick, origin: originOf(instance), calls: described };
}

/** The globals are those that the function names, apart from functions and libraries. */
export function bindingsOf(call: Call, scope: Scope): Binding[] {
  const { proto, fn, locals, upvalues, varargs } = call;
  if (scope === "upvalues") return upvalues;
  if (scope === "locals") {
    const extras = varargs.slice(0, MAX_VARARGS);
    return [...locals, ...extras.map((value, index): Binding => [`...${index + 1}`, value])];
  }
  const names = globalNames.get(proto) ?? globalsNamedIn(proto);
  globalNames.set(proto, names);
  return names
    .map((name): Binding => [name, fn.env?.fields[name]])
    .filter(([, value]) => !(value instanceof LuaFunction || isLibrary(value)));
}

function isLibrary(value: LuaValue): boolean {
  if (!(value instanceof LuaTable)) return false;
  for (const name in value.fields) {
    const member = value.fields[name];
    return member instanceof LuaFunction && !member.proto;
  }
  return false;
}

function nameOf({ modules }: Instance, { name, proto, startsCoroutine }: Call): string {
  const { firstLine } = proto;
  if (firstLine === 0) return "main chunk";
  const bytes = modules.nameOf(proto) ?? name;
  const known = bytes && utf8Text(bytes.slice(0, MAX_NAME_LENGTH));
  if (startsCoroutine) return known ? `${known} (coroutine)` : "coroutine";
  return known ?? `function at line ${firstLine}`;
}
