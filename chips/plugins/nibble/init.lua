-- Keeps a number of four bits, and says it as "bits 1001". The chip in circuit/ listens for that.

local WIDTH <const> = 4
local MASK <const> = (1 << WIDTH) - 1
local USAGE <const> = "Write /nibble and a number from 0 to 15, or flip BIT, left, right or invert."

local value = 0

local function below(limit, word)
    local number = math.tointeger(tonumber(word or "") or -1)
    return number and number >= 0 and number < limit and number or nil
end

-- Each gives the next value, or nil if it cannot.
local operations = {
    invert = function() return ~value end,
    left = function() return value << 1 | value >> (WIDTH - 1) end,
    right = function() return value >> 1 | value << (WIDTH - 1) end,
    flip = function(word)
        local position = below(WIDTH, word)
        return position and value ~ (1 << position)
    end,
}

local function binary(number)
    local digits = ""
    for position = WIDTH - 1, 0, -1 do digits = digits .. (number >> position & 1) end
    return digits
end

c2.register_command("/nibble", function(ctx)
    local operation = operations[ctx.words[2]]
    local result = operation and operation(ctx.words[3]) or below(MASK + 1, ctx.words[2])
    if not result then return ctx.channel:add_system_message(USAGE) end
    value = result & MASK
    c2.log(c2.LogLevel.Info, "The value is now", value)
    ctx.channel:send_message("bits " .. binary(value))
end)

c2.register_callback(c2.EventType.CompletionRequested, function(event)
    local values = {}
    if event.full_text_content:match("^/nibble %a*$") then
        for name in pairs(operations) do
            if name:sub(1, #event.query) == event.query then values[#values + 1] = name end
        end
    end
    table.sort(values)
    return { values = values, hide_others = #values > 0 }
end)
