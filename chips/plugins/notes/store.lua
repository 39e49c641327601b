-- The notes, in data/notes.txt: on each line a name, a space and the text.

local FILE = "notes.txt"

local store = {}
local notes = {}

local saved <close> = io.open(FILE)
if saved then
    for line in saved:lines() do
        local name, text = line:match("^(%S+) (.*)$")
        if name then notes[name] = text end
    end
end

function store.names()
    local names = {}
    for name in pairs(notes) do names[#names + 1] = name end
    table.sort(names)
    return names
end

function store.get(name)
    return notes[name]
end

-- Without a text, the note is forgotten.
function store.set(name, text)
    notes[name] = text
    local file <close> = assert(io.open(FILE, "w"))
    for _, other in ipairs(store.names()) do
        file:write(other, " ", notes[other], "\n")
    end
end

return store
