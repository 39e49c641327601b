local coins = (tonumber(storage_get()) or 0) + 1
storage_put(tostring(coins))

if coins % 3 == 0 then return "Jackpot!" end
return coins
