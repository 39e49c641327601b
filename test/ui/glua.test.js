import { toggleComment } from "@codemirror/commands";
import { getIndentation, indentRange, indentUnit } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { classHighlighter, highlightCode } from "@lezer/highlight";
import { expect, test } from "vitest";
import { gluaLanguage, plainLuaLanguage } from "../../src/ui/editor/glua";

function styled(code, style, language = gluaLanguage) {
  const found = [];
  const write = (text, classes) => classes === `tok-${style}` && found.push(text);
  highlightCode(code, language.parser.parse(code), classHighlighter, write, () => {});
  return found;
}

const stateOf = (doc) =>
  EditorState.create({ doc, extensions: [gluaLanguage, indentUnit.of("  ")] });

test.each([
  [
    "if !a && b != c || d then continue end",
    "keyword",
    ["if", "!", "&&", "||", "then", "continue", "end"],
  ],
  [
    "a = 1 // b\nc /* d\ne */ f --[=[ ]]\n]=] g",
    "comment",
    ["// b", "/* d", "e */", "--[=[ ]]", "]=]"],
  ],
  ["a = [==[ ]] --\n]==] .. '//\\'' b", "string", ["[==[ ]] --", "]==]", "'//\\''"]],
  ['a = "open\nb = "on\\\nward" c', "string", ['"open', '"on\\', 'ward"']],
  ["--@include a.txt\n-- b", "meta", ["--@include a.txt"]],
  ["x1 = 0xFF + 1e-3 + .5", "number", ["0xFF", "1e-3", ".5"]],
])("%j has the right %ss", (code, style, expected) =>
  expect(styled(code, style)).toEqual(expected),
);

test("indents by one step for each line that opens something", () => {
  const code = `hook.add("think", "end", function()
  for i = 1, 2 do -- if
    if a then continue end
    if b then
      ending = {
        1,
      }
    elseif c then
      repeat
        go()
      until d
    else
      stop()
    end
  end
end)
done()`;
  const state = stateOf(code.replace(/^ +/gm, ""));
  expect(indentRange(state, 0, state.doc.length).apply(state.doc).toString()).toBe(code);
});

test("a bracket that the editor closed does not pull back the body of a function", () => {
  expect(getIndentation(stateOf("go(function()\n)"), "go(function()\n".length)).toBe(2);
});

test("comments a line out, and back in", () => {
  let state = stateOf("go()");
  const toggle = () => toggleComment({ state, dispatch: (change) => (state = change.state) });
  toggle();
  expect(state.doc.toString()).toBe("-- go()");
  toggle();
  expect(state.doc.toString()).toBe("go()");
});

test("plain Lua divides with //, and has none of GLua's words", () => {
  const code = "--@server\nif SERVER then continue = a // b /* c << 1 end";
  const [comment, operator, keyword] = ["comment", "operator", "keyword"].map((style) =>
    styled(code, style, plainLuaLanguage),
  );
  expect(comment).toEqual(["--@server"]);
  expect(operator).toEqual(["=", "//", "/*", "<<"]);
  expect(keyword).toEqual(["if", "then", "end"]);
  expect(styled(code, "variableName", plainLuaLanguage)).toContain("SERVER");
});
