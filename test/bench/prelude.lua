-- Gives the peers what a chip starts with.

unpack = unpack or table.unpack

bit = bit or load([[
  local function signed(x) x = x & 0xffffffff return x > 0x7fffffff and x - 0x7fffffff - 0x7fffffff - 2 or x end
  return {
    band = function(a, b) return a & b end,
    bor = function(a, b) return a | b end,
    bxor = function(a, b) return a ~ b end,
    lshift = function(a, count) return signed(a << count) end,
    rshift = function(a, count) return (a & 0xffffffff) >> count end,
  }]])()

-- As in the game, a Vector is a list of three numbers whose metatable names the parts.
do
  local methods, meta, parts = {}, {}, { x = 1, y = 2, z = 3 }
  local setmetatable, sqrt = setmetatable, math.sqrt
  local function new(x, y, z) return setmetatable({ x, y, z }, meta) end
  function meta.__index(v, key) return methods[key] or rawget(v, parts[key]) end
  function meta.__add(a, b) return new(a[1] + b[1], a[2] + b[2], a[3] + b[3]) end
  function meta.__sub(a, b) return new(a[1] - b[1], a[2] - b[2], a[3] - b[3]) end
  function meta.__mul(a, k) return new(a[1] * k, a[2] * k, a[3] * k) end
  function meta.__div(a, k) return new(a[1] / k, a[2] / k, a[3] / k) end
  function methods.dot(a, b) return a[1] * b[1] + a[2] * b[2] + a[3] * b[3] end
  function methods.getLength(a) return sqrt(a[1] * a[1] + a[2] * a[2] + a[3] * a[3]) end
  function methods.getNormalized(a) return a / a:getLength() end
  function methods.cross(a, b)
    return new(a[2] * b[3] - a[3] * b[2], a[3] * b[1] - a[1] * b[3], a[1] * b[2] - a[2] * b[1])
  end
  Vector = new
end
