spec("every number is a double", function()
  same(100000 * 100000, 1e10)
  same(tostring(10 / 2), "5")
  same(tostring(2 ^ 53), "9.007199254741e+15")
  same(tostring(1e14), "1e+14")
  same(tostring(1 / 3), "0.33333333333333")
  same(tostring(0.0001) .. " " .. tostring(0.00001), "0.0001 1e-05")
  same(tostring(1 / 0) .. tostring(-1 / 0), "inf-inf")
  same(0xffffffff + 1, 4294967296)
end)

spec("modulo takes the divisor's sign, and fmod the dividend's", function()
  local a, b = -7, 3
  same(a % b, 2)
  same(-a % -b, -2)
  same(math.fmod(a, b), -1)
  same(5.5 % -a, 5.5)
end)

spec("strings and numbers are coerced", function()
  same("10" + "0x10", 26)
  same(1 .. 2, "12")
  same(tonumber("  1e2  "), 100)
  same(tonumber("1e"), nil)
  same(tonumber(""), nil)
  same(tonumber("zz", 36), 1295)
  same(tonumber("8", 8), nil)
  same(tonumber("0x.8p1"), 1)
end)

spec("math", function()
  same(math.max(1, 5, 3) .. math.min(4, 2, 8), "52")
  same(list(math.modf(-3.5)), "-3 -0.5")
  same(list(math.frexp(48)), "0.75 6")
  same(math.ldexp(0.75, 6), 48)
  same(math.log(8, 2), 3)
  same(math.floor(-0.5) .. math.ceil(0.5), "-11")
  for _ = 1, 200 do
    local roll = math.random(3, 5)
    assert(roll == 3 or roll == 4 or roll == 5)
  end
  math.randomseed(7)
  local first = math.random()
  math.randomseed(7)
  same(math.random(), first)
end)

spec("bit works on signed 32-bit integers", function()
  same(bit.tobit(0xffffffff), -1)
  same(bit.tobit(2.5) .. bit.tobit(3.5), "24")
  same(bit.band(0xff, 0x0f, 0x3c), 12)
  same(bit.bor(1, 2, 4) .. bit.bxor(5, 3), "76")
  same(bit.lshift(1, 31), -2147483648)
  same(bit.rshift(-1, 28) .. bit.arshift(-16, 2), "15-4")
  same(bit.rol(0x80000001, 1) .. " " .. bit.ror(3, 1), "3 -2147483647")
  same(bit.tohex(bit.bswap(0x12345678)), "78563412")
  same(bit.tohex(255, -4), "00FF")
end)

spec("a call by a library function's name gives what any other call does", function()
  local values = { 0, -1, 2.5, -2.5, 31, 2 ^ 31, 2 ^ 32 - 1, 2 ^ 40 + 3, 0 / 0, 1 / 0, "3" }
  for name in ("abs ceil floor sqrt sin cos min max band bxor bor bnot lshift rshift arshift"):gmatch("%a+") do
    local fn = math[name] or bit[name]
    local arguments = name:find("^[mbrl]") and name ~= "bnot" and "a, b" or name == "arshift" and "a, b" or "a"
    local named = loadstring(("local %s, a, b = ... return (%s(%s))"):format(name, name, arguments))
    for _, a in ipairs(values) do
      for _, b in ipairs(values) do same(tostring(named(fn, a, b)), tostring(fn(a, b))) end
    end
    same(named(function() return "mine" end, 1, 2), "mine")
  end
end)
