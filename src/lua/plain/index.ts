// Lua 5.4's library: LuaJIT's functions where they behave alike, and this directory's elsewhere.

import type { Native } from "../native";
import { MAX_INTEGER, MIN_INTEGER } from "../runtime/integers";
import { standardLibrary } from "../stdlib";
import { plainBase } from "./base";
import { plainCoroutine } from "./coroutine";
import { plainMath } from "./math";
import { packing } from "./pack";
import { plainString } from "./string";
import { plainTable } from "./table";
import { utf8 } from "./utf8";

const ONLY_IN_LUAJIT =
  /^(?:bit\.|debug\.|unpack$|[gs]etfenv$|table\.(?:getn|maxn)$|math\.(?:atan2|pow|log10|ldexp|frexp|sinh|cosh|tanh)$)/;

function assembleLibrary(): Native[] {
  const shared = standardLibrary.filter(({ name }) => !ONLY_IN_LUAJIT.test(name));
  const own = [
    plainBase,
    plainCoroutine,
    plainMath,
    plainString,
    plainTable,
    packing,
    utf8,
  ].flatMap((declare) => declare());
  return [...new Map([...shared, ...own].map((each) => [each.name, each])).values()];
}

/** It leaves out what reaches outside, such as `print` and `load`. */
export const plainLibrary: readonly Native[] = /* @__PURE__ */ assembleLibrary();

export const plainConstants: readonly { name: string; doc: string; value: number | string }[] = [
  { name: "_VERSION", doc: "The version of Lua that scripts are written for.", value: "Lua 5.4" },
  { name: "math.pi", doc: "Half a turn, in radians.", value: Math.PI },
  { name: "math.huge", doc: "Infinity.", value: Infinity },
  { name: "math.maxinteger", doc: "The largest integer.", value: MAX_INTEGER },
  { name: "math.mininteger", doc: "The smallest integer.", value: MIN_INTEGER },
  {
    name: "utf8.charpattern",
    doc: "A pattern that matches one character of valid UTF-8.",
    value: "[\0-\x7f\xc2-\xfd][\x80-\xbf]*",
  },
];
