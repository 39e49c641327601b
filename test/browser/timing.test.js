import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { readVcd } from "../read-vcd";
import { flatTest } from "./fixtures";

const CLOCK = `--@name Clock
--@server
wire.adjustPorts({}, { Beat = "number", Tens = "number" })
local ticks = 0
hook.add("Tick", "", function()
  ticks = ticks + 1
  wire.ports.Tens = math.floor(ticks / 10)
  wire.ports.Beat = math.floor(ticks / 10) % 2
  if ticks == 60 then print("six") end
end)`;

flatTest("a late probe is measured, rewound, branched and exported", async ({ driver, page }) => {
  const panel = page.getByRole("region", { name: "Timing" });
  const chart = panel.getByLabel("Timing diagram");
  const values = () => panel.locator("td").allTextContents();
  const keys = async (...names) => {
    for (const name of names) await chart.press(name);
  };
  const probe = async (search) => {
    await page.getByLabel("Search ports").fill(search);
    await page.keyboard.press("Enter");
    await driver.press("Done");
  };
  const exported = async () => {
    const [file] = await Promise.all([page.waitForEvent("download"), driver.press("Export VCD")]);
    return readVcd(readFileSync(await file.path(), "utf8"));
  };
  await driver.openSaved({
    files: { "main.txt": CLOCK },
    entities: [{ id: "clock", type: "processor", main: "main.txt" }],
  });
  await driver.waitForLine("six");
  await driver.showPanel("Timing");
  await driver.press("Choose ports");
  await probe("clock tens");
  await chart.waitFor();

  await keys("Home", "ArrowRight", "b", "ArrowRight", "ArrowRight");
  await expect.poll(values).toEqual(["1", "3"]);
  expect(await panel.getByRole("status").textContent()).toContain("Δ 0.3 s (20 ticks)");

  // Neither the rewind nor a probe that is set in the past loses anything.
  await keys("Enter", "Escape");
  await expect.poll(values).toEqual(["3"]);
  await driver.press("Probe");
  await probe("beat");
  await expect.poll(values).toEqual(["3", "1"]);
  expect((await exported())["Clock.Tens"].changes.length).toBeGreaterThan(6);

  // Running the chip again is an edit, which starts another future.
  await page.keyboard.press("Control+Enter");
  await driver.showPanel("Timing");
  await driver.press("One tick forward");
  await expect.poll(values).toEqual(["0", "0"]);
  const { changes } = (await exported())["Clock.Tens"];
  expect(changes.map(([, value]) => value).join("")).toMatch(/^0123?0$/);
  expect((await driver.entity("clock")).probes).toEqual(["Tens", "Beat"]);
});

flatTest("a ready world is kept apart from the sandbox", async ({ app, page }) => {
  const rows = () =>
    page.getByRole("table", { name: "Probes" }).getByRole("rowheader").allTextContents();
  await app.paste("print('mine')");
  await app.press("Gallery");
  await app.click(page.getByRole("button", { name: /^Half adder/ }));
  await expect.poll(rows).toEqual(["A", "B", "Sum", "Carry"]);
  await page.getByRole("button", { name: "Remove Carry" }).press("Enter");
  await expect.poll(rows).toEqual(["A", "B", "Sum"]);

  await app.click(page.getByRole("link", { name: "Sandbox" }));
  await app.code.getByText("print('mine')").waitFor();
  await page.goBack();
  await expect.poll(rows).toEqual(["A", "B", "Sum"]);
  await app.press("Probe named inputs and outputs");
  await expect.poll(rows).toEqual(["A", "B", "Sum", "Carry"]);
});
