import { describe, expect, test } from "vitest";
import { NUMBERS_PER_MOTION } from "../../src/world/replica";
import { runEntities, shownBy } from "./entity-chips";

describe("a frozen crate at 300 0 20, turned left", () => {
  test.each([
    [
      "e:getClass(), e:entIndex(), e:getCreationID(), e:getOwner() == owner()",
      "prop_physics, 66, 66, true",
    ],
    [
      "e:isNPC(), e:isVehicle(), e:isWeapon(), e:isPlayer(), e:getWaterLevel()",
      "false, false, false, false, 0",
    ],
    ["e:getForward(), e:getRight(), e:getUp(), e:getEyePos()", "0 1 0, 1 0 0, 0 0 1, 300 0 20"],
    ["e:localToWorld(V(1, 0, 0)), e:worldToLocal(V(300, 1, 20))", "300 1 20, 1 0 0"],
    ["e:localToWorldVector(V(1, 0, 0)), e:worldToLocalVector(V(1, 0, 0))", "0 1 0, 0 -1 0"],
    ["e:localToWorldAngles(A(0, 10, 0)), e:worldToLocalAngles(A())", "0 100 0, 0 -90 0"],
    ["e:getMatrix():getTranslation(), e:getMatrix():getAngles()", "300 0 20, 0 90 0"],
    [
      "e:obbMins(), e:obbMaxs(), e:obbSize(), e:obbCenter()",
      "-20 -20 -20, 20 20 20, 40 40 40, 0 0 0",
    ],
    ["owner():obbMins(), owner():obbCenterW()", "-16 -16 0, 130 60 36"],
    ["e:getNearestPoint(V(400, 5, 20)), e:worldSpaceAABB()", "320 5 20, 280 -20 0, 320 20 40"],
    [
      "e:getMass(), e:getInertia(), e:getMassCenter(), e:getMassCenterW()",
      "32, 5.5 5.5 5.5, 0 0 0, 300 0 20",
    ],
    [
      "e:isFrozen(), e:isValidPhys(), holo(0, 0, 0):isValidPhys(), e:isPlayerHolding()",
      "true, true, false, false",
    ],
    [
      "e:isOnGround(), box(0, 0, 99):isOnGround(), owner():isOnGround(), box(300, 0, 60):getGroundEntity() == e",
      "true, false, true, true",
    ],
    [
      "p:isValid(), p:getEntity() == e, p == e:getPhysicsObjectNum(0), e:getPhysicsObjectCount()",
      "true, true, true, 1",
    ],
    [
      "p:getPos(), p:getAngles(), p:getMass(), p:getMaterial(), p:getAABB()",
      "300 0 20, 0 90 0, 32, wood_crate, -20 -20 -20, 20 20 20",
    ],
    [
      "p:localToWorld(V(1, 0, 0)), p:worldToLocalVector(V(0, 1, 0)), p:getMatrix():getTranslation()",
      "300 1 20, 1 0 0, 300 0 20",
    ],
    ["#p:getMeshConvexes()[1], p:getVolume(), p:getSurfaceArea()", "36, 64000, 9600"],
    [
      "p:addGameFlags(FVPHYSICS.NO_IMPACT_DMG), p:hasGameFlags(1024), p:hasGameFlags(1)",
      "nil, true, false",
    ],
    [
      "e:remove(), e:isValid(), p:isValid(), fails(p.getPos, p), e",
      "nil, false, false, Physics object is invalid, (null entity)",
    ],
    ["fails(e.applyForceCenter, e, V(0 / 0, 0, 0))", "Input vector too large or NaN"],
    ["e:setColor(Color(1, 2, 300)), e:getColor4Part()", "nil, 1, 2, 255, 255"],
    [
      "game.getWorld(), game.getWorld():isValid(), entity(0) == find.byClass('worldspawn')[1]",
      "Entity [0][worldspawn], false, true",
    ],
    [
      "#game.getWorld():getBrushSurfaces()[1]:getVertices(), game.getWorld():getBrushSurfaces()[1]:isSky()",
      "4, false",
    ],
    [
      "prop.createSent(V(), A(), 'npc_gman'):isNPC(), e:getSequenceName(e:lookupSequence('run_all'))",
      "true, run",
    ],
    ["physenv.getGravity()", "0 0 -600"],
    [
      "e:getBoneCount(), e:getBoneName(0), e:getBoneParent(0), e:lookupBone('x'), e:getBonePosition(0)",
      "1, static_prop, -1, nil, 300 0 20, 0 90 0",
    ],
    [
      "owner():getBoneMatrix(owner():lookupBone('ValveBiped.Bip01_Head1')):getTranslation()",
      "130 60 63",
    ],
    [
      "e:lookupAttachment('eyes'), owner():getAttachment(owner():lookupAttachment('eyes'))",
      "0, 130 60 64, 0 180 0",
    ],
    [
      "e:manipulateBonePosition(0, V(5, 0, 0)), e:getManipulateBonePosition(0), (e:getBonePosition(0))",
      "nil, 5 0 0, 300 5 20",
    ],
    [
      "e:manipulateBoneAngles(0, A(0, 5, 0)), e:manipulateBoneScale(0, V(2, 2, 2)), e:getManipulateBoneAngles(0), e:getManipulateBoneScale(0)",
      "nil, nil, 0 5 0, 2 2 2",
    ],
    [
      "chip():getQuotaMax() == cpuMax(), chip():getQuotaUsed() > 0, chip():getQuotaAverage() < 1, fails(e.getQuotaMax, e)",
      "true, true, true, The entity isn't a starfall chip",
    ],
    [
      "find.closest(find.all(), V(290, 0, 0)) == e, find.sortByClosest(find.all(), V(290, 0, 0), true)[3] == e",
      "true, true",
    ],
    [
      "#find.inRay(V(400, 0, 20), V(200, 0, 20)), #find.inSphere(V(325, 0, 20), 6), #find.inBox(V(319, 0, 0), V(330, 1, 1))",
      "1, 1, 1",
    ],
    [
      "#find.playersByName('PLAY'), #find.playersByName('PLAY', true), find.playerBySteamID(owner():getSteamID()) == owner()",
      "1, 0, true",
    ],
    [
      "trace.intersectRayWithPlane(V(1, 2, 9), V(0, 0, -1), V(), V(0, 0, 1)), trace.intersectRayWithPlane(V(0, 0, 9), V(0, 0, 1), V(), V(0, 0, 1))",
      "1 2 0",
    ],
    [
      "trace.intersectRayWithOBB(V(10, 0, 0), V(-20, 0, 0), V(), A(0, 90, 0), V(-1, -2, -1), V(1, 2, 1))",
      "2 0 0, 1 0 0, 0.4",
    ],
    ["trace.aimVector(A(), 90, 0, 50, 100, 100)", "0.7 0.7 0"],
    ["hit(trace.line(V(400, 0, 20), V(200, 0, 20)))", "prop_physics, 320 0 20, 1 0 0, false"],
    ["hit(trace.line(V(300, 0, 99), V(300, 0, -9), {e}))", "worldspawn, 300 0 0, 0 0 1, false"],
    [
      "hit(trace.line(V(300, 0, 99), V(300, 0, -9), function(o) return o ~= e end))",
      "worldspawn, 300 0 0, 0 0 1, false",
    ],
    [
      "hit(trace.line(V(300, 0, 99), V(300, 0, -9), nil, MASK.SOLID_BRUSHONLY))",
      "worldspawn, 300 0 0, 0 0 1, false",
    ],
    [
      "hit(trace.line(V(300, 0, 99), V(300, 0, -9), {'player'}, nil, nil, true, true))",
      "false, 300 0 -9, 0 0 0, false",
    ],
    ["hit(trace.line(V(320, 0, 20), V(400, 0, 20)))", "false, 400 0 20, 0 0 0, false"],
    [
      "hit(trace.hull(V(400, 0, 20), V(200, 0, 20), V(-5, -5, -5), V(5, 5, 5)))",
      "prop_physics, 325 0 20, 1 0 0, false",
    ],
    [
      "hit(trace.hull(V(322, 0, 20), V(322, 0, 20), V(-5, -5, -5), V(5, 5, 5)))",
      "prop_physics, 322 0 20, 0 0 0, true",
    ],
  ])("%s", async (expression, expected) => {
    const code = `local e = box(300, 0, 20, true) local p = e:getPhysicsObject() e:setAngles(A(0, 90, 0))
      local function hit(t) return t.Hit and t.Entity:getClass(), t.HitPos, t.HitNormal, t.StartSolid end
      show(${expression})`;
    expect(await shownBy(code, { ticks: 0 })).toBe(expected);
  });
});

