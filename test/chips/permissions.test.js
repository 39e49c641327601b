import { describe, expect, test } from "vitest";
import { runChip, sandbox } from "../sandbox";

const grant = (world, permission, isGranted = true) =>
  world.send({ type: "grant", key: "chip", permission, isGranted });
const tryOnChat = (permission, action) =>
  `permissions.register(permissions.${permission})
   chat.listen(function() print(permissions.canPerformAction(permissions.${permission}), (pcall(function() ${action} end))) end)`;
const attempt = (world) => world.send({ type: "say", text: "try" });

describe("on a client", () => {
  test("a halo needs a grant, and goes when that is taken back", async () => {
    const world = await runChip(tryOnChat("DRAW_HALOS", "ents.self():setHalo(Color(1, 2, 3))"), {
      as: "screen",
    });
    expect(attempt(world).frame.sights.halos).toEqual([]);
    expect(attempt(grant(world, "DRAW_HALOS")).frame.sights.halos).toEqual([
      { entity: 65, color: [1, 2, 3, 255] },
    ]);
    expect(grant(world, "DRAW_HALOS", false).frame.sights.halos).toEqual([]);
    expect(world.printed).toEqual(["false\tfalse", "true\ttrue"]);
  });

  test("a sound plays only for the player who granted it", async () => {
    const code = tryOnChat(
      "PLAY_CLIENT_SOUNDS",
      `sounds.emitEntity(ents.self(), "a.wav", 75, 200)`,
    );
    const world = grant(await runChip(code, { as: "screen", players: 2 }), "PLAY_CLIENT_SOUNDS");
    expect(attempt(world).frame.sounds).toMatchObject([{ path: "a.wav", pitch: 2, starts: true }]);
    world.session.viewer = 2;
    expect(attempt(world).frame.sounds).toEqual([]);
  });

  test("a grant counts for nothing unless the chip has registered", async () => {
    const world = await runChip("chat.listen(function() ents.self():setHalo(Color()) end)", {
      as: "screen",
    });
    expect(attempt(grant(world, "DRAW_HALOS")).errors).toEqual([
      expect.stringContaining("permissions.register(permissions.DRAW_HALOS)"),
    ]);
  });
});

describe("on the server", () => {
  const MOVE = tryOnChat("SET_PLAYER_POSITION", "ents.owner():setPos(Vector(500, 0, 0))");
  const foreign = async () =>
    (await sandbox()).build([
      { id: "chip", type: "processor", foreign: true },
      { id: "mine", type: "lamp" },
    ]);

  test("the owner's own code needs no grant", async () => {
    expect(attempt(await runChip(MOVE)).entity("player:1").pos).toEqual([500, 0, 0]);
  });

  test("someone else's code moves the player only once it is granted", async () => {
    const world = attempt((await foreign()).run(MOVE));
    expect(world.entity("player:1").pos[0]).not.toBe(500);
    expect(attempt(grant(world, "SET_PLAYER_POSITION")).entity("player:1").pos).toEqual([
      500, 0, 0,
    ]);
  });

  test("it may remove what it made, and the owner's things only once granted", async () => {
    const action = `props.create(Vector(), Angle(), ""):remove() find.byClass("gmod_wire_lamp")[1]:remove()`;
    const world = attempt((await foreign()).run(tryOnChat("REMOVE_ENTITIES", action)));
    expect(world.session.server.entities.size).toBe(3);
    expect(attempt(grant(world, "REMOVE_ENTITIES")).session.server.entities.size).toBe(2);
  });

  test("no chip can move another player", async () => {
    const world = await runChip("player(2):setPos(Vector())", { players: 2 });
    expect(world.errors).toEqual([expect.stringContaining("does not own that entity")]);
  });
});

test("requests are reported, and an unknown permission is refused", async () => {
  const world = await runChip("permissions.register(permissions.DRAW_HALOS)", {
    as: "screen",
    ticks: 16,
  });
  expect(world.frame.reports).toMatchObject([{ realm: "client", permissions: ["DRAW_HALOS"] }]);
  expect(grant(world, "FLY").refusals).toEqual([
    expect.stringContaining("There is no permission FLY"),
  ]);
});
