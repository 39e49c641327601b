import { test } from "./fixtures";

const LISTENER = `--@server
hook.add("PlyStatusIcons_Hook_StatusUpdate", "", function(ply, status)
  print(ply:getName() .. " is " .. status .. ".")
end)
print("Listening.")`;

test("statuses reach chips, and show above heads with names and chat", async ({ driver, page }) => {
  await driver.openSaved({
    files: { "main.txt": LISTENER },
    entities: [{ id: "chip", type: "processor", main: "main.txt" }],
    players: 2,
  });
  await driver.waitForLine("Listening.");
  const tagOf = (name) => page.locator(".player-tag", { hasText: name });

  await page.getByLabel("Chat", { exact: true }).fill("<b>Hello</b>");
  await driver.waitForLine("Player 1 is 4.");
  await tagOf("Player 1").getByLabel("Typing").waitFor();
  await page.keyboard.press("Enter");
  await tagOf("Player 1").getByText("<b>Hello</b>").waitFor();
  await driver.waitForLine("Player 1 is 2.");

  await driver.press("Spawn menu");
  await driver.waitForLine("Player 1 is 8.");
  await page.keyboard.press("Escape");

  await driver.showPanel("Players");
  await driver.click(page.getByLabel("Status of Player 2").getByLabel("Connection lost"));
  await tagOf("Player 2").getByLabel("Connection lost").waitFor({ state: "attached" });
});
