const locals = (count) => Array.from({ length: count }, (_, index) => `v${index}`).join(", ");

/** Ways to recurse for ever. Each calls `deeper()` at every level. */
const RECURSIONS = {
  plain: "deeper() return f() + 1",
  twenty: `deeper() local ${locals(20)} = 1 return f() + v0`,
  wide: `deeper() local ${locals(190)} = 1 return f() + v0`,
  varargs: "deeper() return f(1, 1, 1, 1, 1, 1, 1, 1, 1, 1, ...) + 1",
  pcall: "deeper() error(select(2, pcall(f)), 0)",
  xpcall: "deeper() error(select(2, xpcall(f, tostring)), 0)",
  tail: "deeper() local function g() return f() end return g() + 1",
  index: "deeper() return setmetatable({}, { __index = f }).x + 1",
  concat: "deeper() return (setmetatable({}, { __concat = f }) .. 1) + 1",
  call: "deeper() return setmetatable({}, { __call = f })() + 1",
  gsub: "deeper() string.gsub('a', 'a', f)",
  sort: "deeper() table.sort({ 1, 2 }, f)",
  tostring: "deeper() string.format('%s', setmetatable({}, { __tostring = f }))",
  coroutine: "deeper() coroutine.wrap(f)()",
};

/** A chip that prints how deep each got. */
export const DEPTHS = `local depths, count = {}, 0
local function deeper() count = count + 1 end
${Object.entries(RECURSIONS)
  .map(
    ([name, body]) => `do
  local function f(${name === "varargs" ? "..." : ""}) ${body} end
  count = 0
  local _, message = pcall(f)
  depths[#depths + 1] = "${name}=" .. count .. (message:find("stack overflow$") and "" or message)
end`,
  )
  .join("\n")}
print("depths " .. table.concat(depths, " "))`;
