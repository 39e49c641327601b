import fc from "fast-check";
import { BackSide, FrontSide, Mesh, MeshBasicMaterial, Vector3 } from "three";
import { describe, expect, test } from "vitest";
import "../page-stubs";
import { EntityModels } from "../../src/view/entity-models";
import { createEntity } from "../../src/world/entity";
import { cross, dot, subtract } from "../../src/world/geometry";
import { VERTEX } from "../../src/world/looks";
import { standInFor } from "../../src/world/models";
import { convexHull } from "../../src/world/models/hull";
import { trianglesOf } from "../../src/world/models/triangles";

const pathOf = (name) => `models/${name}.mdl`;

function pointsOf(name, field = VERTEX.position) {
  const vertices = trianglesOf(standInFor(pathOf(name)));
  return Array.from({ length: vertices.length / VERTEX.size }, (_, index) => [
    ...vertices.subarray(index * VERTEX.size + field, index * VERTEX.size + field + 3),
  ]);
}

/** Positive when the triangles are clockwise from outside. */
function volumeOf(points) {
  let volume = 0;
  for (let at = 0; at < points.length; at += 3)
    volume -= dot(points[at], cross(points[at + 1], points[at + 2])) / 6;
  return volume;
}

describe("stand-ins", () => {
  test.each([
    ["hunter/blocks/cube025x05x2", [11.86, 23.73, 94.9]],
    ["Hunter\\Plates\\plate", [3, 3, 3]],
    ["hunter/plates/plate16x24", [759.2, 1138.8, 3.5]],
    ["hunter/misc/sphere375x375", [177.94, 177.94, 177.94]],
    ["hunter/misc/squarecap2x2x2", [94.9, 94.9, 94.9]],
    ["hunter/tubes/circle2x2", [94.9, 94.9, 3.5]],
    ["hunter/tubes/tube1x1x2", [47.45, 47.45, 94.9]],
    ["sprops/cuboids/height12/size_3/cube_36x96x12", [96, 36, 12]],
    ["sprops/rectangles_thin/size_1_5/rect_6x12x1_5", [12, 6, 1.5]],
    ["sprops/cylinders/size_5/cylinder_12x240", [12, 12, 240]],
    ["sprops/geometry/sphere_144", [144, 144, 144]],
    ["sprops/misc/sq_holes/t_sqhole_d3_48", [48, 1.5, 48]],
    ["holograms/hq_torus_thick", [12, 12, 3]],
    ["holograms/hq_hdome", [12, 12, 6]],
    ["holograms/hq_stube_thin", [12, 12, 12]],
    ["starfall/holograms/sphere", [1, 1, 1]],
    ["nova/airboat_seat", [24, 26, 34]],
    ["no/such_thing", [24, 24, 24]],
  ])("%s is centred, and measures %j", (name, size) => {
    const points = pointsOf(name);
    size.forEach((side, axis) => {
      const along = points.map((point) => point[axis]);
      expect(standInFor(pathOf(name)).size[axis]).toBeCloseTo(side, 1);
      expect(Math.max(...along)).toBeCloseTo(side / 2, 1);
      expect(Math.min(...along)).toBeCloseTo(-side / 2, 1);
    });
  });

  test.each([
    ["cube", 1],
    ["hq_sphere", Math.PI / 6],
    ["hq_cylinder", Math.PI / 4],
    ["hq_cone", Math.PI / 12],
    ["hq_dome", Math.PI / 12],
    ["hq_tube_thick", (Math.PI / 4) * (1 - 0.67 ** 2)],
    ["hq_torus_thick", (2 * Math.PI ** 2 * 4.5 * 1.5 ** 2) / 12 ** 3],
    ["hq_rcube", 0.96],
    ["hexagon", 0.65],
    ["pyramid", 1 / 3],
    ["tetra", 1 / 6],
    ["prism", 1 / 2],
    ["right_prism", 1 / 2],
  ])("the %s fills its share of a cube, and its normals point outwards", (name, share) => {
    const points = pointsOf(`holograms/${name}`);
    expect(volumeOf(points) / 12 ** 3 / share).toBeCloseTo(0.99, 1);
    pointsOf(`holograms/${name}`, VERTEX.normal).forEach((normal, index) => {
      const [a, b, c] = points.slice(index - (index % 3));
      expect(dot(normal, cross(subtract(c, a), subtract(b, a)))).toBeGreaterThan(0);
    });
  });

  test("a convex hull is closed, and holds all of its points", () => {
    const part = fc.integer({ min: -3, max: 3 });
    const clouds = fc.array(fc.tuple(part, part, part), {
      minLength: 4,
      maxLength: 60,
      size: "max",
    });
    const check = (points) => {
      const faces = convexHull(points).map((corners) => corners.map((index) => points[index]));
      if (faces.length > 0) expect(faces.length).toBe(2 * new Set(faces.flat()).size - 4);
      for (const [a, b, c] of faces) {
        const normal = cross(subtract(b, a), subtract(c, a));
        expect(points.every((point) => dot(normal, subtract(point, a)) <= 0)).toBe(true);
      }
    };
    fc.assert(fc.property(clouds, check), { seed: 1 });
  });
});