describe("parents", () => {
  test("a chain follows at once, and has local poses", async () => {
    const code = `local a, b, c = box(300, 0, 50, true), box(350, 0, 50), holo(360, 0, 50)
      c:setParent(b) b:setParent(a) a:setAngles(A(0, 90, 0)) show(c:getPos(), c:getLocalPos(), c:getParent() == b, #a:getChildren())
      b:setLocalPos(V(0, 0, 60)) c:setLocalAngles(A(0, 5, 0)) show(c:getPos(), c:getAngles(), c:getLocalAngles())
      show(fails(a.setParent, a, c), b:isWeldedTo() == a)
      after(0.5, function() show(b:getPos()) b:setParent() a:remove() end)
      after(2, function() show(b:getPos().z, c:getPos().z) b:remove() show(c:isValid()) end)`;
    expect((await shownBy(code, { ticks: 140 })).split("\n")).toEqual([
      "300 60 50, 10 0 0, true, 1",
      "300 10 110, 0 95 0, 0 5 0",
      "A chain of parents cannot loop, or be longer than 16, true",
      "300 0 110",
      "20, 20",
      "false",
    ]);
  });

  test("a client's hologram follows a falling prop, and a server's sits on a player's eyes", async () => {
    const code = `if SERVER then box(300, 0, 200) local hat = holo(0, 0, 0) hat:setParent(owner(), "eyes") show(hat:getPos())
      else local e = find.byClass("prop_physics")[1] local h = holo(0, 0, 0) h:setPos(e:getPos() + V(0, 0, 5)) h:setParent(e)
        after(0.5, function() show(h:getPos() - e:getPos(), e:getPos().z < 150, h:entIndex()) end) end`;
    expect(await shownBy(code, { realm: "shared", ticks: 40 })).toBe("130 60 64\n0 0 5, true, -1");
  });
});

