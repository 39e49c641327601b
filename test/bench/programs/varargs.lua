-- Wrappers, packing and several results, as in class and signal libraries.
local function total(...)
  local sum = 0
  for i = 1, select("#", ...) do sum = sum + select(i, ...) end
  return sum
end
local function bounds(...)
  local values = { ... }
  return math.min(unpack(values)), math.max(...), #values
end
local function forward(callback)
  return function(...) return callback(...) end
end
local wrappedTotal, wrappedBounds = forward(total), forward(bounds)
local sum = 0
for i = 1, 20000 * (REPS or 20) do
  local low, high, count = wrappedBounds(i % 7, i % 11, i % 13, 5)
  sum = (sum + wrappedTotal(low, high, count, i % 3)) % 1000003
end
print(string.format("%.0f", sum))