describe("the view", () => {
  const hologram = (id, looks) => ({
    ...createEntity(id, `h${id}`, "hologram", 1, { pos: [0, 0, 0], ang: [0, 0, 0] }),
    model: pathOf("holograms/cube"),
    ...looks,
  });

  function show(models, ...entities) {
    models.update(new Map(entities.map((entity) => [entity.id, entity])), 0);
    models.updateMatrixWorld();
    return entities.map(({ id }) => models.shown.get(id).model.children[0]);
  }

  test("entities that look alike share, and keep their model when sent again", () => {
    const models = new EntityModels();
    const all = () => [hologram(1), hologram(2), hologram(3, { color: [255, 0, 0, 51] })];
    const [a, b, c] = show(models, ...all());
    expect(a).toBeInstanceOf(Mesh);
    expect([a.material === b.material, a.geometry === c.geometry]).toEqual([true, true]);
    expect([c.material.color.getHexString(), c.material.opacity]).toEqual(["ff0000", 0.2]);
    expect(show(models, ...all())[0]).toBe(a);
  });

  test("one that keeps changing colour stops making materials, and leaves others alone", () => {
    const models = new EntityModels();
    const materials = new Set();
    for (let red = 255; red > 200; red--) {
      const [a, b] = show(models, hologram(1, { color: [red, 255, 255, 255] }), hologram(2));
      materials.add(a.material);
      expect(a.material.color.getHex() >> 16).toBe(red);
      expect(b.material.color.getHexString()).toBe("ffffff");
    }
    expect(materials.size).toBeLessThan(6);
  });

  test.each([
    [[1, 1, -1], false, BackSide],
    [[-1, -1, -1], false, BackSide],
    [[-1, -1, 1], false, FrontSide],
    [[1, 1, 1], true, BackSide],
    [[1, 1, -1], true, FrontSide],
  ])("a scale of %j, with the culling reversed: %s, shows side %i", (scale, isInsideOut, side) => {
    const models = new EntityModels();
    show(models, hologram(1));
    const [mesh] = show(models, hologram(1, { settings: { scale }, isInsideOut }));
    expect(mesh.material.side).toBe(side);
  });

  test.each([
    [{ noDraw: true }, (mesh) => !mesh.parent.visible],
    [{ renderMode: 10 }, (mesh) => !mesh.parent.visible],
    [{ material: "engine/writestencil" }, (mesh) => !mesh.parent.visible],
    [{ material: "models/wireframe" }, (mesh) => mesh.material.wireframe],
    [{ subMaterials: { 0: "phoenix_storms/glass" } }, (mesh) => mesh.material.transparent],
    [{ isUnlit: true }, (mesh) => mesh.material instanceof MeshBasicMaterial],
    [{ noShadow: true }, (mesh) => !mesh.castShadow],
    [{ renderFx: 16 }, (mesh) => mesh.material.opacity < 1],
    [{ settings: { scale: [1, 2, 3] } }, (mesh) => mesh.getWorldScale(new Vector3()).z === 3],
    [{ model: pathOf("holograms/hq_dome") }, (mesh) => mesh.matrixWorld.elements[14] === 3],
  ])("%j shows", (looks, holds) => {
    const [changed, plain] = show(new EntityModels(), hologram(1, looks), hologram(2));
    expect([holds(changed), holds(plain)]).toEqual([true, false]);
  });
});
