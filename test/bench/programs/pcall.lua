-- An event system that protects each handler. One call in 200 fails.
local handlers = {}
for i = 1, 10 do
  handlers[i] = function(event, amount)
    if event.id % 20 == 0 and i == 7 then error({ code = amount }) end
    return (event.id + amount * i) % 97
  end
end
local sum, event = 0, { id = 0 }
for id = 1, 15000 * (REPS or 20) do
  event.id = id
  for i = 1, #handlers do
    local ok, result = pcall(handlers[i], event, i)
    sum = (sum + (ok and result or result.code)) % 1000003
  end
end
print(string.format("%.0f", sum))
