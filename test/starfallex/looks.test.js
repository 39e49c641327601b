import { describe, expect, test } from "vitest";
import { SPRITE, VERTEX } from "../../src/world/looks";
import { printedBy, runChip } from "../sandbox";

const dialect = "starfallex";

const PRELUDE = `
  local function refusal(...) local _, e = pcall(...) return ((e.message or e):gsub("^SF:.-: ", "")) end
  local function holo() return hologram.create(Vector(), Angle(), "models/holograms/cube.mdl") end
  local function triangle()
    return { { pos = Vector(0, 0, 0) }, { pos = Vector(0, 4, 0) }, { pos = Vector(2, 0, 0) } }
  end
  local OBJ = "o Quad\\nv 0 0 0\\nv 1 0 0\\nv 1 1 0\\nv 0 1 0\\nvt 0 0\\nvt 1 0\\nvt 1 1\\nvt 0 1\\n"
    .. "vn 0 0 1\\nf 1/1/1 2/2/1 3/3/1 4/4/1"`;

async function run(realm, code, ticks = 3) {
  const world = await runChip(`--@${realm}\n${PRELUDE}\n${code}`, { dialect, ticks });
  expect(world.errors).toEqual([]);
  return world;
}

/** Each case is some statements, an expression, and what that then prints. */
async function expectValues(realm, setup, cases) {
  const lines = cases.map(([statements, expression]) => `${statements} print(${expression})`);
  const code = `--@${realm}\n${PRELUDE}\n${setup}\n${lines.join("\n")}`;
  const printed = await printedBy(code, { dialect });
  expect(printed.map((line) => line.replaceAll("\t", ", "))).toEqual(
    cases.map(([, , text]) => text),
  );
}

const localOf = (world, type) => world.frame.sights.locals.find((entity) => entity.type === type);
const partsOf = (vertices, field, count) =>
  Array.from({ length: vertices.length / VERTEX.size }, (_, index) =>
    vertices.subarray(index * VERTEX.size + field, index * VERTEX.size + field + count).join(" "),
  );
const meshIn = async (world) =>
  new Float32Array(await localOf(world, "hologram").mesh.vertices.arrayBuffer());

describe("an entity's looks", () => {
  test.each(["server", "client"])("are kept on the %s", (realm) =>
    expectValues(realm, "local h = holo()", [
      ["", "h:getMaterial(), h:getSkin(), h:getNoDraw(), h:getPlayerColor()", ", 0, false, nil"],
      ["h:setMaterial('models/wireframe')", "h:getMaterial()", "models/wireframe"],
      ["", "refusal(h.setMaterial, h, ('x'):rep(300))", "This material is invalid"],
      ["h:setSubMaterial(2, 'a')", "h:getSubMaterial(2), h:getSubMaterial(0)", "a, "],
      ["", "refusal(h.getSubMaterial, h, 32)", "Index must be an int in range 0 - 31"],
      ["", "#h:getMaterials(), h:getSkinCount(), #h:getBodygroups()", "1, 1, 0"],
      ["h:setSkin(3) h:setBodygroup(1, 2)", "h:getSkin(), h:getBodygroup(1)", "3, 2"],
      ["h:setNoDraw(true) h:setRenderMode(5)", "h:getNoDraw(), h:getRenderMode()", "true, 5"],
      ["h:setRenderFX(16)", "h:getRenderFX(), h:lookupBodygroup('a')", "16, -1"],
      ["h:suppressEngineLighting(true)", "h:getSuppressEngineLighting()", "true"],
      ["h:setPlayerColor(Vector(1, 0, 0.5))", "h:getPlayerColor()", "1 0 0.5"],
    ]),
  );

  test("reach clients from the server", async () => {
    const world = await run(
      "server",
      `local h = holo()
      timer.simple(0.05, function()
        h:setDrawShadow(false) h:setTrails(500, 0, 2, "trails/laser", Color(255, 0, 0), 0, true)
      end)
      timer.simple(0.2, function() h:removeTrails() end)`,
    );
    const nextChange = () => {
      for (let tick = 0; tick < 20; tick++) {
        const sent = world.ticks(1).frame.changes.changed.find(({ type }) => type === "hologram");
        if (sent) return sent;
      }
    };
    const trail = { startSize: 128, seconds: 2, color: [255, 0, 0, 255], isAdditive: true };
    expect(nextChange()).toMatchObject({ noShadow: true, trail });
    expect(nextChange().trail).toBeUndefined();
  });

  test("that a client sets stay on that client", async () => {
    const world = await run(
      "client",
      `chip():setNoDraw(true)
      local h, m = holo(), Matrix()
      m:setTranslation(Vector(1, 2, 3))
      h:setRenderMatrix(m) h:setFilterMin(3) h:setFilterMag(1) h:setCullMode(1)
      h:setRenderBounds(Vector(-9), Vector(9)) print(h:getRenderBounds())`,
    );
    expect([world.entity().noDraw, localOf(world, "processor").noDraw]).toEqual([undefined, true]);
    const { renderMatrix, isPixelated, isInsideOut } = localOf(world, "hologram");
    expect([renderMatrix.numbers[7], isPixelated, isInsideOut]).toEqual([2, true, true]);
    expect(world.printed).toEqual(["-9 -9 -9\t9 9 9"]);
  });
});

