import { expect, test } from "vitest";
import { LIBRARIES } from "../../src/api";
import { sharedWorld } from "./shared-world";

const CRATE = "models/props_junk/wood_crate001a.mdl";

/** Arguments by type. `E` is the entity under attack, and `MINE` is one of the caller's own. */
const SAMPLES = {
  number: "1",
  string: '"A"',
  boolean: "true",
  any: "1",
  table: "{}",
  function: "function() end",
  Vector: "Vector(7, 8, 9)",
  Angle: "Angle(10, 20, 30)",
  Color: "Color(1, 2, 3)",
  PhysObj: "E:getPhysicsObject()",
};
const ENTITY_TYPES = ["Entity", "Player", "Vehicle", "Hologram"];

/** A call of every server function that takes an entity, with the target in each such place. */
function callsOf(dialect) {
  const { declarations } = LIBRARIES[dialect];
  // A method call may reach the namesake in another type.
  const lastName = (name) => name.split(":").at(-1);
  const permissionsOf = (name) =>
    declarations
      .filter((other) => other.permission && lastName(other.name) === lastName(name))
      .map(({ permission }) => `["${permission}"] = true`);
  return declarations.flatMap(({ name, kind, realm, params = [] }) => {
    const types = params.map(({ type }) => type.split(/ or |\?/)[0]);
    const places = [...types.keys()].filter((at) =>
      [...ENTITY_TYPES, "PhysObj"].includes(types[at]),
    );
    if (kind !== "function" || realm === "client" || name.includes(":__")) return [];
    if (name.includes(":") && !places.includes(0)) return [];
    return places.map((place) => {
      const own = (type) => (type === "Player" || name.startsWith("Player:") ? "owner()" : "MINE");
      const args = types.map((type, at) => {
        if (ENTITY_TYPES.includes(type)) return at === place ? "E" : own(type);
        return params[at].arity === "optional" ? "nil" : (SAMPLES[type] ?? "nil");
      });
      const [, method] = name.split(":");
      const call = method ? `${args[0]}:${method}(${args.slice(1)})` : `${name}(${args})`;
      return `{ name = "${name}", permissions = { ${permissionsOf(name)} }, run = function(E, MINE) ${call} end }`;
    });
  });
}

/** Runs every call on each of player 2's things as `caller`, and gives what that did to them. */
async function sweep(dialect, caller) {
  const world = await sharedWorld({ enforceQuota: false });
  const types = ["gate", "button", "screen", "hud", "thruster", "text_screen"];
  world.give(2, [
    ...types.map((type) => ({ id: type, type, frozen: true })),
    { id: "crate", type: "prop", model: CRATE, frozen: true },
    { id: "seat", type: "prop", seat: true, frozen: true },
  ]);
  world.start(
    2,
    "victim",
    `--@server
    wire.adjustPorts({ A = "number" }, { A = "number" })
    hologram.create(Vector(0, 900, 0), Angle(), "models/holograms/cube.mdl")
    constraint.weld(prop.create(Vector(900, 0, 20), Angle(), "${CRATE}", true), game.getWorld())`,
  );
  world.give(caller, [{ id: "mine", type: "prop", pos: [-900, -900, 20], frozen: true }]).ticks(5);

  const { entities, world: inner } = world.server;
  const targets = [...entities.values()].filter(({ owner, key }) => owner === 2 && key !== "mine");
  const look = () =>
    structuredClone([targets.map(({ id }) => entities.get(id)), inner.constraints.all.size]);
  const before = look();
  world.start(
    caller,
    "sweeper",
    `--@server
    local calls = { ${callsOf(dialect).join(",\n")} }
    local mismatches, unnamed = {}, {}
    for _, id in ipairs({ ${targets.map(({ id }) => id)} }) do
      for _, call in ipairs(calls) do
        local _, fault = pcall(call.run, entity(id), entity(${world.entity("mine").id}))
        if tostring(fault):find("Type mismatch") then mismatches[tostring(fault):match("Expected .*")] = true end
        local refused = tostring(fault):match("Permission ([%w.]+):")
        if refused and not call.permissions[refused] then unnamed[call.name .. " " .. refused] = true end
      end
    end
    pcall(game.blastDamage, Vector(), 1500, 1000)
    print(table.concat(table.getKeys(mismatches), "\\n"))
    print(table.concat(table.getKeys(unnamed), "\\n"))`,
    { dialect },
  );
  const [mismatches, unnamed] = world.server
    .step()
    .get(caller)
    .log.filter(({ kind }) => kind === "print")
    .map(({ spans }) => spans[0]?.text.split("\n") ?? []);
  return { world, before, after: look(), mismatches, unnamed };
}

test.each(["starfallex", "tutorial"])(
  "no function of %s changes another player or their things",
  async (dialect) => {
    const { world, before, after, mismatches, unnamed } = await sweep(dialect, 3);
    expect(callsOf(dialect).length).toBeGreaterThan(300);
    expect([world.stopped(), world.server.instances.size]).toEqual([{}, 2]);
    // The reference names the permission that each refusal names.
    expect(unnamed).toEqual([]);
    // A call that fails on its other arguments would prove nothing.
    expect(mismatches.filter((text) => !/^Expected (Player|Vehicle|Hologram)/.test(text))).toEqual(
      [],
    );
    expect(after).toEqual(before);
  },
);

test("the same calls do change one's own things", async () => {
  const { before, after } = await sweep("starfallex", 2);
  expect(after[0].filter(Boolean).length).toBeLessThan(before[0].length);
});

test("a wirelink to another player's device reads it, and cannot write", async () => {
  const world = await sharedWorld();
  world.give(2, [{ id: "ram", type: "gate", gate: "ram8" }]).start(
    3,
    "chip",
    `--@server
    wire.adjustPorts({ Link = "wirelink" })
    hook.add("input", "", function(_, link)
      if link then error(link[0] .. select(2, pcall(function() link.Clk = 1 end)).message .. tostring(pcall(function() link[0] = 1 end))) end
    end)`,
  );
  world.ticks(1).wire("ram.wirelink", "chip.Link");
  expect(world.stopped().chip).toMatch(/0.*does not own that entityfalse/);
});

test("only the teacher's chips may blast", async () => {
  const world = await sharedWorld();
  const code = "--@server\ngame.blastDamage(Vector(), 1, 1)";
  world.start(1, "teacher", code).start(2, "student", code).ticks(1);
  expect(world.stopped()).toEqual({ student: expect.stringContaining("admin only") });
});

test("a player who takes over an id gets fresh allowances", async () => {
  const world = await sharedWorld();
  const code = `--@server\nfor i = 1, 4 do prop.create(Vector(), Angle(), "${CRATE}") end`;
  world.start(3, "first", code).ticks(1);
  world.send({ type: "remove", key: "first" }, { type: "leave", player: 3 }, { type: "join" });
  expect(world.start(3, "second", code).ticks(1).stopped()).toEqual({});
});
