-- An inventory: many small records and one large set, walked with pairs and ipairs.
local items, owners = {}, {}
for i = 1, 500 do
  local item = { weight = i % 17, price = i % 101, rarity = i % 5, charges = i % 3 }
  items["item" .. i] = item
  owners[item] = { i, i % 7, i % 11, i % 13 }
end
local sum = 0
for rep = 1, 160 * (REPS or 20) do
  for name, item in pairs(items) do
    for _, value in pairs(item) do sum = sum + value end
    sum = sum + #name
  end
  for item, list in pairs(owners) do
    for index, value in ipairs(list) do sum = sum + index * value end
    sum = sum + item.weight
  end
  sum = sum % 1000003
end
print(string.format("%.0f", sum))
