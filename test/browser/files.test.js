import { expect } from "vitest";
import { flatTest } from "./fixtures";

const MAIN = `--@include lib/greet.txt\nprint(require("lib/greet.txt"))`;
const FILLER = Array.from({ length: 2000 }, (_, index) => [
  `old/chip${index}.txt`,
  `-- ${"a".repeat(40)}`,
]);

flatTest(
  "a large folder is browsed, rearranged, searched and brought back",
  async ({ driver, page }) => {
    const files = {
      "main.txt": MAIN,
      "lib/greet.txt": `return "hello"`,
      ...Object.fromEntries(FILLER),
    };
    await driver.openSaved({
      files,
      entities: [{ id: "chip", type: "processor", main: "main.txt" }],
    });
    await driver.waitForLine("hello");
    const pane = page.getByRole("complementary", { name: "Side pane" });
    const item = (name) => pane.getByRole("treeitem", { name });
    const press = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    const expectCode = (text) => expect.poll(() => driver.code.textContent()).toContain(text);

    // The tree, by keyboard, with elements only for what is in sight.
    await driver.press("Files and search");
    await item("main.txt, A chip starts from it").waitFor();
    await press("o", "ArrowRight", "End", "ArrowUp", "Enter");
    await page.getByLabel("Code of old/chip1999.txt").waitFor();
    expect(await pane.getByRole("treeitem").count()).toBeLessThan(60);
    expect(await page.locator(".file-tabs").getByRole("tab").allTextContents()).toEqual([
      "main.txt",
      "chip1999.txt",
    ]);

    // Includes and chips follow what is renamed or dragged.
    await press("ArrowLeft", "ArrowLeft", "Home", "F2");
    await page.getByRole("textbox", { name: "Rename the folder" }).fill("tools");
    await press("Enter");
    await driver.press("Update");
    await item("main.txt").dragTo(item("tools"));
    await item("main.txt").click();
    await page.getByLabel("Code of tools/main.txt").waitFor();
    await expectCode(`require("tools/greet.txt")`);
    await item("main.txt, A chip starts from it").waitFor();

    // A search that would never end leaves the page working, and the next one takes its place.
    await press("Control+Shift+F");
    const query = pane.getByLabel("Search all files");
    await driver.press("Regular expression");
    await query.fill("(a+");
    await pane.getByText("not a regular expression").waitFor();
    await query.fill("(a+)+b");
    await pane.getByText("The search was stopped").waitFor();
    await query.fill("hel+o|print");
    await pane.getByLabel("Replace with").fill("$&$&");
    await pane.getByText("2 matches in 2 files").waitFor();
    await driver.press("Replace all");
    await expectCode("printprint(");
    await driver.press("Undo replace");
    await expectCode("greet.txtprint(");

    // A deleted file comes back, and a restore is undone like typing.
    await press("Control+p");
    await page.keyboard.type("greet");
    await press("Enter");
    await page.getByLabel("Code of tools/greet.txt").waitFor();
    await driver.press("Delete file");
    await driver.click(page.getByRole("dialog").getByRole("button", { name: "Delete" }));
    await page.getByLabel("Code of tools/greet.txt").waitFor({ state: "detached" });
    await driver.press("File history");
    const history = page.getByRole("dialog", { name: "File history" });
    await history.getByRole("combobox").selectOption("tools/greet.txt");
    await driver.press("Restore");
    await expectCode(`return "hello"`);
    await driver.press("File history");
    await history.locator(".added", { hasText: "hellohello" }).waitFor();
    await driver.press("Restore");
    await expectCode("hellohello");
    await driver.code.press("ControlOrMeta+z");
    await expectCode(`return "hello"`);
  },
);
