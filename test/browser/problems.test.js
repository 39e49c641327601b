import { expect } from "vitest";
import { flatTest } from "./fixtures";

flatTest("problems are marked, listed and fixed, beside a run's error", async ({ driver: app }) => {
  const { page } = app;
  await app.openSaved({
    files: {
      "main.txt": "--@server\n--@include lib.txt\nrequire('lib.txt')",
      "lib.txt": "math.randomseed(1)",
    },
    entities: [{ id: "chip", type: "processor", main: "main.txt" }],
  });
  const count = page.locator(".problems summary");
  const marks = async () => (await page.locator(".cm-lintRange").allTextContents()).join("|");
  await count.getByText("1 warning").waitFor();

  await app.pasteAndRun("--@server\n--@include lib.txt\nprint(1 + {})\nprint(math.flor(1.5))");
  await count.getByText("1 error").waitFor();
  await expect.poll(marks).toBe("print(1 + {})|flor");

  await page.keyboard.press("Control+.");
  await count.getByText("1 error").waitFor({ state: "detached" });
  expect(await app.code.textContent()).toContain("math.floor(1.5)");
  expect(await marks()).toBe("print(1 + {})");

  await app.click(count);
  await app.click(page.getByRole("list", { name: "Problems" }).getByText("lib.txt:1"));
  await expect.poll(marks).toBe("randomseed");
});
