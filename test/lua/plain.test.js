import { expect, test } from "vitest";
import { runPlain } from "./run-lua";

test("plain Lua has floor division and 64-bit operators", () => {
  expect(runPlain("local x <const> = 7 print(x // 2, 1 << 40, ~0, #'ab')")).toEqual([
    "3\t1099511627776\t-1\t2",
  ]);
});
