import fc from "fast-check";
import { expect, test } from "vitest";
import { compile, LuaSyntaxError } from "../../src/lua";
import { oneOf } from "./generated/literals";
import { program } from "./generated/programs";
import { settings, TIMEOUT } from "./generated/settings";
import { translateAll } from "./run-lua";

const insertion = fc.oneof(
  oneOf(`
    continue break return goto do end if then else repeat until function local not and nil
    _ENV a ... .. . : :: ; , = ! != && || // /* */ -- [[ ]] ( ) { } [ ] # ^ % & ~ " \\ 0x 1e 1`),
  fc.constantFrom("", "\n", "continue;", "break;", "goto skip", "goto again", "::skip::"),
  fc.integer({ min: 0, max: 255 }).map((byte) => String.fromCharCode(byte)),
);
const edit = fc.record({ at: fc.nat(), removed: fc.nat(2), insertion });

function damage(source, edits) {
  const words = source.split(" ");
  for (const { at, removed, insertion } of edits) {
    words.splice(at % words.length, removed, insertion);
  }
  return words.join(" ");
}

/** Says how many of the sources were valid. Any other must be refused in the user's own terms. */
function countTranslated(sources, numRuns) {
  let translated = 0;
  const check = (source) => {
    try {
      translateAll(compile(source, "test"));
      translated++;
    } catch (error) {
      if (!(error instanceof LuaSyntaxError)) throw error;
      expect(error.message).not.toMatch(/too complex|__name|__continue|undefined(?! label)/);
    }
  };
  fc.assert(fc.property(sources, check), { ...settings, numRuns });
  return translated;
}

test("a damaged program translates, or gives a Lua syntax error", { timeout: TIMEOUT }, () => {
  const edits = fc.array(edit, { minLength: 1, maxLength: 2 });
  const sources = fc.tuple(program, edits).map((both) => damage(...both));
  expect(countTranslated(sources, settings.numRuns)).toBeGreaterThan(settings.numRuns / 100);
});

test("so does any short run of statements, blocks and debris", { timeout: TIMEOUT }, () => {
  const statements = "a = b or 1;local a;a(...);break;continue;goto x;::x::;return a";
  const blocks = "if a then;while a do;for a = 1, 2 do;for a in b do;repeat;until a;end;else;end";
  const piece = fc.oneof(
    { arbitrary: fc.constantFrom(...`${statements};${blocks}`.split(";")), weight: 9 },
    fc.constantFrom("function a()", "(", "!", "'", "[[", "--", "\n", "0x", "."),
  );
  const sources = fc.array(piece, { minLength: 1, maxLength: 6 }).map((all) => all.join(" "));
  expect(countTranslated(sources, 3 * settings.numRuns)).toBeGreaterThan(settings.numRuns / 10);
});
