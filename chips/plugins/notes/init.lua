local store = require("store")

local function list(channel)
    local names = store.names()
    local text = "Your notes: " .. table.concat(names, ", ")
    channel:add_system_message(#names > 0 and text or "You have no notes. Write /note NAME TEXT.")
end

c2.register_command("/note", function(ctx)
    local name, text = ctx.words[2], table.concat(ctx.words, " ", 3)
    if text == "" then return list(ctx.channel) end
    store.set(name, text)
    ctx.channel:add_system_message("Saved. Say it with /recall " .. name)
end)

c2.register_command("/recall", function(ctx)
    local text = store.get(ctx.words[2])
    if not text then return list(ctx.channel) end
    ctx.channel:send_message(text)
end)

c2.register_command("/forget", function(ctx)
    local name = ctx.words[2]
    if store.get(name) then store.set(name, nil) end
    list(ctx.channel)
end)

c2.register_callback(c2.EventType.CompletionRequested, function(event)
    local command = event.full_text_content:match("^(%S+) ")
    local isOurs = command == "/recall" or command == "/forget"
    local values = {}
    for _, name in ipairs(isOurs and store.names() or {}) do
        if name:sub(1, #event.query) == event.query then values[#values + 1] = name end
    end
    return { values = values, hide_others = isOurs }
end)