describe("mesh", () => {
  test("works on tables of vertices", () =>
    expectValues("server", "local t = triangle()", [
      ["mesh.generateNormals(t, true)", "t[2].normal.z", "1"],
      ["mesh.generateNormals(t)", "t[2].normal.z", "-1"],
      ["mesh.generateUV(t, 0.5)", "t[2].u, t[3].v", "2, 1"],
      ["mesh.generateTangents(t)", "t[1].userdata[2]", "1"],
      [
        `t[4], t[5], t[6] = { pos = Vector() }, { pos = Vector(0, 0, 1) }, { pos = Vector(0, 4, 0) }
        mesh.generateNormals(t, false, 2)`,
        "t[1].normal.x, t[1].normal.z, t[3].normal.z",
        "-0.5, -0.5, -1",
      ],
      ["local m, raw = mesh.parseObj(OBJ)", "#m.Quad, m.Quad[1].pos, m.Quad[1].v", "3, 1 1 0, 0"],
      [
        "",
        "#raw.positions, raw.faces.Quad[3], #mesh.parseObj(OBJ, false, true).Quad",
        "4, 1/1/1, 6",
      ],
      ["", "refusal(mesh.parseObj, 'o A\\nf 1 2 3')", "Invalid face position index: 3"],
      ["", "refusal(mesh.parseObj, 'l 1 2')", "Unknown tag in obj file: l"],
      [
        `local p = { Vector(0.5) } for i = 0, 7 do p[i + 2] = Vector(i % 2, math.floor(i / 2) % 2, math.floor(i / 4)) end
        local faces, corners = mesh.findConvexHull(p)`,
        "#faces, #corners",
        "36, 8",
      ],
    ]));

  test("counts triangles, and refuses bad ones", () =>
    expectValues("client", "", [
      [
        "local m = mesh.createFromTable(triangle())",
        "type(m), mesh.trianglesLeft()",
        "Mesh, 999999",
      ],
      ["local o = mesh.createFromObj(OBJ, false, true)", "mesh.trianglesLeft()", "999997"],
      ["m:destroy() o.Quad:destroy()", "mesh.trianglesLeft()", "1000000"],
      ["", "refusal(m.destroy, m)", "Tried to use invalid mesh."],
      [
        "",
        "refusal(mesh.createFromTable, { {}, {}, { u = 'a' } })",
        "Invalid vertex keyvalue: u string",
      ],
      ["", "refusal(mesh.advanceVertex)", "Vertices can be written only inside mesh.generate"],
      ["", "refusal(chip().setMesh, chip())", "The entity isn't a hologram or custom-prop"],
      ["", "#mesh.getModelMeshes('models/holograms/cube.mdl')[1].triangles", "36"],
      [
        "",
        "refusal(function() while true do mesh.createEmpty() end end)",
        "Too many meshes: a player may have 1000",
      ],
    ]));

  test("a hologram shows one, sent as the same Blob each time, until it is destroyed", async () => {
    const world = await run(
      "client",
      `local t = triangle() t[1].color = Color(9, 8, 7) t[2].pos.z = 0 / 0
      local m = mesh.createFromTable(t)
      holo():setMesh(m) timer.simple(0.2, function() m:destroy() end)`,
    );
    const vertices = await meshIn(world);
    expect(partsOf(vertices, VERTEX.position, 3)).toEqual(["0 0 0", "0 4 0", "2 0 0"]);
    expect(partsOf(vertices, VERTEX.color, 3)[0]).toBe("9 8 7");
    const { vertices: blob } = localOf(world, "hologram").mesh;
    expect(localOf(world.ticks(1), "hologram").mesh.vertices).toBe(blob);
    expect(localOf(world.seconds(0.3), "hologram").mesh).toBeUndefined();
  });

  test("a chip's own material is followed, on a mesh and by name", async () => {
    const world = await run(
      "client",
      `local h, m = holo(), material.create("UnlitGeneric")
      h:setMeshMaterial(m) h:setMaterial("!" .. m:getName())
      render.createRenderTarget("a") m:setTextureRenderTarget("$basetexture", "a")`,
    );
    const look = { texture: expect.any(Number), isUnlit: true };
    expect(localOf(world, "hologram")).toMatchObject({ meshMaterial: look, ownMaterial: look });
  });

  test("generate without a mesh draws at once", async () => {
    const world = await run(
      "client",
      `hook.add("render", "", function()
        mesh.generate(nil, MATERIAL.QUADS, 1, function()
          mesh.writeQuad(Vector(0, 0), Vector(99, 0), Vector(99, 99), Vector(0, 99), Color(0, 255, 0))
        end)
      end)`,
    );
    const at = world.pixels();
    expect([at(50, 20), at(150, 20)]).toEqual(["0,255,0", "0,0,0"]);
  });

  test.each([
    ["TRIANGLES", 1, "123"],
    ["QUADS", 1, "123134"],
    ["TRIANGLE_STRIP", 2, "123324"],
    ["POLYGON", 4, "123134"],
  ])("generate makes %s into triangles", async (primitive, count, order) => {
    const world = await run(
      "client",
      `local m = mesh.createEmpty() holo():setMesh(m)
      mesh.generate(m, MATERIAL.${primitive}, ${count}, function()
        for i = 1, 4 do
          mesh.writePosition(Vector(i, 0, 0)) mesh.writeNormal(Vector(0, 0, 1))
          mesh.writeUV(0, 0.5, i) mesh.writeColor(1, 2, 3, 4) mesh.advanceVertex()
        end
      end)`,
    );
    const vertices = await meshIn(world);
    expect(partsOf(vertices, VERTEX.position, 1).join("")).toBe(order);
    expect(partsOf(vertices, 0, VERTEX.size)[0]).toBe("1 0 0 0 0 1 0.5 1 1 2 3 4");
  });
});