describe("holograms", () => {
  test.each(["server", "client"])("on the %s", async (realm) => {
    const code = `local h, other = holo(0, 0, 50), holo(0, 0, 60)
      h:setSize(V(24, 6, 12)) show(h:getScale(), h:toHologram() == h, hologram.hologramsLeft())
      h:setScale(V(3, 3, 3)) h:setModel("models/player/alyx.mdl") h:setAnimation("walk_all") show(h:getScale(), h:getModel(), h:getSequence())
      h:setClip(1, true, V(0, 0, 1), V(0, 0, 1), other) show(h:getClipping()[1].origin)
      other:setPos(V(0, 0, 70))
      after(0.02, function()
        show(h:getClipping()[1].origin)
        h:setParent(other) h:addEffects(EF.BONEMERGE) show(h:getPos())
        h:remove() while holograms.canSpawn() do holo(0, 0, 0) end show(h:isValid(), fails(holo, 0, 0, 0))
        hologram.removeAll() show(hologram.hologramsLeft())
      end)`;
    expect((await shownBy(code, { realm })).split("\n")).toEqual([
      "2 0.5 1, true, 198",
      "3 3 3, models/player/alyx.mdl, 2",
      "0 0 11",
      "0 0 21",
      "0 0 70",
      "false, Too many holograms: a player may have 200",
      "200",
    ]);
  });

  test("one drifts in its parent's frame", async () => {
    const code = `local hub, h = holo(0, 0, 50), holo(0, 0, 50) h:setParent(hub) hub:setAngles(A(0, 90, 0))
      h:setVel(V(100, 0, 0)) h:setLocalAngularVelocity(A(0, 10, 0))
      after(0.3, function() local p = h:getPos() show(p.x, p.y > 25, h:getLocalAngles().y > 2.5) end)`;
    expect(await shownBy(code, { ticks: 25 })).toBe("0, true, true");
  });

  test("a client's are shown to that player, and go with the chip", async () => {
    const world = await runEntities("holo(1, 2, 3):setColor(Color(9, 9, 9))", { realm: "client" });
    expect(world.frame.sights.locals).toMatchObject([{ pos: [1, 2, 3], color: [9, 9, 9, 255] }]);
    expect(world.run("").ticks(1).frame.sights.locals).toEqual([]);
  });

  test("a client's colour lasts until the server changes the colour", async () => {
    const code = `if SERVER then local h = holo(0, 0, 0)
        after(0.05, function() h:setScale(V(2, 2, 2)) end) after(0.2, function() h:setColor(Color(7, 0, 0)) end)
      else local h = find.byClass("starfall_hologram")[1] h:setColor(Color(1, 0, 0))
        for _, at in ipairs({0.1, 0.3}) do after(at, function() show(h:getColor().r, h:getScale().x) end) end end`;
    expect(await shownBy(code, { realm: "shared", ticks: 25 })).toBe("1, 2\n7, 2");
  });

  test("moving them sends only their poses", async () => {
    const world =
      await runEntities(`local all = {} for i = 1, 200 do all[i] = holo(i, 0, 0) if i > 100 then all[i]:setParent(all[1]) end end
      hook.add("think", "", function() for i, h in ipairs(all) do h:setLocalPos(V(i, timer.curtime(), 0)) h:setColor(Color(1, 2, 3)) end end)`);
    const { changed, moved } = world.frame.changes;
    expect([changed.length, moved.length / NUMBERS_PER_MOTION]).toEqual([0, 200]);
  });
});

