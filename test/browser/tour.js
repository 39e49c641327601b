const HALF_ADDER = "#/circuits/half-adder";
const CHIP = `--@shared
local unused = Color(1, 2)
if SERVER then
  print(Color(255, 255, 255), "white ", Color(0, 0, 0), "black ", Color(255, 255, 0), "yellow")
  timer.create("beat", 0.3, 0, function() net.start("beat") net.send() end)
else
  hook.add("render", "paint", function() render.drawRect(0, 0, 256, 512) end)
end
local function later() return nosuch.field end`;

/** Opens each panel and dialog with something in it, and awaits `look(name, element)` on each. */
export async function tour(driver, look) {
  const { page } = driver;
  const keys = async (...names) => {
    for (const name of names) await page.keyboard.press(name);
  };
  const at = async (name, selector, sign = "*") => {
    const element = page.locator(selector).first();
    await element.locator(sign).filter({ visible: true }).first().waitFor();
    await look(name, element);
  };
  const panel = async (name, selector, sign) => {
    await driver.showPanel(name);
    await at(name, selector, sign);
  };
  const dialog = async (name, sign) => {
    await at(name, `dialog[aria-label="${name}"]`, sign);
    await keys("Escape");
  };
  const code = ".panel:has(> .file-bar)";

  await driver.openWorld(CHIP, [{ id: "chip", type: "screen", main: "main.txt" }]);
  await driver.waitForLine("yellow");
  await at("World", ".world");
  await at("Console", ".panel:has(> .log)");
  await driver.press("Run");
  await panel("Inspector", ".inspector", "input");
  await at("Screen", ".preview");
  await panel("Players", ".panel:has(.row)");
  await panel("Permissions", ".panel[aria-label=Permissions]");
  await panel("Profiler", ".profiler", "td");
  await panel("Net", ".net", "td");

  await driver.click(page.locator(".problems summary"));
  await driver.press("Files and search");
  await driver.code.press("Control+f");
  await at("Code", code, ".cm-search");
  await keys("Escape", "Control+Shift+F", "n", "e", "t");
  await at("Search", code, "mark");
  await driver.press("Files and search");
  await driver.code.press("Control+End");
  await page.keyboard.type(" timer.");
  await at("Completion", code, ".help-card");
  await keys("Escape", "Control+z", "Control+p");
  await dialog("Go to file");
  await driver.press("File history");
  await dialog("File history");
  await driver.press("New file");
  await dialog("New file");
  await driver.code.press("F9");
  await keys("Control+Enter");
  await at("Debugger", ".debugger", ".value");
  await driver.code.press("F9");
  await keys("F5");
  await driver.press("Reference");
  await page.locator(".reference input").fill("drawRect");
  await at("Reference", ".reference", ".signature");
  await panel("Plugins", ".panel:has(> .plugin-bar)", "li");

  for (const [button, name] of [
    ["Gallery"],
    ["Worlds", "Your worlds"],
    ["Share"],
    ["Spawn menu"],
    ["Select a thing"],
  ]) {
    await driver.press(button);
    await dialog(name ?? button);
  }

  await page.goto(driver.url + HALF_ADDER);
  await panel("Schematic", ".schematic", ".symbol");
  await panel("Timing", ".timing", "td");
  await driver.click(page.locator(".timing").getByRole("button", { name: "Probe", exact: true }));
  await dialog("Add probes");
  await driver.showPanel("Marking");
  await driver.press("Run vectors");
  await at("Marking", ".marking", "td");
  await driver.press("Follow");
  await page.getByRole("button", { name: /^A: Button/ }).press("Space");
  await at("Follow", ".follow", "li");

  await page.goto(`${driver.url}#/lessons`);
  await at("Lessons", ".lessons", ".contents");
  await driver.click(page.locator(".contents a").first());
  await at("Lesson", ".lessons", ".tasks");

  await driver.press("Classroom");
  await at("Classroom", "dialog.classroom", "form");
  await driver.press("Open the room");
  await at("Invitation", "dialog.invitation");
  await driver.press("Done");
  await at("Room", ".room", "li");
}
