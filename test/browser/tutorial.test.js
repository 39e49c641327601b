import { expect } from "vitest";
import { test } from "./fixtures";

const SCREEN = {
  id: "chip",
  type: "screen",
  main: "main.txt",
  pos: [100, -40, 49.5],
  ang: [90, -20, 0],
};

/** Names a saturated colour, black or white, and nothing in between. */
function nameOf(color) {
  const names = {
    "000": "black",
    100: "red",
    "010": "green",
    "001": "blue",
    101: "magenta",
    111: "white",
  };
  return (
    names[color.map((part) => (part > 200 ? 1 : part < 50 ? 0 : "?")).join("")] ?? color.join()
  );
}

test("an emitter's plane stands upright in the ring", async ({ driver: app }) => {
  const code = `local ring = find.byClass("stargate_*")[1]
    hook("render", "", function()
      local angles = ring:ang()
      angles:RotateAroundAxis(ring:right(), 90)
      angles:RotateAroundAxis(ring:forward(), 90)
      angles:RotateAroundAxis(ring:up(), 180)
      render.start3D2D(ring:pos(), angles, 0.5)
      render.setColor(255, 0, 0) render.drawRect(0, 0, 100, 100)
      render.setColor(0, 0, 255) render.drawRect(-100, 0, 100, 100)
      render.setColor(255, 0, 255) render.drawText(render.createFont("Default", 120), 0, -120, "█")
      render.end3D2D()
    end)`;
  await app.openWorld(code, [
    { id: "chip", type: "emitter", main: "main.txt" },
    { id: "ring", type: "stargate", pos: [-300, 130, 135], active: true },
  ]);
  const seen = async () => {
    const [pixel, project] = [await app.pixels(), await app.projector()];
    return [
      [155, 110],
      [105, 110],
      [148, 160],
    ].map(([y, z]) => nameOf(pixel(...project([-300, y, z]))));
  };
  await expect.poll(seen).toEqual(["red", "blue", "magenta"]);
});

test("a model on a screen is lit by the chip, and turns with the viewer's aim", async ({
  driver: app,
}) => {
  const code = `--@shared
    local model = CLIENT and render.createClientModel("models/hunter/blocks/cube1x1x1.mdl")
    hook("render", "", function()
      local aim = ents.owner():aimVector()
      render.clearDepth()
      render.start3D(aim * -90, aim:Angle(), 70, 0, 0, 512, 256)
      render.suppressEngineLighting(true)
      render.resetModelLighting(0, 0, 1) render.setModelLighting(0, 1, 0, 0)
      model:drawModel()
      render.end3D()
    end)
    if SERVER then chat.listen(function() ents.owner():setAng(Angle(0, 90, 0)) end) end`;
  await app.openWorld("", [SCREEN]);
  // The box follows the world, a tick later.
  await app.inspector.getByLabel("Not my code").click();
  await app.inspector.getByRole("checkbox", { name: "Not my code", checked: false }).waitFor();
  await app.pasteAndRun(code);
  const seen = async () => {
    const pixel = await app.screenPixels(SCREEN);
    return [pixel(256, 128), pixel(40, 128), pixel(256, 285)].map(nameOf);
  };
  await expect.poll(seen).toEqual(["red", "black", "black"]);
  await app.page.getByLabel("Chat").fill("turn");
  await app.page.keyboard.press("Enter");
  await expect.poll(seen).toEqual(["blue", "black", "black"]);
});

test("a render target keeps all that was drawn, frame after frame", async ({ driver: app }) => {
  const code = `local target, row = rendertarget.createWithSize(256, 128), 0
    local function stripe()
      render.setColor(0, 255, 0) render.drawRect(0, row, 128, 1)
      row = row + 1
      if row < 64 then target:drawToTexture(stripe) end
    end
    target:drawToTexture(stripe)
    hook("render", "", function() render.clear(0, 0, 255) target:draw(0, 0, 512, 512) end)`;
  await app.openWorld(code, [SCREEN]);
  const seen = async () => {
    const pixel = await app.screenPixels(SCREEN);
    const column = Array.from({ length: 22 }, (_, step) => nameOf(pixel(128, 20 + 10 * step)));
    return [...new Set(column), nameOf(pixel(384, 128)), nameOf(pixel(128, 384))];
  };
  await expect.poll(seen).toEqual(["green", "blue", "blue"]);
});

test("a HUD's panels are painted, clicked and typed into, and go on unlinking", async ({
  driver: app,
  page,
}) => {
  const code = `hook("hudlink", "", function()
    local width, height = render.getResolution()
    local frame = vgui.create("DFrame") frame:SetSize(width, height) frame:MakePopup()
    local entry = vgui.create("DTextEntry", frame) entry:SetTall(height / 4) entry:Dock(BOTTOM)
    function entry:OnEnter(text) print("typed " .. text) end
    local button, green = vgui.create("DButton", frame), 0
    button:SetText("") button:Dock(FILL)
    function button:DoClick() green = 255 end
    function button:Paint(w, h) render.setColor(255 - green, green, 0) render.drawRect(0, 0, w, h) end
  end)
  print("ready at " .. render.getResolution())`;
  await app.openWorld(code, [{ id: "chip", type: "hud", main: "main.txt", pos: [100, -40, 20] }]);
  await app.waitForLine("ready");
  expect(await app.log.textContent()).not.toContain("ready at 1280");
  const { x, y, width, height } = await app.view.boundingBox();
  const onButton = [x + width / 2, y + height / 3];
  const seen = async () => nameOf((await app.pixels())(...onButton));

  await app.clickAt([100, -40, 32]);
  await expect.poll(seen).toBe("red");
  await page.mouse.click(...onButton);
  await expect.poll(seen).toBe("green");

  await page.mouse.click(x + width / 2, y + height * 0.9);

  await page.keyboard.type("wasd\n");
  await app.waitForLine("typed wasd");
  await app.press("Link or unlink");
  await expect.poll(seen).not.toBe("green");
});

test("granting and revoking a permission shows and hides a halo", async ({ driver: app, page }) => {
  const code = `permissions.register(permissions.DRAW_HALOS)
    hook("think", "", function()
      if permissions.canPerformAction(permissions.DRAW_HALOS) then ents.self():setHalo(Color(255, 0, 255)) end
    end)`;
  await app.openWorld(code, [SCREEN]);
  const seen = async () => nameOf((await app.screenPixels(SCREEN))(256, -28));
  await app.showPanel("Permissions");
  await page.getByLabel("may draw halos").check();
  await expect.poll(seen).toBe("magenta");
  await page.getByLabel("may draw halos").uncheck();
  await expect.poll(seen).not.toBe("magenta");
});

test("another player has their own console lines, and their own view", async ({ app, page }) => {
  await app.openFile("screen.txt");
  await app.pasteAndRun(`print("I am " .. ents.player():name())
    hook("render", "", function() render.drawText("Default", 0, 0, "for " .. ents.player():name()) end)`);
  await app.showPanel("Players");
  await app.press("Add a player");
  await app.press("See as Player 2");
  await page.getByRole("img", { name: "Screen: for Player 2" }).waitFor();
  await page.keyboard.press("Escape");
  await page.evaluate(() => document.exitPointerLock());

  await app.press("Remove Player 2");
  await page.getByRole("img", { name: "Screen: for Player 1" }).waitFor();
  await app.showPanel("Console");
  expect(await app.log.locator("[data-origin='client 2']").textContent()).toBe("I am Player 2");
});
