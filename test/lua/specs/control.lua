spec("each turn of a loop has its own variables", function()
  local getters, n = {}, 0
  for i = 1, 2 do getters[#getters + 1] = function() i = i + 10 return i end end
  for _, v in ipairs({ 3 }) do getters[#getters + 1] = function() return v end end
  repeat
    local own = n
    getters[#getters + 1] = function() own = own + 1 return own end
    n = n + 1
  until own == 1
  same(list(getters[1](), getters[1](), getters[2](), getters[3](), getters[4](), getters[5]()), "11 21 12 3 1 2")
end)

spec("closures share an assigned variable", function()
  local count = nil or 0
  local function bump() count = count + 1 end
  while count < 3 do bump() end
  local function deep() return function() count = count * 2 end end
  deep()()
  same(count, 6)

  local function replaced(n)
    if n == 0 then return "old" end
    local result = replaced(n - 1)
    return result
  end
  local old = replaced
  replaced = function() return "new" end
  same(old(1), "new")
end)

spec("numeric for", function()
  local seen = {}
  for i = 3, 1, -1 do seen[#seen + 1] = i end
  for i = 0, 1, 0.5 do seen[#seen + 1] = i end
  for i = 1, 0 do seen[#seen + 1] = "never" end
  local down = true
  for i = 2, 1, down and -1 or 1 do seen[#seen + 1] = i end
  same(table.concat(seen, " "), "3 2 1 0 0.5 1 2 1")
end)

spec("goto, also into the middle of a loop", function()
  local trace, n = "", 0
  if n == 0 then goto middle end
  ::top::
  trace = trace .. "t"
  ::middle::
  trace, n = trace .. "m", n + 1
  if n < 3 then goto top end
  same(trace, "mtmtm")
end)

spec("varargs keep their nils", function()
  local function pass(...) return ... end
  local function nothing() end
  same(select("#", pass(nil, nil)) .. select("#", nothing()) .. select("#", (nothing())), "201")
  same(list(pass(1, 2), pass(3, 4)), "1 3 4")
  same(#{ 0, pass(1, 2, 3) }, 4)
  same(select(-1, 1, 2, 3), 3)
end)

spec("tail calls do not grow the stack", function()
  local even, odd
  function even(n) if n == 0 then return true end return odd(n - 1) end
  function odd(n) if n == 0 then return false end return even(n - 1) end
  same(even(1000000), true)
  same(coroutine.wrap(even)(100001), false)
end)

spec("endless recursion is an error that can be caught", function()
  local function dive() return 1 + dive() end
  fails(dive, "stack overflow")
  fails(coroutine.wrap(dive), "stack overflow")
  local function sum(n) return n == 0 and 0 or n + sum(n - 1) end
  same(sum(1500), coroutine.wrap(sum)(1500))
end)

spec("setfenv belongs to the closure, and new closures inherit it", function()
  local function make() return function() return shown end end
  local before = make()
  setfenv(make, { shown = "inner" })
  same(list(before(), make()()), "nil inner")
  local _ENV = { shown = "no effect" }
  same(shown, nil)
end)

spec("coroutines pass values both ways", function()
  local thread = coroutine.create(function(a)
    local b, c = coroutine.yield(a + 1)
    return b + c, coroutine.status(coroutine.running())
  end)
  same(list(coroutine.resume(thread, 1)), "true 2")
  same(list(coroutine.resume(thread, 2, 3)), "true 5 running")
  same(list(coroutine.resume(thread)), "false cannot resume dead coroutine")
end)

spec("yields cross pcall, metamethods and iterators", function()
  local lazy = setmetatable({}, { __index = function(_, key) return coroutine.yield(key) end })
  local step = coroutine.wrap(function()
    local ok, message = pcall(function() error(lazy.first, 0) end)
    for value in coroutine.yield, "second" do return ok, message, value end
  end)
  same(step(), "first")
  same(step("oops"), "second")
  same(list(step("last")), "false oops last")
  fails(coroutine.wrap(function() table.sort({ 1, 2 }, coroutine.yield) end), "attempt to yield across C-call boundary")
end)

spec("a coroutine goes on from any of many yields, inside loops and out", function()
  local seen = {}
  local next = coroutine.wrap(function(...)
    local yield = coroutine.yield
    yield(1) yield(2) yield(3)
    for i = 1, 2 do
      yield(4) yield(5)
      for _, v in pairs({ 6 }) do yield(v) yield(i) end
      yield(select(2, ...))
    end
    return "end"
  end)
  repeat seen[#seen + 1] = next("a", "b") until seen[#seen] == "end"
  same(table.concat(seen), "1234561b4562bend")
end)
