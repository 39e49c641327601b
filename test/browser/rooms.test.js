import { expect } from "vitest";
import { flatTest } from "./fixtures";

const screenOf = ({ page }, text) =>
  page.getByRole("img", { name: new RegExp(`^Screen: .*${text}`) });

flatTest("a button in one browser changes a screen in another", async ({ app, openBrowser }) => {
  const teacher = app;
  await teacher.press("Classroom");
  await teacher.press("Open the room");
  const link = await teacher.page.getByLabel("Link", { exact: true }).inputValue();
  await teacher.press("Done");
  await teacher.showPanel("Screen");
  await screenOf(teacher, "Press the red button").waitFor();

  const student = await openBrowser();
  await student.page.goto(link);
  await student.page.getByLabel("Your name").fill("Student 1");
  await student.press("Join");
  await student.showPanel("Schematic");
  await student.page.getByRole("button", { name: /^Button: Button/ }).press("Space");
  await screenOf(teacher, "Power is on").waitFor();

  // Both have a main.txt, and each runs their own.
  const code = 'print("I am " .. ents.owner():name())';
  await student.pasteAndRun(code);
  await student.waitForLine("I am Student 1");
  const work = await student.world();
  expect(work.files).toEqual({ "main.txt": code });
  expect(work.entities).toMatchObject([{ id: "processor2_1", main: "main.txt" }]);
  expect((await teacher.world()).files["main.txt"]).toContain("Lamp switch");

  await student.page.reload();
  await student.showPanel("Screen");
  await screenOf(student, "Power is on").waitFor();
  expect(await student.world()).toEqual(work);
  const people = teacher.page.getByRole("list", { name: "People" }).getByRole("listitem");
  expect(await people.count()).toBe(2);
});
