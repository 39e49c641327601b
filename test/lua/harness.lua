-- What the specs in specs/ are written with. It is plain Lua, so they also run on LuaJIT.

function list(...)
  local parts = {}
  for index = 1, select("#", ...) do parts[index] = tostring((select(index, ...))) end
  return table.concat(parts, " ")
end

function same(actual, expected)
  if actual ~= expected then error(("expected %s, got %s"):format(tostring(expected), tostring(actual)), 2) end
end

function fails(body, ending)
  local ok, message = pcall(body)
  if ok or message:sub(-#ending) ~= ending then
    error(("expected an error ending in %q, got %s"):format(ending, ok and "none" or message), 2)
  end
end

function spec(name, body)
  local ok, message = pcall(body)
  print(name .. "\t" .. (ok and "ok" or tostring(message)))
end