describe("lights, effects and particles", () => {
  test("a light shines once drawn, and then shrinks away", async () => {
    const world = await run(
      "client",
      `local l = light.create(Vector(), 1, 1, Color(0, 0, 0))
      l:setPos(Vector(1, 2, 3)) l:setSize(5000) l:setBrightness(4) l:setColor(Color(9, 8, 7)) l:draw()
      local gone = light.create(Vector(), 500, 1, Color(0, 0, 0)) gone:draw() gone:destroy()
      print(refusal(function() for i = 1, 31 do l:draw() end end))`,
    );
    const { lamps } = localOf(world, "processor");
    expect(lamps).toMatchObject([{ pos: [1, 2, 3], brightness: 4, color: [9, 8, 7, 255] }]);
    expect(lamps[0].size).toBeCloseTo(1000, -2);
    expect(world.printed[0]).toMatch(/Max number of dynamiclights/);
    expect(localOf(world.seconds(1), "processor").lamps).toBeUndefined();
  });

  test("a projected light shows what was last updated", async () => {
    const world = await run(
      "client",
      `local p = light.createProjected()
      p:setPos(Vector(1, 2, 3)) p:setAngles(Angle(90, 0, 0)) p:setFOV(30) p:setBrightness(2)
      p:setColor(Color(9, 8, 7)) p:update() p:setPos(Vector(7))
      print(p:getPos(), p:getAngles(), tostring(p:getColor()), p:isValid())
      timer.simple(0.1, function() p:remove() print(p:isValid()) end)`,
    );
    expect(localOf(world, "processor").lamps).toMatchObject([
      { pos: [1, 2, 3], brightness: 2, beam: { ang: [90, 0, 0], fov: 30 } },
    ]);
    expect(localOf(world.seconds(0.2), "processor").lamps).toBeUndefined();
    expect(world.printed).toEqual(["7 7 7\t90 0 0\t9 8 7 255\ttrue", "false"]);
  });

  test("effects play for a while, five at a time", async () => {
    const world = await run(
      "server",
      `while effect.canCreate() do effect.create("Explosion", { origin = Vector(1, 2, 3) }) end
      print(effect.effectsLeft(), refusal(effect.create, "sparks", {}))`,
    );
    expect(world.entity().effects).toMatchObject(Array(5).fill({ kind: "blast", pos: [1, 2, 3] }));
    expect(world.printed).toEqual(["0\tThe effects burst limit has been exceeded."]);
    expect(world.seconds(1).entity().effects).toBeUndefined();
  });

  test("a particle effect puffs from its entity while it is on", async () => {
    const world = await run(
      "client",
      `local p = particleEffect.attach(chip(), "Smoke_Medium", 1)
      p:stopEmission() print(p:isFinished()) p:restart() print(p:isValid())
      timer.simple(0.5, function() p:destroy() print(p:isValid()) end)`,
    );
    const { clientEffects } = localOf(world, "processor");
    expect(clientEffects).toMatchObject([{ kind: "smoke", pos: world.entity().pos }]);
    expect(localOf(world.seconds(2), "processor").clientEffects).toBeUndefined();
    expect(world.printed).toEqual(["true", "true", "false"]);
  });

  const EMITTER = `local e, glow = particle.create(Vector(1), false), material.load("sprites/light_glow02_add")
    local p = e:add(glow, Vector(0, 0, 10), 0, 10, 0, 0, 200, 0, 1)`;

  test("emitters and particles keep what they are given", () =>
    expectValues("client", EMITTER, [
      ["", "particle.particleEmittersLeft(), e:getNumActiveParticles()", "7, 1"],
      ["e:setPos(Vector(2))", "e:getPos(), e:getParticlesLeft(), e:isValid()", "2 2 2, 99, true"],
      [
        "p:setPos(Vector(3)) p:setVelocity(Vector(4))",
        "p:getPos(), p:getVelocity()",
        "3 3 3, 4 4 4",
      ],
      ["p:setAngles(Angle(5)) p:setRoll(2)", "p:getAngles(), p:getRoll()", "5 5 5, 2"],
      ["p:setAngleVelocity(Angle(6))", "p:getAngleVelocity()", "6 6 6"],
      ["p:setColor(Color(1, 2, 3))", "p:getColor().g", "2"],
      ["e:destroy()", "e:isValid()", "false"],
    ]));

  test("a particle slows, lands, grows, fades and dies", async () => {
    const world = await run(
      "client",
      `${EMITTER} p:setVelocity(Vector(100, 0, -100)) p:setAirResistance(50) p:setCollide(true)
      p:setMaterial(material.load("particle/smokesprites_0001"))
      e:setNoDraw(true) hook.add("think", "", function() e:draw() end)`,
      33,
    );
    const { particles } = localOf(world, "processor");
    expect(particles[SPRITE.position]).toBeGreaterThan(5);
    expect(particles[SPRITE.position]).toBeLessThan(20);
    expect([particles[SPRITE.position + 2], particles[SPRITE.glows]]).toEqual([0, 0]);
    expect(particles[SPRITE.radius]).toBeCloseTo(5, 0);
    expect(particles[SPRITE.color + 3]).toBeCloseTo(100, -1);
    expect(localOf(world.seconds(0.6), "processor").particles).toBeUndefined();
  });
});
