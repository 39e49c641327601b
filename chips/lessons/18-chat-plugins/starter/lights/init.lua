-- Press Ctrl+Enter, and then type /flip in the chat box.

c2.register_command("/flip", function(ctx)
    ctx.channel:send_message("lamp on")
end)
