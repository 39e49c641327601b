-- What generated cases are written with. It is plain Lua, so they also run on LuaJIT.

local function show(value)
  local kind = type(value)
  if kind == "string" then
    return '"' .. value:gsub("[^ -~]", function(byte) return "\\" .. byte:byte() end) .. '"'
  end
  return (kind == "table" or kind == "function" or kind == "thread") and kind or tostring(value)
end

function results(...)
  local parts = {}
  for index = 1, select("#", ...) do parts[index] = show((select(index, ...))) end
  return "(" .. table.concat(parts, " ") .. ")"
end

-- Runs a program and returns all that it was seen to do. With `yields`, it runs in a coroutine,
-- and yields from `pause` and from every metamethod of `magic`. `interrupt`, where it is given,
-- must change nothing that a program can see.
function trace(yields, program)
  local log, later, events = {}, {}, {}
  local function note(...)
    log[#log + 1] = results(...)
    if interrupt then interrupt() end
    return ...
  end
  local function pause(value)
    if yields then coroutine.yield(value) end
    return value
  end
  for event in ("add sub mul unm concat lt le index newindex call"):gmatch("%a+") do
    events["__" .. event] = function(...)
      note(event, ...)
      return pause(#event)
    end
  end
  local function run()
    global = 7
    note(pcall(program, note, pause, setmetatable({}, events), later, 8, nil))
    for _, closure in ipairs(later) do note(pcall(closure, 9)) end
  end

  if yields then
    local thread = coroutine.create(run)
    repeat note(coroutine.resume(thread)) until coroutine.status(thread) == "dead"
  else
    run()
  end
  return table.concat(log)
end

function case(body)
  local ok, outcome = pcall(assert(loadstring(body, "=case")))
  print(ok and outcome or show(outcome))
end
