spec("escapes and long strings", function()
  same("\65\x42\u{43}\z
        D", "ABCD")
  same(#"\u{20ac}", 3)
  same([==[
a]]b]==], "a]]b")
end)

spec("slicing", function()
  same(("hello"):sub(2, -2), "ell")
  same(("hello"):sub(-99, 2) .. ("hello"):sub(4, 99) .. ("hello"):sub(3, 2), "helo")
  same(list(("abc"):byte(-2, -1)), "98 99")
  same(("ab"):rep(3, "-"), "ab-ab-ab")
  same(("a\200B"):upper() .. ("a\200B"):lower(), "A\200Ba\200b")
  same(("abc"):reverse(), "cba")
end)

spec("format", function()
  same(("%5d|%-5d|%05d|%+d"):format(1, 2, -3, 4), "    1|2    |-0003|+4")
  same(("%.2f %e %g %g"):format(1.005, 1500, 1e20, 0.5), "1.00 1.500000e+03 1e+20 0.5")
  same(("%x %X %#x %o"):format(255, 255, 255, 8), "ff FF 0xff 10")
  same(("%x"):format(-1), "ffffffffffffffff")
  same(("%5s|%.2s|%c|%%"):format(true, "abc", 65), " true|ab|A|%")
  same(("%q"):format('a"\n\0' .. "1"), '"a\\"\\\n\\0001"')
  same(("%a"):format(1.5), "0x1.8p+0")
  fails(function() string.format("%d", "x") end, "bad argument #2 to 'format' (number expected, got string)")
  fails(function() string.format("%y", 1) end, "invalid option '%y' to 'format'")
end)

spec("patterns", function()
  same(list(("key = value"):match("^(%w+)%s*=%s*(%w+)$")), "key value")
  same(list(("a.b"):find(".", 1, true)), "2 2")
  same(list(("hello"):find("()ll()")), "3 4 3 5")
  same(("f(a(b))c"):match("%b()"), "(a(b))")
  same(("<a><b>"):match("<(.-)>"), "a")
  same(("THE (quick) fox"):gsub("%f[%a]%a+", "x"), "x (x) x")
  same(("say 'hi' \"no"):match("(['\"]).-%1"), "'")
  same(("a-z]"):match("[%a-]+%]"), "a-z]")
  same(("abc"):match("[^a]+"), "bc")
  fails(function() ("a"):find("[a") end, "malformed pattern (missing ']')")
end)

spec("gsub and gmatch", function()
  same(list(("abc"):gsub("", "-")), "-a-b-c- 4")
  same(list(("aaa"):gsub("^a", "b")), "baa 1")
  same(("hi you"):gsub("(%w+) (%w+)", "%2 %1 %0 %%"), "you hi hi you %")
  same(("a b"):gsub("%a", { a = 1 }), "1 b")
  same(("a b c"):gsub("%a", string.upper, 2), "A B c")
  local seen = ""
  for key, value in ("a=1, b=2"):gmatch("(%w)=(%w)") do seen = seen .. value .. key end
  same(seen, "1a2b")
end)

spec("binary strings that look alike stay apart", function()
  local t = { "\6\1", "a", "\1\17", "\17\1" }
  same(list(#t[1], #t[2], t[3]:byte(), t[4]:byte()), "2 1 1 17")
end)

spec("a long needle is found after many near misses", function()
  local needle = ("a"):rep(40) .. "b"
  same(list((("a"):rep(100) .. "b"):find(needle, 1, true)), "61 101")
end)
