// Classes that behave as those of middleclass do. They are written in Lua so that a constructor
// may yield, and so that making an instance is as quick as any other Lua.

import {
  call,
  compile,
  createClosure,
  first,
  LuaTable,
  standardLibrary,
  t,
  type Proto,
} from "../../../lua";
import { api } from "../../core/declare";
import { perChip } from "../../core/state";

const SOURCE = `
local setmetatable, rawget, type = setmetatable, rawget, type

local function checkSelf(self, method)
  if type(self) ~= "table" then
    error("Use 'Class:" .. method .. "', with a colon, and not 'Class." .. method .. "'", 3)
  end
end

-- Instances have their class's members as a metatable. A declared __index comes after those.
local function indexOf(members, fallback)
  if fallback == nil then return members end
  local isFunction = type(fallback) == "function"
  return function(instance, key)
    local member = members[key]
    if member ~= nil then return member end
    if isFunction then return (fallback(instance, key)) end
    return fallback[key]
  end
end

local function nearestDeclared(class, key)
  while class do
    local value = class.__declaredMethods[key]
    if value ~= nil then return value end
    class = rawget(class, "super")
  end
end

-- Every class holds all that it inherits, because Lua does not look further for a metamethod.
local function refresh(class, key)
  local members, value = class.__instanceDict, nearestDeclared(class, key)
  if key == "__index" then value = indexOf(members, value) end
  members[key] = value
  for child in pairs(class.subclasses) do refresh(child, key) end
end

local function declare(class, key, value)
  class.__declaredMethods[key] = value
  refresh(class, key)
end

local function construct(class, ...) return class:new(...) end
local function describe(class) return "class " .. class.name end

local function define(name, parent)
  local members = {}
  local static = setmetatable({}, {
    __index = function(_, key)
      local member = members[key]
      if member == nil and parent then return parent.static[key] end
      return member
    end,
  })
  local class = {
    name = name, super = parent, static = static, subclasses = {},
    __instanceDict = members, __declaredMethods = {},
  }
  if parent then
    for key, member in pairs(parent.__instanceDict) do members[key] = member end
    parent.subclasses[class] = true
  end
  refresh(class, "__index")
  return setmetatable(class, {
    __index = static, __newindex = declare, __call = construct, __tostring = describe,
  })
end

local function descendsFrom(class, ancestor)
  while type(class) == "table" do
    class = rawget(class, "super")
    if class ~= nil and class == ancestor then return true end
  end
  return false
end

local function mix(class, mixin)
  if type(mixin) ~= "table" then error("A mixin must be a table", 3) end
  for key, value in pairs(mixin) do
    if key ~= "static" and key ~= "included" then class[key] = value end
  end
  for key, value in pairs(mixin.static or {}) do class.static[key] = value end
  if type(mixin.included) == "function" then mixin:included(class) end
end

local Root = { static = { isSubclassOf = descendsFrom } }

function Root:initialize() end
function Root:__tostring() return "instance of " .. tostring(self.class) end

function Root:isInstanceOf(class)
  if type(self) ~= "table" or type(class) ~= "table" then return false end
  return self.class == class or descendsFrom(self.class, class)
end

function Root.static:allocate()
  checkSelf(self, "allocate")
  return setmetatable({ class = self }, self.__instanceDict)
end

function Root.static:new(...)
  checkSelf(self, "new")
  local instance = self:allocate()
  instance:initialize(...)
  return instance
end

function Root.static:subclassed() end

function Root.static:subclass(name)
  checkSelf(self, "subclass")
  if type(name) ~= "string" then error("A class needs a name", 2) end
  local child = define(name, self)
  child.initialize = function(...) return self.initialize(...) end
  self:subclassed(child)
  return child
end

function Root.static:include(...)
  checkSelf(self, "include")
  for _, mixin in ipairs({ ... }) do mix(self, mixin) end
  return self
end

return function(name, parent)
  if parent then return parent:subclass(name) end
  local class = define(name)
  mix(class, Root)
  return class
end
`;

const NEEDS = new Set("error ipairs pairs rawget setmetatable tostring type".split(" "));

let compiled: Proto | undefined;

/** It has globals of its own, so a chip that replaces `pairs` or `type` does not break it. */
const classMaker = perChip(() => {
  const globals = new LuaTable();
  for (const { name, fn } of standardLibrary) if (NEEDS.has(name)) globals.set(name, fn);
  return first(call(createClosure((compiled ??= compile(SOURCE, "class")), globals)));
});

export const classLibrary = [
  api("class", {
    doc: "Makes a class, as middleclass does. `Class:new(...)` makes an instance and calls its `initialize`.",
    params: [t.string("name"), t.optional(t.table("parent"))],
    returns: "table",
    run: (chip, name, parent) => call(classMaker(chip), name, parent),
  }),
];
