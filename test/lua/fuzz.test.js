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

test("a damaged program translates, or gives a Lua syntax error", { timeout: TIMEOUT }, () => {
  let translated = 0;
  const check = (source, edits) => {
    try {
      translateAll(compile(damage(source, edits), "test"));
      translated++;
    } catch (error) {
      if (!(error instanceof LuaSyntaxError)) throw error;
      expect(error.message).not.toMatch(/too complex|__name|__continue|undefined(?! label)/);
    }
  };
  const edits = fc.array(edit, { minLength: 1, maxLength: 2 });
  fc.assert(fc.property(program, edits, check), settings);
  expect(translated).toBeGreaterThan(settings.numRuns / 100);
});
