// Function bodies that mix control flow, closures, varargs, metamethods, yields and errors.
// They always end: loops are counted, and no function calls itself.

import fc from "fast-check";
import { oneOf, smallInteger, source } from "./literals";

const variable = oneOf("a b c global t.x t[1] t[2]");

const { block } = fc.letrec((tie) => {
  const [value, body] = [tie("value"), tie("block")];
  return {
    value: fc.oneof(
      { maxDepth: 3, depthSize: "large" },
      fc.oneof(variable, variable, smallInteger, oneOf("'7' 0.5 magic")),
      variable,
      source`(${value} ${oneOf("+ - * + - * .. == and or")} ${value})`,
      source`(${value} ${oneOf("< <= > >= ~=")} ${value} and ${value} or ${value})`,
      source`(- ${value})`,
      source`note(${value}, ${value})`,
      source`pause(${value})`,
      source`magic[${value}]`,
      source`magic(${value})`,
      source`select("#", ...)`,
      source`(...)`,
    ),
    statement: fc.oneof(
      { maxDepth: 3, depthSize: "large" },
      source`${variable} = ${value}`,
      source`note(${value})`,
      source`local ${oneOf("a b c")} = ${value}`,
      source`${oneOf("a t.x")}, ${oneOf("b t[1]")} = ${value}, ${value}`,
      source`magic.field = ${value}`,
      source`if ${value} ${oneOf("< == ~=")} ${value} then ${body} else ${body} end`,
      source`if not ${value} then return ${value}, ... end`,
      source`for ${oneOf("a b c")} = ${oneOf("1,2 2,1,-1 1,0 0,1,0.5")} do ${body} end`,
      source`for a, b in ipairs({ 4, 5 }) do ${body} if ${value} == 5 then break end end`,
      source`for c in function(_, n) return n < 2 and pause(n + 1) or nil end, nil, 0 do ${body} end`,
      source`do local n = 0 repeat local last = n > 0 n = n + 1 ${body} until last end`,
      source`do local n = 0 ::again:: do ${body} end n = n + 1 if n < 2 then goto again end end`,
      source`do if ${value} == 1 then goto skip end do ${body} end ::skip:: end`,
      source`later[#later + 1] = function(...) ${variable} = ${value} return a, b, c end`,
      source`note(pcall(function(a, ...) ${body} return ${value} end, ${value}, ${value}))`,
      source`note(coroutine.resume(coroutine.create(function(...) ${body} end), ${value}))`,
    ),
    block: fc
      .array(tie("statement"), { minLength: 1, maxLength: 3 })
      .map((statements) => statements.join("; ")),
  };
});

export const program = source`return trace(${fc.boolean()}, function(note, pause, magic, later, ...) local a, b, c, t = 1, 2, 3, { 4, 5, x = 6 } ${block}; ${block} return a, b, c, t.x, t[1], global end)`;