describe("spawning", () => {
  test("a custom prop has its own shape", async () => {
    const code = `local wedge = {V(0, -20, 0), V(0, 20, 0), V(60, -20, 0), V(60, 20, 0), V(0, -20, 30), V(0, 20, 30)}
      local e = prop.createCustom(V(300, 0, 10), A(), {wedge}) show(e:getClass(), e:obbMaxs(), e:getMassCenter(), e:getMass())
      show(fails(prop.createCustom, V(), A(), {{V(), V(1, 0, 0), V(0, 1, 0), V(1, 1, 0)}}))
      after(1, function() show(math.round(e:getPos().z), math.round(trace.line(V(330, 0, 99), V(330, 0, 0)).HitPos.z)) end)`;
    expect(await shownBy(code, { ticks: 70 })).toBe(
      "starfall_prop, 60 20 30, 20 0 10, 18\nA custom prop's convex is flat\n0, 15",
    );
  });

  test("seats, devices and ragdolls", async () => {
    const code = `local seat = prop.createSeat(V(), A(), "models/nova/airboat_seat.mdl", true) show(type(seat), seat:getClass(), seat:isVehicle())
      show(prop.createSent(V(), A(), "Seat_Jeep"):isVehicle(), prop.createRagdoll("models/player/alyx.mdl"):getClass(), table.hasValue(prop.getSpawnableSents(), "gmod_wire_button"))
      local button = prop.createSent(V(), A(), "gmod_wire_button", true) show(button:getClass(), prop.canSpawn(), fails(prop.createSent, V(), A(), "weapon_rpg"))
      hook.add("StarfallUsed", "", show) chip():use()`;
    expect((await shownBy(code)).split("\n")).toEqual([
      "Vehicle, prop_vehicle_prisoner_pod, true",
      "true, prop_ragdoll, true",
      'gmod_wire_button, false, The class "weapon_rpg" is not simulated',
      "Player [1][Player 1], Entity [65][starfall_processor]",
    ]);
  });

  test("a linked screen is drawn on, and a seat links its driver to a HUD", async () => {
    const code = `if SERVER then
        hook.add("ComponentLinked", "", function(e) show(e:getClass()) end) hook.add("HUDConnected", "", function(_, who) show(who) end)
        local function part(class) local e = prop.createComponent(V(300, 0, 50), A(), class, "models/hunter/plates/plate1x1.mdl", true) e:linkComponent(chip()) return e end
        after(0.02, function()
          local before = #chip():getLinkedComponents() part("starfall_screen")
          local hud, seat = part("starfall_hud"), prop.createSeat(V(), A(), "models/nova/airboat_seat.mdl", true)
          hud:linkComponent(seat) hud:setComponentLocksControls(true) owner():enterVehicle(seat) show(#chip():getLinkedComponents() - before)
        end)
      end`;
    const world = await runEntities(code, { realm: "shared", ticks: 6 });
    expect([...world.printed, ...world.errors]).toEqual([
      "starfall_screen",
      "starfall_hud",
      "2",
      "Player [1][Player 1]",
    ]);
    expect(world.frame.sights.pictures).toHaveLength(2);
  });

  test("props stay if the chip asks, and clients hear of them", async () => {
    const code = `if SERVER then prop.setPropClean(false) prop.setPropUndo(true) holo(0, 0, 0)
        after(0.03, function() show(prop.getPropUndo(), box(300, 0, 20):getCreationTime() == timer.curtime()) end)
      else hook.add("NetworkEntityCreated", "", show) end`;
    const world = await runEntities(code, { realm: "shared", ticks: 5 });
    expect(world.printed).toEqual(["true, true", "Entity [67][prop_physics]"]);
    const left = [...world.run("").session.server.entities.values()];
    expect(left.map(({ type }) => type)).toEqual(["player", "processor", "prop"]);
  });
});

describe("damage", () => {
  test("hooks see it and may block it, and it kills", async () => {
    const code = `local me = owner()
      hook.add("EntityTakeDamage", "", function(target, by, _, amount) show(target == me, by == me, amount) if amount == 7 then return true end end)
      hook.add("PostEntityTakeDamage", "", function(...) show(select(8, ...)) end)
      me:applyDamage(7) me:applyDamage(30) show(me:getHealth(), me:getMaxHealth()) me:applyDamage(70) show(me:isAlive())`;
    expect((await shownBy(code)).split("\n")).toEqual([
      "true, true, 7",
      "true, true, 30",
      "true",
      "70, 100",
      "true, true, 70",
      "true",
      "false",
    ]);
  });

  test("a blast fades with distance, pushes, and breaks what has health", async () => {
    const code = `local near, weak, other = afloat(370, 0, 500), afloat(300, 70, 500), box(900, 0, 20)
      near:setHealth(80) weak:setHealth(10) game.blastDamage(V(300, 0, 500), 100, 64) other:breakEnt()
      show(near:getHealth(), near:getVelocity(), weak:isValid(), other:isValid())
      near:ignite(1) after(1.1, function() show(near:getHealth(), near:isOnFire()) end)`;
    expect(await shownBy(code, { ticks: 80 })).toBe("48, 300 0 0, false, false\n42, false");
  });
});
