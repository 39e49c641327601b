local function hex(text)
  return (text:gsub(".", function(byte) return ("%02x"):format(byte:byte()) end))
end

local function proxy(items)
  return setmetatable({}, { __index = items, __newindex = items, __len = function() return #items end })
end

spec("only Lua 5.4's names", function()
  same(list(bit, unpack, table.getn, table.maxn, setfenv, _VERSION), "nil nil nil nil nil Lua 5.4")
end)

spec("iteration and length use metamethods", function()
  local seen = ""
  for i, v in ipairs(proxy({ "a", "b" })) do seen = seen .. i .. v end
  for k, v in pairs(setmetatable({}, { __pairs = function() return next, { x = 1 } end })) do seen = seen .. k .. v end
  same(list(seen, #proxy({ 1, 2 }), rawlen(proxy({ 1 })), rawlen("abc")), "1a2bx1 2 0 3")
end)

spec("errors keep their values", function()
  same(select(2, pcall(function() assert(false, 7, "other") end)), 7)
  same(select(2, pcall(load("assert(false, 'why')", "=c"))), "c:1: why")
  same(select(2, pcall(function() error(42) end)), 42)
  fails(function() assert(nil) end, "assertion failed!")
  same(list(select(-2, "a", "b", "c")), "b c")
  same(tostring(setmetatable({}, { __name = "File" })):match("^File: 0x"), "File: 0x")
end)

spec("numbers as text", function()
  same(list(1000000000000000, math.maxinteger, math.mininteger, 1e100, math.ceil(-0.5)), "1000000000000000 9223372036854775807 -9223372036854775808 1e+100 0")
  same(list(tonumber("inf"), tonumber("nan"), tonumber("0b1"), tonumber("1.5", 10), tonumber("0x1", 16), tonumber("z", 36)), "nil nil nil nil nil 35")
end)

spec("math", function()
  same(list(math.type(1), math.type(1.5), math.type("1"), math.tointeger(3.0), math.tointeger(3.5)), "integer float nil 3 nil")
  same(list(math.ult(1, -1), math.ult(-1, 1), math.ult(-2, -1), math.log(1000, 10) == 3, math.atan(0, -1) == math.pi), "true false true true true")
  same(list(math.random(4, 4), math.random(1), math.type(math.random(0))), "4 1 integer")
  fails(function() math.random(2, 1) end, "(interval is empty)")
  fails(function() math.random(1.5) end, "bad argument #1 to 'random' (number has no integer representation)")
  fails(function() math.random(1, 2, 3) end, "wrong number of arguments")
end)

spec("format", function()
  same(("%i %x %d %5.2s|"):format(3, -1, math.maxinteger, "abc"), "3 ffffffffffffffff 9223372036854775807    ab|")
  same(("%q %q %q %q %q %q"):format(1, 0.5, nil, 1 / 0, math.mininteger, "a\0"), [[1 0x1p-1 nil 1e9999 0x8000000000000000 "a\0"]])
  same(("%.0f %.0f %.0f %.2f %.1e %.2g"):format(0.5, 1.5, 2.5, 0.125, 125, 0.375), "0 2 2 0.12 1.2e+02 0.38")
  fails(function() string.format("%d", 1.5) end, "bad argument #2 to 'format' (number has no integer representation)")
  fails(function() string.format("%q", {}) end, "(value has no literal form)")
end)

spec("patterns", function()
  local words = ""
  for word in ("ab cd ef"):gmatch("%a*", 4) do words = words .. word .. "," end
  same(list(words, ("abc d"):gsub("%w*", "x")), "cd,ef, x x 2")
  same(list(("a"):find("", 3), ("a"):match("^", 3), ("a"):find("", 2)), "nil nil 2 1")
  fails(function() ("a"):gsub("a", "%b") end, "invalid use of '%' in replacement string")
end)

spec("table", function()
  local packed = table.pack(1, nil, nil)
  same(list(packed.n, table.unpack(packed, 1, packed.n)), "3 1 nil nil")
  same(list(table.remove({}), table.remove({ 1 }, 2), table.unpack(table.move({ 1, 2, 3 }, 1, 3, 2))), "nil nil 1 1 2 3")
  fails(function() table.insert({}, 2, "x") end, "bad argument #2 to 'insert' (position out of bounds)")
  fails(function() table.remove({ 1 }, 3) end, "(position out of bounds)")
  for _, items in ipairs({ { 3, 1 }, proxy({ 3, 1 }) }) do
    table.insert(items, 2)
    table.insert(items, 1, 4)
    same(table.concat(items), "4312")
    table.sort(items)
    same(list(table.remove(items, 2), table.unpack(items)), "2 1 3 4")
  end
end)

spec("string.pack", function()
  same(hex(string.pack("<i2 >I3 b z s1 c3 f", -2, 0x010203, 65, "a", "bc", "d", 1)), "feff0102034161000262636400003f800000")
  same(hex(string.pack("<!4 b i4 b Xi8", 1, 2, 3)), "010000000200000003000000")
end)

spec("string.unpack", function()
  local template = ">j i16 d s2 z x B"
  same(list(template:unpack(template:pack(-3, -4, 0.1, "ab", "c", 255))), "-3 -4 0.1 ab c 255 41")
  same(list(string.packsize("!b d c3"), string.unpack("B", "abc", -1)), "19 99 4")
  fails(function() string.pack("b", 128) end, "bad argument #2 to 'pack' (integer overflow)")
  fails(function() string.pack("i17", 1) end, "integral size (17) out of limits [1,16]")
  fails(function() string.unpack("s1", "\5a") end, "(data string too short)")
  fails(function() string.packsize("z") end, "(variable-length format)")
end)

spec("utf8", function()
  local text, seen = "a\u{e9}\u{20ac}\u{1f600}", ""
  for at, code in utf8.codes(text) do seen = seen .. at .. "=" .. code .. " " end
  same(seen, "1=97 2=233 4=8364 7=128512 ")
  same(utf8.char(utf8.codepoint(text, 1, -1)), text)
  same(list(utf8.len(text), utf8.len(text, 4), utf8.len(""), select(2, text:gsub(utf8.charpattern, ""))), "4 2 0 4")
  same(list(utf8.offset(text, 3), utf8.offset(text, -1), utf8.offset(text, 0, 5), utf8.offset(text, 5), utf8.offset(text, 6)), "4 7 4 11 nil")
  same(list(utf8.len("\u{d800}"), utf8.len("\u{7fffffff}", 1, -1, true), utf8.len("a\xe0\x80\x80")), "nil 1 nil 2")
  fails(function() utf8.codepoint("\xff") end, "invalid UTF-8 code")
  fails(function() utf8.offset(text, 1, 3) end, "initial position is a continuation byte")
end)

spec("coroutine", function()
  local main, isMain = coroutine.running()
  same(list(type(main), isMain, coroutine.isyieldable()), "thread true false")
  same(list(coroutine.wrap(function()
    return select(2, coroutine.running()), coroutine.isyieldable(), coroutine.status(main)
  end)()), "false true normal")
  local failed = coroutine.create(error)
  coroutine.resume(failed, "oops", 0)
  same(list(coroutine.close(failed)), "false oops")
  fails(function() coroutine.close(main) end, "cannot close a running coroutine")
  fails(coroutine.yield, "attempt to yield from outside a coroutine")
end)
