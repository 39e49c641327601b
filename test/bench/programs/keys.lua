-- A voxel game's bookkeeping: cells under "x,y" keys, word counts and a table of commands.
local words = {}
for i = 1, 300 do words[i] = "word" .. (i * i) % 211 end
local commands = {
  add = function(a, b) return a + b end,
  scale = function(a, b) return a * 3 + b end,
  keep = function(a) return a end,
}
local names = { "add", "scale", "keep" }
local sum = 0
for rep = 1, 6 * (REPS or 20) do
  local cells = {}
  for x = 1, 40 do
    for y = 1, 40 do cells[x .. "," .. y] = (x * y + rep) % 5 end
  end
  for x = 1, 40 do
    for y = 1, 40 do sum = sum + (cells[(x + 1) .. "," .. y] or 0) end
  end
  local counts = {}
  for round = 1, 60 do
    for i = 1, #words do
      local word = words[i]
      counts[word] = (counts[word] or 0) + 1
      sum = commands[names[i % 3 + 1]](sum, counts[word]) % 1000003
    end
  end
end
print(string.format("%.0f", sum))
