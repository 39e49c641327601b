local log

local function opened(name, failure)
  return setmetatable({}, { __close = function(_, cause)
    log = log .. name .. (cause and ":" .. cause or "") .. " "
    if failure then error(failure, 0) end
  end })
end

local function closing(name, expected, body)
  spec(name, function()
    log = ""
    body()
    same(log, expected)
  end)
end

closing("a block's end closes in reverse", "b a c d ", function()
  do
    local a <close> = opened("a")
    local none <close> = nil
    local b <close> = opened("b")
  end
  do
    local c <close> = opened("c")
    for _ in pairs({ 1 }) do end
  end
  do
    local d <close> = opened("d")
    for _ = 1, 2 do end
  end
end)

closing("a declaration may end its block", "a b c ", function()
  if not log:find("x") then local a <close> = opened("a") or false elseif log then return else end
  repeat local b <close>, other = opened("b"), 1 until true
  for i = 1, 2 do
    if i == 1 then goto continue end
    local c <close> = opened("c");
    ::continue::
  end
end)

closing("jumps close", "1 2 3 r r ", function()
  for i = 1, 5 do
    do
      local v <close> = opened(i)
      if i == 1 then goto continue elseif i == 3 then break end
    end
    ::continue::
  end
  repeat local v <close> = opened("r") until #log > 6
end)

closing("a return closes after its call", "call a ", function()
  local function last() log = log .. "call " return 1, 2 end
  local function body() local a <close> = opened("a") return last() end
  same(list(body()), "1 2")
end)

closing("an error closes, and may be replaced", "b:first a:second outer ", function()
  local outer <close> = opened("outer")
  same(list(pcall(function()
    local a <close> = opened("a")
    local b <close> = opened("b", "second")
    error("first", 0)
  end)), "false second")
  fails(function() local v <close> = 1 end, "variable 'v' got a non-closable value")
end)

spec("an error closes every frame of a deep stack", function()
  local count = 0
  local counter = setmetatable({}, { __close = function() count = count + 1 end })
  local function descend(left)
    local v <close> = counter
    return left > 0 and descend(left - 1) or error("bottom", 0)
  end
  same(list(select(2, pcall(descend, 1499)), count), "bottom 1500")
end)

closing("coroutines keep their own", "main held wrapped:oops ", function()
  local thread = coroutine.create(function() local v <close> = opened("held") coroutine.yield() end)
  do
    local v <close> = opened("main")
    coroutine.resume(thread)
  end
  same(list(coroutine.close(thread), coroutine.status(thread)), "true dead")
  fails(coroutine.wrap(function() local v <close> = opened("wrapped") coroutine.yield(error("oops", 0)) end), "oops")
end)

closing("an error after a yield closes", "inner:late outer ", function()
  local run = coroutine.wrap(function()
    local outer <close> = opened("outer")
    pcall(function() local inner <close> = opened("inner") coroutine.yield() error("late", 0) end)
  end)
  run()
  pcall(run)
end)
