-- A flock, on the Vector type that chips are given.
local birds = {}
for i = 1, 30 do
  birds[i] = { pos = Vector(i % 7 * 10, i % 5 * 12, i * 3), vel = Vector(1, i % 3 - 1, 0.5) }
end
for frame = 1, 15 * (REPS or 20) do
  for _, bird in ipairs(birds) do
    local pull = Vector(0, 0, 0)
    for _, other in ipairs(birds) do
      local offset = other.pos - bird.pos
      pull = pull + offset / (offset:getLength() + 10)
    end
    local side = bird.vel:cross(pull)
    bird.vel = (bird.vel * 20 + pull + Vector(side.x, side.y, 0) * 0.01):getNormalized()
    bird.pos = bird.pos + bird.vel * (1 + bird.vel:dot(pull) * 0.001)
  end
end
local sum = 0
for _, bird in ipairs(birds) do sum = sum + math.abs(bird.pos.x) + math.abs(bird.pos.z) end
print(string.format("%.0f", sum))
