spec("pairs gives a list in order, and every key once", function()
  local keys = {}
  for key in pairs({ "a", "b", "c" }) do keys[#keys + 1] = key end
  same(table.concat(keys), "123")

  local mixed, count = { 1, 2, x = 1, [0] = 1, [1.5] = 1, [true] = 1, ["1"] = 1 }, 0
  for _ in pairs(mixed) do count = count + 1 end
  same(count, 7)
end)

spec("JavaScript's special names are ordinary keys", function()
  local t = {}
  same(list(t.__proto__, t.constructor, t.toString, t.length), "nil nil nil nil")
  t.__proto__, t.constructor = 1, 2
  same(t.__proto__ + t.constructor + ({ __proto__ = 4 }).__proto__, 7)
end)

spec("keys may be removed during a traversal", function()
  local t, visited = { 1, 2, 3, a = 1, b = 2 }, 0
  local key = next(t)
  while key ~= nil do
    t[key], visited = nil, visited + 1
    key = next(t, key)
  end
  same(list(visited, next(t)), "5 nil")
end)

spec("length follows filling in any order", function()
  local t = {}
  for i = 100, 1, -1 do t[i] = i end
  same(#t, 100)
  t[100] = nil
  same(#t, 99)
end)

spec("insert, remove, concat, move and unpack", function()
  local t = { "b" }
  table.insert(t, "c")
  table.insert(t, 1, "a")
  same(table.concat(t, ","), "a,b,c")
  same(table.remove(t, 1) .. table.remove(t) .. #t, "ac1")
  same(select("#", table.remove({})), 0)
  same(table.concat(table.move({ 1, 2, 3 }, 1, 3, 2)), "1123")
  same(list(unpack({ 1, nil, 3 }, 1, 4)), "1 nil 3 nil")
  same(table.maxn({ [7] = 1 }), 7)
end)

spec("sort places equal items as LuaJIT does", function()
  local words = { "bb", "a", "cc", "d", "ee", "f", "gg", "h" }
  table.sort(words, function(a, b) return #a < #b end)
  same(table.concat(words, " "), "h f d a cc gg ee bb")
  fails(function() table.sort({ 1, 2, 3, 4, 5 }, function() return true end) end, "invalid order function for sorting")
end)

spec("metamethods", function()
  local meta = {
    __add = function(a, b) return "add" end,
    __concat = function(a, b) return type(a) .. type(b) end,
    __unm = function() return "unm" end,
    __call = function(self, a) return a, self.n end,
    __eq = function(a, b) return a.n == b.n end,
    __lt = function(a, b) return a.n < b.n end,
    __len = function() return 99 end,
    __tostring = function() return "object" end,
  }
  local one, two = setmetatable({ n = 1 }, meta), setmetatable({ n = 2 }, meta)
  same(list(1 + one, "x" .. one, -one, one(5)), "add stringtable unm 5 1")
  same(list(one == setmetatable({ n = 1 }, meta), one == { n = 1 }, one < two, one >= two), "true false true false")
  same(#one .. tostring(one), "0object")
end)

spec("__index and __newindex chain, and only see absent keys", function()
  local log = {}
  local base = setmetatable({ a = 1 }, { __index = function(_, key) return key .. "!" end })
  local t = setmetatable({ kept = 1 }, { __index = base, __newindex = log })
  t.kept, t.fresh, t[1] = 2, 3, 4
  same(list(t.a, t.b, t.kept, rawget(t, "fresh"), log.fresh, log[1]), "1 b! 2 nil 3 4")
end)

spec("a long queue keeps its items", function()
  local queue, sum = {}, 0
  for i = 1, 5000 do queue[i], queue[i - 3] = i, nil end
  for key, value in pairs(queue) do sum = sum + key + value end
  same(list(sum, queue[4997], queue[4998]), "29994 nil 4998")
end)
