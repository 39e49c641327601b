local coins = (tonumber(storage_get()) or 0) + 1
local total = (tonumber(storage_channel_get()) or 0) + 1
storage_put(tostring(coins))
storage_channel_put(tostring(total))

if total % 3 == 0 then return "Jackpot!" end
return coins
