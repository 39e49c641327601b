-- Ctrl+Enter says "!luaimport coins.bot.lua" for you.

local coins = 0

return coins + 1
