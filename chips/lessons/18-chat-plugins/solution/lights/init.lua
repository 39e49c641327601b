local isOn = false

c2.register_command("/flip", function(ctx)
    isOn = not isOn
    local word = isOn and "on" or "off"
    ctx.channel:send_message("lamp " .. word)

    local file = io.open("flips.txt", "a+")
    file:write(word, "\n")
    file:close()
end)

c2.register_command("/flips", function(ctx)
    local file = io.open("flips.txt", "a+")
    local count = 0
    for line in file:lines() do count = count + 1 end
    file:close()
    ctx.channel:add_system_message(tostring(count))
end)
