local function refuses(source, part)
  local chunk, message = load(source, "=c")
  if chunk or not message:find(part, 1, true) then error(("%s gave %s"):format(source, message), 2) end
end

spec("floor division and modulo", function()
  local huge = math.huge
  same(list(7 // 2, -7 // 2, 7 // -2, "7" // "2", 7.5 // 2 == 3), "3 -4 -4 3 true")
  same(list(-7 % 3, 7 % -3, 5.5 % 2, 5.5 % huge, -5.5 % huge, "5.5" % huge, 0 * -1), "2 -2 1.5 5.5 inf 5.5 0")
end)

spec("bit operators work on 64 bits, in constants too", function()
  same(list(1 << 31, 1 << 32, 1 << 63, 1 << 64, 1 << -1, 2 >> -1), "2147483648 4294967296 -9223372036854775808 0 0 4")
  same(list(~0, -1 >> 32, -1 >> 1, 0xff00000000 | 1, 5 ~ 3, 12 & 10), "-1 4294967295 9223372036854775807 1095216660481 6 8")
  same(list(1 | 2 & 4, 1 << 2 + 1, ~5 & 0xff, -2 ^ 2 | 0, 0xffffffffffffffff, 3 & math.maxinteger), "1 8 250 -4 -1 3")
  local half, t = 0.5, {}
  fails(function() return 1.5 | 1 end, "number has no integer representation")
  fails(function() return 1 & half end, "number (upvalue 'half') has no integer representation")
  fails(function() return ~t end, "attempt to perform bitwise operation on a table value (upvalue 't')")
end)

spec("operators have metamethods, which may yield", function()
  local meta = {}
  for name in ("idiv band bor bxor shl shr bnot len"):gmatch("%a+") do
    meta["__" .. name] = function() return coroutine.yield(name) end
  end
  local v = setmetatable({}, meta)
  local run = coroutine.wrap(function() return list(v // 1, 1 & v, v | 1.5, v ~ v, v << 1, "a" >> v, ~v, #v) end)
  local answer = run()
  for _ = 1, 8 do answer = run(answer:upper()) end
  same(answer, "IDIV BAND BOR BXOR SHL SHR BNOT LEN")
end)

spec("goto is a keyword, and continue a name", function()
  local continue = ""
  for i = 1, 4 do
    if i % 2 == 0 then goto continue end
    continue = continue .. i
    ::continue::
  end
  same(continue, "13")
  refuses("local goto = 1", "<name> expected near 'goto'")
  refuses("goto nowhere", "no visible label 'nowhere'")
  refuses("break", "break outside loop at line 1")
end)

spec("GLua is refused", function()
  for _, source in ipairs({ "a = b != c", "a = !b", "a = b && c", "a = b || c", "/* a */", "// a", "while a do continue end", "a = 0b1" }) do
    refuses(source, "c:1:")
  end
  refuses("a = b | f 1", "unexpected symbol near '1'")
  refuses("if a then", "'end' expected near <eof>")
end)

spec("escapes go up to 2^31", function()
  same("\u{41}\u{e9}\u{d800}\u{7fffffff}", "A\xc3\xa9\xed\xa0\x80\xfd\xbf\xbf\xbf\xbf\xbf")
  refuses([[a = "\u{80000000}"]], "c:1:")
end)

spec("const", function()
  local a <const>, b, c <const> = 1, 2, {}
  b, c.x = 5, a < 2
  same(list(a, b, c.x), "1 5 true")
  assert(load("local x <const> = 1 do local x = 2 x = 3 end return { x = 4 }, function(x) x = 5 end"))
  refuses("local x <const> = 1\nx = 2", "c:2: attempt to assign to const variable 'x'")
  refuses("local x <close> = nil return function() return function() x = 2 end end", "const variable 'x'")
  refuses("local x <static> = 1", "unknown attribute 'static'")
  refuses("local x <close>, y <close>", "multiple to-be-closed variables in local list")
end)

spec("_ENV", function()
  local function within(_ENV) x = y + 1 return function() return x end end
  local box = { y = 1 }
  same(list(within(box)(), box.x, x, _ENV == _G), "2 2 nil true")
  same(load("_ENV = { z = 3 } return (function() return z end)()")(), 3)
end)

spec("errors have Lua 5.4's words", function()
  local t, file = {}, setmetatable({}, { __name = "File" })
  fails(function() return missing.x end, "attempt to index a nil value (global 'missing')")
  fails(function() t:method() end, "attempt to call a nil value (method 'method')")
  fails(function() return #t.list end, "attempt to get length of a nil value (field 'list')")
  fails(function() return file + 1 end, "attempt to perform arithmetic on a File value (upvalue 'file')")
  fails(function() return file < 1 end, "attempt to compare File with number")
  fails(function() for _ = 1, {} do end end, "bad 'for' limit (number expected, got table)")
  fails(function() for _ = 1, 2, 0 do end end, "'for' step is zero")
end)

spec("either operand's metamethod compares", function()
  local yes = function() return 1 end
  local v = setmetatable({}, { __eq = yes, __lt = yes, __le = yes })
  same(list(v == {}, {} == v, v == "a", v < 1, 1 < v, "a" <= v), "true true false true true true")
end)
