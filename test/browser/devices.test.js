import { expect } from "vitest";
import { flatTest } from "./fixtures";

const PATIENTLY = { timeout: 30_000 };

async function inspect(driver, entity, name) {
  await driver.openSaved({ files: {}, entities: [entity], wires: [] });
  await driver.showPanel("Schematic");
  await driver.page.getByRole("button", { name }).press("Enter");
}

flatTest(
  "a keyboard takes the keys until Esc, and its settings can be changed",
  async ({ driver, page }) => {
    await inspect(driver, { id: "k", type: "keyboard" }, /^k: Keyboard/);
    const notice = page.getByText("Your keys go to k.");
    const valueOf = (name) => expect.poll(() => driver.field(name).inputValue(), PATIENTLY);

    await driver.press("Type on it");
    await notice.waitFor();
    await page.keyboard.press("Shift+KeyW");
    await page.keyboard.type("ed 12");
    await page.keyboard.press("Backspace");
    await page.keyboard.press("Escape");
    await notice.waitFor({ state: "hidden" });
    await valueOf("Output").toBe("Wed 1");

    await driver.click(driver.inspector.getByRole("checkbox", { name: "Enter gives 10" }));
    await expect.poll(async () => (await driver.entity("k")).enterIsNewline, PATIENTLY).toBe(false);
  },
);

flatTest("a numpad input follows the key that is chosen for it", async ({ driver, page }) => {
  await inspect(driver, { id: "n", type: "numpad_input" }, /^n: Numpad/);
  const out = () => expect.poll(() => driver.field("Out").inputValue(), PATIENTLY);
  await driver.inspector
    .getByRole("combobox", { name: "Key", exact: true })
    .selectOption({ label: "f" });
  await driver.fill("On value", "7");
  await expect.poll(() => driver.entity("n"), PATIENTLY).toMatchObject({ key: "f", on: 7 });

  await page.keyboard.down("f");
  await out().toBe("7");
  await page.keyboard.up("f");
  await out().toBe("0");
});
