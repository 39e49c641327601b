// Function bodies that each call the standard library with generated arguments.

import fc from "fast-check";
import { joined, number, oneOf, quote, smallInteger, source } from "./literals";

const subject = joined([..."aab1 ()%.-]^A\n\0\xe9"], 10).map(quote);
const pattern = joined(
  [
    ..."aab1 .*+-?^$()[]%",
    ...["%a", "%d", "%s", "%w", "%W", "%p", "%u", "%c", "%x", "%z", "%.", "%1", "%2"],
    ...["()", "(.)", "(%a+)", "(.-)", "[ab]", "[^a]", "[a-b1]", "[%d-]", "[]]", "%b()", "%f[%w]"],
  ],
  5,
).map(quote);
const replacement = fc.oneof(
  joined(["x", "%0", "%1", "%2", "%%", "%"], 3).map(quote),
  fc.constantFrom("{ a = 1, b = false, [1] = true }", "function(_, second) return second end"),
);

export const patternCall = fc.oneof(
  source`return results(string.find(${subject}, ${pattern}, ${smallInteger}))`,
  source`return results(string.match(${subject}, ${pattern}))`,
  source`return results(string.gsub(${subject}, ${pattern}, ${replacement}))`,
  source`return results(string.gsub(${subject}, ${pattern}, "-", ${smallInteger}))`,
  source`local all = "" for a, b in string.gmatch(${subject}, ${pattern}) do all = all .. results(a, b) end return all`,
);

const width = fc.constantFrom("", "", "1", "6", "24");
const precision = fc.constantFrom("", "", ".", ".0", ".1", ".3", ".14", ".20");
const modifiers = source`${joined([..."-+ #0"], 2)}${width}${precision}`;

export const formatCall = fc.oneof(
  source`return results(string.format("%${modifiers}${oneOf("e E f g G")}", ${number}))`,
  source`return results(string.format("%${modifiers}${oneOf("d i o x X")}", ${fc.integer()}))`,
  source`return results(string.format("%${modifiers}${oneOf("s q")}", ${fc.oneof(subject, number)}))`,
  source`return results(string.format(${joined([..."%%%.5-dsgy "], 5).map(quote)}, 1, "2"))`,
  source`return results(tonumber(${joined([..."0119.eExp-+ f"], 6).map(quote)}))`,
);

const bits = fc.oneof(smallInteger, fc.integer(), oneOf("2^32 2^40+1 0.5 1.5 (-2.5) '7'"));
const list = fc.array(smallInteger, { maxLength: 5 }).map((items) => `{ ${items.join(", ")} }`);
const junk = fc.constantFrom("nil", "true", "{}", "'x'", "'2'", "2");
const junkArguments = fc
  .array(junk, { minLength: 1, maxLength: 3 })
  .map((values) => values.join(", "));

export const libraryCall = fc.oneof(
  source`return results(bit.${oneOf("band bor bxor lshift rshift arshift rol ror")}(${bits}, ${bits}))`,
  source`return results(bit.tohex(${bits}, ${smallInteger}))`,
  source`return results(math.${oneOf("floor ceil abs sqrt modf frexp")}(${number}))`,
  source`return results(math.fmod(${number}, ${number}))`,
  source`return results(string.${oneOf("sub byte")}(${subject}, ${smallInteger}, ${smallInteger}))`,
  source`return results(unpack(${list}, ${smallInteger}, ${smallInteger}))`,
  source`return results(select(${smallInteger}, unpack(${list})))`,
  source`return results(table.concat(${list}, ",", ${smallInteger}, ${smallInteger}))`,
  source`local t = ${list} return results(table.remove(t, ${smallInteger})) .. results(unpack(t))`,
  source`local t = ${list} table.insert(t, ${smallInteger}, "x") return results(unpack(t, -4, 9))`,
  source`local t = ${list} table.sort(t) return results(unpack(t))`,
  source`return results(${oneOf(`
    type tonumber rawget rawequal setmetatable getmetatable select unpack assert
    string.len string.sub string.rep string.byte string.char string.upper string.find string.gsub
    table.insert table.remove table.concat table.sort table.maxn 
    math.floor math.max math.min math.fmod math.ldexp bit.band
    coroutine.status coroutine.resume`)}(${junkArguments}))`,
);
