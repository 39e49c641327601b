import { runChip } from "../sandbox";

/** `box` makes a 40-unit crate, and `holo` a 12-unit cube. `show` prints to one decimal. */
const HELPERS = `local V, A = Vector, Angle
  local function box(x, y, z, frozen) return prop.create(V(x, y, z), A(), "models/props_junk/wood_crate001a.mdl", frozen) end
  local function afloat(x, y, z) local e = box(x, y, z) e:enableGravity(false) e:enableDrag(false) return e end
  local function holo(x, y, z) return hologram.create(V(x, y, z), A(), "models/holograms/cube.mdl") end
  local function text(v)
    local kind = type(v)
    if kind == "number" then return tostring(math.round(v, 1) + 0):gsub("^%-0$", "0") end
    if kind == "Vector" or kind == "Angle" then return text(v[1]) .. " " .. text(v[2]) .. " " .. text(v[3]) end
    return tostring(v)
  end
  local function show(...) local all = {} for i = 1, select("#", ...) do all[i] = text((select(i, ...))) end print(table.concat(all, ", ")) end
  local function fails(f, ...) local ok, e = pcall(f, ...) return not ok and (tostring(type(e) == "table" and e.message or e):gsub("^.-:%d+: ", "")) end
  local after = timer.simple`.replaceAll("\n", " ");

export function runEntities(code, { realm = "server", ...options } = {}) {
  return runChip(`--@${realm}\n${HELPERS} ${code}`, { dialect: "starfallex", ...options });
}

/** What the code shows, and any errors. */
export async function shownBy(code, options) {
  const world = await runEntities(code, options);
  return [...world.printed, ...world.errors].join("\n");
}
