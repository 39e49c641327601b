import { expect } from "vitest";
import { test } from "./fixtures";

const near = (point) => point.map((part) => expect.closeTo(part, -1));

test("things can be spawned, dragged, rotated, frozen and deleted", async ({ app, page }) => {
  await app.press("Spawn a crate");
  await expect.poll(() => app.field("Position").inputValue()).toMatch(/ 20$/);
  const { id, pos } = (await app.world()).entities.at(-1);
  const crate = () => app.entity(id);

  await app.drag([pos[0], pos[1], 40], [pos[0] - 55, pos[1] - 20, 40]);
  await expect.poll(async () => (await crate()).pos).toEqual(near([pos[0] - 55, pos[1] - 20, 20]));

  await app.view.press("f");
  await expect.poll(async () => (await crate()).frozen).toBe(true);

  await app.fill("Position", "0 5 52");
  await app.fill("Angles", "0 0 0");
  await app.press("Rotate");
  await page.waitForTimeout(1000);
  await app.drag([0, 5, 52], [0, 40, 70]);
  await expect.poll(async () => (await crate()).ang).not.toEqual([0, 0, 0]);

  await app.view.press("Delete");
  await expect.poll(crate).toBeUndefined();
});

test("the wire tool joins an output to an input, and the inspector parts them", async ({
  app,
  page,
}) => {
  const intoBrightness = async () =>
    (await app.world()).wires.filter(({ to }) => to === "lamp.Brightness");
  await app.press("Wire");
  await app.clickAt([108, -30, 33]);
  await page.getByRole("dialog").getByRole("button", { name: "Out" }).click();
  await page.getByText("Click what takes Button: Out").waitFor();
  await app.clickAt([-70, -88, 72]);
  expect(await page.getByRole("dialog").getByRole("button", { name: "RGB" }).isDisabled()).toBe(
    true,
  );
  await page.getByRole("dialog").getByRole("button", { name: "Brightness" }).click();
  await expect.poll(intoBrightness).toEqual([{ from: "button.Out", to: "lamp.Brightness" }]);

  await app.inspector.getByLabel("Brightness from").selectOption("not wired");
  await expect.poll(intoBrightness).toEqual([]);
});

test("a player walks, jumps and uses with the keys", async ({ app, page }) => {
  await app.pasteAndRun(`local me, said = ents.owner(), {}
    local function say(text) if not said[text] then said[text] = true print(text) end end
    me:setPos(Vector(400, 12, 0))
    hook("think", "", function()
      if me:pos().x < 0 then say("arrived") end
      if me:pos().z > 30 then say("airborne") end
    end)
    print("ready")`);
  await app.openFile("screen.txt");
  await app.pasteAndRun(
    `hook("starfall_used", "", function(who) print("used by " .. who:name()) end)`,
  );
  await app.waitForLine("ready");

  await app.view.focus();
  await page.keyboard.down("w");
  await app.waitForLine("arrived");
  await page.keyboard.up("w");
  await page.getByText("E to use").waitFor();
  await page.keyboard.press("e");
  await app.waitForLine("used by Player 1");
  await page.keyboard.down("Space");
  await app.waitForLine("airborne");
});
