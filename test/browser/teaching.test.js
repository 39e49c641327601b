import { readFileSync } from "node:fs";
import { expect, onTestFinished } from "vitest";
import { startServer } from "../cli/command";
import { HALF_ADDER_CHIP } from "../lab/circuits";
import { flatTest } from "./fixtures";

const NAME = "<i>Student 1</i>";
const see = ({ page }, text) => page.getByText(text).first().waitFor();

async function choose(driver, menu, item) {
  await driver.press(`More about ${menu}`);
  await driver.click(driver.page.getByRole("dialog").getByRole("button", { name: item }));
}

flatTest("a teacher runs a lesson from the Room panel", async ({ app: teacher, openBrowser }) => {
  await teacher.press("Classroom");
  await teacher.press("Open the room");
  await see(teacher, "Only this computer can reach this address");
  const code = await teacher.page.locator("dialog .room-code").textContent();
  await teacher.press("Done");
  const header = teacher.page.locator("body > header");
  expect(await header.evaluate((bar) => bar.scrollWidth - bar.clientWidth)).toBe(0);

  const student = await openBrowser();
  await student.page.goto(student.url);
  await student.press("Classroom");
  const type = async (label, text) => {
    await student.page.getByLabel(label).fill(text);
    await student.page.keyboard.press("Enter");
  };
  await type("Room code", "hello");
  await see(student, "A code has 9 digits and consonants");
  await type("Room code", code.toLowerCase());
  await student.page.getByRole("dialog", { name: "Join the room" }).waitFor();
  await type("Your name", NAME);
  await teacher.page.getByRole("list", { name: "People" }).getByText(NAME).waitFor();
  await type("Message to the room", "<b>hello</b>");
  await teacher.page.getByLabel("Messages").getByText("<b>hello</b>").waitFor();
  expect(await student.page.getByRole("group", { name: "Teaching" }).count()).toBe(0);
  await type("Message to the room", '!lua "Hi, " .. bot_config().owner.name');
  const mention = teacher.page.getByLabel("Messages").locator('[data-channel="mentions"]');
  await mention.getByText(`Bot, for ${NAME}`).waitFor();

  await teacher.press("Lock building");
  await teacher.page.keyboard.press("Alt+p");
  await see(student, "The teacher has paused the world and locked building.");
  await teacher.press("Lock building");
  await teacher.press("Play");
  await student.page.getByText("The teacher has").waitFor({ state: "hidden" });

  // The chip has the vectors' ports and one wrong row. The hand-out, which passes, outranks it.
  const wrong = `--@name Adder\n${HALF_ADDER_CHIP.replace("ports.A * ports.B", "0")}`;
  await student.pasteAndRun(wrong);
  await student.inspector.getByText("Yours.").waitFor();
  await teacher.showPanel("Marking");
  await teacher.press("Vectors");
  await teacher.page.getByLabel("Test vectors", { exact: true }).fill("A,B,Carry\n0,1,0\n1,1,1");
  await teacher.press("Mark");
  await see(teacher, "line 3 (row 2): Carry expected 1, got 0");
  await teacher.press("Hand out");
  await teacher.page.getByRole("radio", { name: /^Half adder/ }).press("Space");
  await teacher.page.keyboard.press("Enter");
  await student.waitForLine("You have been handed “Half adder”");
  await teacher.press("Mark again");
  await see(teacher, "1 of 1 passed");
  const [gradebook] = await Promise.all([
    teacher.page.waitForEvent("download"),
    teacher.press("Gradebook"),
  ]);
  expect(readFileSync(await gradebook.path(), "utf8")).toContain(`${NAME},pass,,,,,4,4,`);

  await choose(teacher, NAME, "Open Adder");
  await see(teacher, "Foreign code.");
  const { files, foreign } = await teacher.world();
  expect(foreign.map((path) => files[path])).toEqual([wrong]);
  expect(files["main.txt"]).toContain("Lamp switch");

  await student.press("Shared");
  await student.press("Publish main.txt");
  await teacher.press("Shared");
  await teacher.press("Load Adder");
  await teacher.inspector.getByText("Adder · Processor").waitFor();
  await teacher.press("Unpublish Adder");
  await see(student, "Publish a chip, and others can run it");

  await student.showPanel("Schematic");
  await student.page.getByRole("button", { name: /^Button: Button/ }).press("Enter");
  await student.inspector.getByText("Teacher owns it.").waitFor();
  expect(await student.inspector.getByRole("button", { name: "Delete" }).count()).toBe(0);

  await teacher.press("People");
  await choose(teacher, NAME, "Remove from the room");
  await teacher.press("Remove");
  await see(student, "The teacher has removed you from the room.");
  await student.press("Go to the sandbox");
  await student.showPanel("Players");
  expect(await student.page.getByRole("region", { name: "Room", exact: true }).count()).toBe(0);

  await choose(teacher, "this room", "End the room");
  await teacher.press("End the room");
  await teacher.page.getByRole("button", { name: "Open my work as a world" }).waitFor();
});

flatTest("a host without rooms says how to get them", async ({ driver }) => {
  const { url, stop } = await startServer("--no-rooms");
  onTestFinished(stop);
  await driver.page.goto(url);
  await driver.press("Classroom");
  await see(driver, "This copy of Wirefall has no rooms.");
  expect(await driver.page.getByLabel("Room code").count()).toBe(0);
});
