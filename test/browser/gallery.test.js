import { expect } from "vitest";
import { flatTest } from "./fixtures";

flatTest(
  "the gallery adds a chip beside the user's work, by keyboard or by click",
  async ({ app, page }) => {
    const gallery = page.getByRole("dialog", { name: "Gallery" });
    await app.paste("print('mine')");
    await app.press("Gallery");
    await gallery.waitFor();
    await page.keyboard.press("ArrowDown");
    await page.keyboard.press("Enter");
    await app.code.getByText("--@name Hologram clock").waitFor();

    await app.paste("-- my clock");
    await app.press("Gallery");
    await gallery.getByRole("button", { name: "Hologram clock" }).click();
    await gallery.waitFor({ state: "detached" });

    const mains = async () => (await app.world()).entities.flatMap(({ main }) => main ?? []);
    await expect.poll(mains).toEqual(["main.txt", "screen.txt", "clock.txt", "clock2.txt"]);
    expect((await app.world()).files).toMatchObject({
      "main.txt": "print('mine')",
      "clock.txt": "-- my clock",
      "clock2.txt": expect.stringContaining("--@name Hologram clock"),
    });
  },
);
