-- A ray marcher that spreads its picture over frames: long loops and calls inside a coroutine.
local sqrt, abs, min = math.sqrt, math.abs, math.min
local function ball(x, y, z, radius) return sqrt(x * x + y * y + z * z) - radius end
local function scene(x, y, z)
  return min(ball(x, y, z - 5, 1.5), ball(x - 2, y - 1, z - 6, 1), abs(y + 2))
end
local function shade(dx, dy)
  local distance = 0
  for steps = 1, 40 do
    local gap = scene(dx * distance, dy * distance, distance * 0.8)
    if gap < 0.01 then return steps end
    distance = distance + gap
  end
  return 0
end
local sum = 0
local function paint()
  for y = 1, 48 do
    for x = 1, 48 do
      sum = sum + shade(x / 48 - 0.5, y / 48 - 0.5)
      if (x + y * 48) % 100 == 0 then coroutine.yield() end
    end
  end
end
local frame = coroutine.wrap(function()
  for rep = 1, REPS or 20 do paint() end
  coroutine.yield(true)
end)
repeat until frame()
print(string.format("%.0f", sum))
