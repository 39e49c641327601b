import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { HALF_ADDER, HALF_ADDER_CHIP, HALF_ADDER_TABLE } from "../lab/circuits";
import { flatTest } from "./fixtures";

flatTest("a teacher turns a table into vectors, and marks a class", async ({ driver, page }) => {
  const panel = page.getByRole("region", { name: "Marking", exact: true });
  const says = (text) => panel.getByRole("status").getByText(text).waitFor();
  const editor = panel.getByRole("textbox", { name: "Test vectors" });
  const downloadFrom = async (name) => {
    const [download] = await Promise.all([page.waitForEvent("download"), driver.press(name)]);
    return readFileSync(await download.path(), "utf8").slice(1);
  };

  await driver.openSaved(HALF_ADDER);
  const stored = JSON.parse(readFileSync("test/files/samples/vectors-version-1.json", "utf8"));
  await page.evaluate((record) => {
    indexedDB.open("keyval-store").onsuccess = ({ target: { result } }) =>
      result
        .transaction("keyval", "readwrite")
        .objectStore("keyval")
        .put(record, "wirefall.vectors");
  }, stored);
  await driver.showPanel("Marking");
  await driver.press("Run vectors");
  await says("line 2 (row 1): Sum expected 1, got 0");

  await driver.press("Truth table");
  await driver.press("Make table");
  await says("4 rows.");
  expect(await downloadFrom("Download CSV")).toBe(HALF_ADDER_TABLE);
  await driver.press("Use as vectors");
  await driver.press("Run vectors");
  await says("4 of 4 rows passed.");

  await page.reload();
  await driver.showPanel("Marking");
  await editor.getByText("A,B,Sum,Carry").waitFor();
  await driver.press("Class");
  const files = {
    "=a.txt": "if then",
    "b.txt": HALF_ADDER_CHIP.replace("% 2", ""),
    "c.txt": HALF_ADDER_CHIP,
  };
  await panel.locator("input[multiple]").setInputFiles(
    Object.entries(files).map(([name, code]) => ({
      name,
      mimeType: "text/plain",
      buffer: Buffer.from(code),
    })),
  );
  await says("1 of 3 passed, 1 failed, 1 could not be marked.");
  expect((await downloadFrom("Gradebook")).split("\n").slice(1, 4)).toEqual([
    expect.stringMatching(/^'=a.txt,error,.*,'=a.txt:1: /),
    "b.txt,fail,5,Sum,0,2,3,4,",
    "c.txt,pass,,,,,4,4,",
  ]);
});
