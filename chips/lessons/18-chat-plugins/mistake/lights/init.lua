c2.register_command("/flip", function(ctx)
    local isOn = false
    isOn = not isOn
    ctx.channel:send_message(isOn and "lamp on" or "lamp off")
end)
