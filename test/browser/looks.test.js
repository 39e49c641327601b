import { expect } from "vitest";
import { test } from "./fixtures";

const CHIP = `--@client
local function holo(y, color)
  local made = hologram.create(Vector(0, y, 80), Angle(), "models/holograms/cube.mdl", Vector(3))
  made:setColor(color)
  made:suppressEngineLighting(true)
  return made
end
holo(-90, Color(255, 0, 0))
holo(-30, Color(255, 0, 0)):setNoDraw(true)
-- A triangle above the hologram's own box, clockwise as the camera sees it.
holo(60, Color(255, 0, 255)):setMesh(mesh.createFromTable({
  { pos = Vector(0, -10, 8) }, { pos = Vector(0, 0, 20) }, { pos = Vector(0, 10, 8) },
}))
-- Paints the parts of a hologram that pass the depth test when it is drawn over itself.
local redrawn = holo(0, Color(255, 255, 255))
redrawn:setPos(Vector(100, -40, 30))
enableHud(nil, true)
hook.add("PostDrawOpaqueRenderables", "", function()
  render.setStencilEnable(true)
  render.setStencilReferenceValue(1)
  render.setStencilPassOperation(STENCIL.REPLACE)
  redrawn:draw()
  render.setStencilCompareFunction(STENCIL.EQUAL)
  render.clearBuffersObeyStencil(0, 0, 255, 255, false)
end)`;

test("a client's holograms and meshes show in the 3D view", async ({ driver: app }) => {
  await app.openWorld(CHIP, [{ id: "chip", type: "processor", main: "main.txt" }]);
  await expect.poll(() => app.colorAt([0, 60, 116]), { timeout: 30_000 }).toEqual([255, 0, 255]);
  expect(await app.colorAt([0, 60, 80])).not.toEqual([255, 0, 255]);
  expect(await app.colorAt([0, -90, 80])).toEqual([255, 0, 0]);
  expect(await app.colorAt([0, -30, 80])).not.toEqual([255, 0, 0]);

  const [pixel, project] = [await app.pixels(), await app.projector()];
  const face = Array.from({ length: 400 }, (_, at) => [118, -50 + (at % 20), 20 + at / 20]);
  expect(new Set(face.map((point) => pixel(...project(point)).join()))).toEqual(
    new Set(["0,0,255"]),
  );
});
