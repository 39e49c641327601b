spec("errors name the variable", function()
  local t, up = {}, nil
  fails(function() missing() end, "attempt to call global 'missing' (a nil value)")
  fails(function() t.a.b = 1 end, "attempt to index field 'a' (a nil value)")
  fails(function() t:method() end, "attempt to call method 'method' (a nil value)")
  fails(function() return up.x end, "attempt to index upvalue 'up' (a nil value)")
  fails(function(x) return 1 + x end, "attempt to perform arithmetic on local 'x' (a nil value)")
  fails(function() return "a" .. t .. "b" end, "attempt to concatenate upvalue 't' (a table value)")
  fails(function() return #t.list end, "attempt to get length of field 'list' (a nil value)")
  fails(function() return 1 < "2" end, "attempt to compare number with string")
  fails(function() t[nil] = 1 end, "table index is nil")
  fails(function() for _ = 1, {} do end end, "'for' limit must be a number")
end)

spec("bad arguments", function()
  fails(function() math.floor() end, "bad argument #1 to 'floor' (number expected, got no value)")
  fails(function() ("x"):rep({}) end, "bad argument #1 to 'rep' (number expected, got table)")
  fails(function() ipairs(nil) end, "bad argument #1 to 'ipairs' (table expected, got nil)")
end)

spec("error levels and values", function()
  local run = assert(loadstring([[
    local level = ...
    local function blame() error("x", level) end
    blame()]], "=c"))
  same(list(select(2, pcall(run, 0)), select(2, pcall(run, 1)), (select(2, pcall(run, 2)))), "x c:2: x c:3: x")
  local value = {}
  same(select(2, pcall(error, value)), value)
end)

spec("xpcall's handler sees the failed stack", function()
  local function inner() error("boom") end
  local _, trace = xpcall(function() inner() end, debug.traceback)
  assert(trace:find("boom\nstack traceback:", 1, true) and trace:find("in function 'inner'", 1, true))
end)

spec("syntax errors", function()
  local function complaint(source) return (select(2, loadstring(source, "=c"))) end
  same(complaint("x = = 1"), "c:1: unexpected symbol near '='")
  same(complaint("x y"), "c:1: '=' expected near 'y'")
  same(complaint("\nif x then\n"), "c:3: 'end' expected (to close 'if' at line 2) near '<eof>'")
  same(complaint("x = {1 0x10}"), "c:1: '}' expected near '0x10'")
  same(complaint("x = 'a\n'"), "c:1: unfinished string near ''a'")
  same(complaint("x = 3z"), "c:1: malformed number near '3z'")
  same(complaint("break"), "c:1: no loop to break")
  same(complaint("goto nowhere"), "c:1: undefined label 'nowhere'")
  same(complaint("x = 1 & 2"), "c:1: unexpected symbol near '&'")
end)

spec("a missing argument is not a nil one", function()
  fails(function() setmetatable({}) end, "bad argument #2 to 'setmetatable' (nil or table expected)")
  fails(function() select() end, "bad argument #1 to 'select' (number expected, got no value)")
  same(list(pcall(assert, false, nil)), "false nil")
  same(list(pcall(assert, false, nil, 2)), "false 2")
  same(list(pcall(function() next({}, "absent") end)), "false invalid key to 'next'")
end)
