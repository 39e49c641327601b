-- Press Ctrl+Enter, and then type /hello in the chat box.

c2.register_command("/hello", function(ctx)
    local name = ctx.words[2] or "everyone"
    ctx.channel:send_message("Hello, " .. name .. "!")
end)
