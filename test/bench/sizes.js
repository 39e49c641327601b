// Start-up, memory, and how both grow with the size of a job.

import { best, inChild, printTable } from "./harness.js";

export async function footprint() {
  const [some, all, again, check] = await best(
    () => inChild("start", "some"),
    () => inChild("start", "all"),
    () => inChild("start", "some", "again"),
    () => inChild("check"),
  );
  printTable("Starting and keeping a chip", {
    "5,000 lines, a tenth of them run (ms)": { measured: 1000 * some.seconds, target: "200" },
    "The same, after an edit (ms)": { measured: 1000 * again.seconds, target: "200" },
    "5,000 lines, all of them run (ms)": { measured: 1000 * all.seconds },
    "Checking 5,000 lines after an edit (ms)": { measured: 1000 * check.seconds },
    "An idle instance (kB)": { measured: inChild("idle") / 1e3, target: "300" },
    "A million numbers in a list (MB)": { measured: inChild("numbers") / 1e6, target: "16" },
  });
}

/** Each job's usual size `N`, and its code. What it builds stays in `Kept`. */
const JOBS = {
  list: [2e5, "Kept = {} for i = 1, N do table.insert(Kept, i) end"],
  "list filled backwards": [1e5, "Kept = {} for i = N, 1, -1 do Kept[i] = i end"],
  "string keys": [5e4, "Kept = {} for i = 1, N do Kept['key' .. i] = i end"],
  records: [5e4, "Kept = {} for i = 1, N do Kept[i] = { x = i, y = i } end"],
  queue: [
    2e5,
    "Kept = {} for i = 1, N do Kept[i] = i if i % 2 == 0 then Kept[i / 2] = nil end end",
  ],
  "emptying a set": [
    2e4,
    `Kept = {} for i = 1, N do Kept[{}] = i end
    for key in pairs(Kept) do Kept[key] = nil end for i = 1, N do Kept[-i] = i end`,
  ],
  sort: [3e4, "Kept = {} for i = 1, N do Kept[i] = (i * 7919) % 10007 end table.sort(Kept)"],
  "concat and gsub": [
    5e4,
    "local t = {} for i = 1, N do t[i] = i end Kept = table.concat(t, ' '):gsub('%d+', '<%0>')",
  ],
  coroutines: [
    1e4,
    `Kept = {} local function body() coroutine.yield() end
    for i = 1, N do Kept[i] = coroutine.wrap(body) Kept[i]() end`,
  ],
  "one long function": [
    2e3,
    `Kept = compileString("local x = 0 " .. ("if x < 9 then x = math.abs(x) end "):rep(N)) Kept()`,
  ],
  "many functions": [
    1e3,
    `Kept = compileString(("do local function f(x) return x + 1 end f(1) end "):rep(N)) Kept()`,
  ],
};

export async function scaling(names) {
  const rows = {};
  for (const [name, [size, code]] of Object.entries(JOBS)) {
    if (names.length > 0 && !names.includes(name)) continue;
    const at = (count) => () => inChild("job", `local N = ${count} ${code}`);
    const [usual, tenfold] = await best(at(size), at(10 * size));
    rows[name] = {
      "usual size": String(size),
      time: tenfold.seconds / usual.seconds,
      memory: tenfold.bytes / usual.bytes,
    };
  }
  printTable("Cost at ten times the usual size, over the cost at that size", rows);
}
