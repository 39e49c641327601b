import { expect } from "vitest";
import { flatTest, test } from "./fixtures";

const frozenCrate = (id, y) => ({ id, type: "prop", pos: [0, y, 20], frozen: true });
const near = (point) => point.map((part) => expect.closeTo(part, -1));
const undoButton = (page, step) => page.getByRole("button", { name: `Undo ${step}`, exact: true });

test("things are welded, dragged, rotated, boxed, copied and wired", async ({ driver, page }) => {
  const entities = [
    frozenCrate("left", -60),
    frozenCrate("right", 0),
    { id: "button", type: "button", pos: [100, -40, 18] },
    { id: "text", type: "constant", values: ["hello"], pos: [100, 20, 12] },
    { id: "sum", type: "gate", gate: "and", pos: [100, 70, 3] },
  ];
  await driver.openSaved({ entities });
  await page.getByText(/^Drag to/).waitFor();

  await driver.view.press("5");
  await driver.clickAt([0, -60, 30]);
  await page.getByText("Click what holds left").waitFor();
  await driver.clickAt([0, 0, 30]);
  await driver.inspector.getByText("Remove weld to right").waitFor();

  await driver.view.press("1");
  await driver.drag([0, -60, 40], [-50, -80, 40]);
  await undoButton(page, "move left").waitFor();

  await driver.view.press("3");
  await driver.clickAt([100, 20, 12]);
  await driver.clickAt([100, 70, 5]);
  await page.locator(".hint", { hasText: "gives string values, but" }).waitFor();
  await driver.view.press("Escape");
  await driver.clickAt([100, -40, 30]);
  await driver.clickAt([100, 70, 5]);
  await driver.click(page.getByRole("dialog").getByRole("button", { name: /^B/ }));
  await undoButton(page, "wire sum").waitFor();

  await driver.view.press("1");
  await page.keyboard.down("Shift");
  await driver.drag([120, -80, 40], [150, 90, 0]);
  await page.keyboard.up("Shift");
  await page.keyboard.press("Control+d");
  await undoButton(page, "duplicate 3 things").waitFor();

  const world = await driver.world();
  expect(world.entities[1].pos).toEqual(near([-50, -20, 20]));
  expect(world.constraints).toEqual([{ type: "weld", between: ["left", "right"] }]);
  expect(world.wires).toEqual([
    { from: "button.Out", to: "sum.B" },
    { from: "button1.Out", to: "sum1.B" },
  ]);

  await driver.clickAt([-50, -20, 35]);
  await driver.inspector.getByText("Remove weld to left").waitFor();
  await driver.fill("Position", "0 5 52");
  await driver.view.press("2");
  await page.getByText("Drag a ring").waitFor();
  await driver.drag([0, 5, 52], [0, 40, 70]);
  await undoButton(page, "rotate right").waitFor();
});

flatTest("the spawn menu and undo are worked by keys alone", async ({ driver, page }) => {
  await driver.openSaved({ entities: [frozenCrate("box", 0)] });
  const { keyboard } = page;
  await page.getByText(/^tick [1-9]/).waitFor();
  for (const [query, ...keys] of [["xor"], ["barr"], ["", "ArrowDown"]]) {
    await keyboard.press("q");
    await keyboard.type(query);
    for (const key of [...keys, "Enter"]) await keyboard.press(key);
  }
  await undoButton(page, "spawn screen1").waitFor();
  const ids = async () => (await driver.world()).entities.map(({ id }) => id);

  for (const key of ["Control+a", "f", "Delete"]) await keyboard.press(key);
  await undoButton(page, "delete 4 things").waitFor();
  for (const key of ["Control+z", "Control+z", "Control+z", "Control+y"]) await keyboard.press(key);
  await page.getByRole("button", { name: "Redo freeze 4 things" }).waitFor();
  expect(await ids()).toEqual(["box", "xor1", "barrel1", "screen1"]);
});

flatTest("a key that follows at once on a closed dialog reaches the world", async ({ app }) => {
  await app.page.keyboard.press("q");
  const openAfterwards = await app.page.getByRole("dialog").evaluate((dialog) => {
    dialog.close();
    document.activeElement.dispatchEvent(new KeyboardEvent("keydown", { key: "q", bubbles: true }));
    return document.querySelectorAll("dialog[open]").length;
  });
  expect(openAfterwards).toBe(1);
});

test("a player walks, jumps and uses with the keys", async ({ driver, page }) => {
  const code = `local me, said = ents.owner(), {}
    local function say(text) if not said[text] then said[text] = true print(text) end end
    hook("think", "", function()
      if me:pos().x < 60 then say("arrived") end
      if me:pos().z > 30 then say("airborne") end
    end)
    hook("starfall_used", "", function(who) print("used by " .. who:name()) end)
    print("ready")`;
  await driver.openSaved({
    files: { "main.txt": code },
    entities: [{ id: "screen", type: "screen", main: "main.txt", pos: [20, 60, 50] }],
  });
  await driver.waitForLine("ready");

  await driver.view.focus();
  await page.keyboard.down("w");
  await driver.waitForLine("arrived");
  await page.keyboard.up("w");
  await page.getByText("E to use").waitFor();
  await page.keyboard.press("e");
  await driver.waitForLine("used by Player 1");
  await page.keyboard.down("Space");
  await driver.waitForLine("airborne");
});
