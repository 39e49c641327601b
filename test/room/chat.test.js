import { expect, test } from "vitest";
import { classroom } from "./harness";

test("everyone sees the bot's answer, and only two people a whisper", async () => {
  const [teacher, first, second] = (await classroom()).gather(2);
  first.send({ type: "say", text: "4", isBot: true }, { type: "say", text: "/w student 2 psst" });
  first.send({ type: "say", text: "/w Studnet 2 oops" });
  const whispersOf = ({ log }) =>
    log.filter(({ kind }) => kind === "whisper").map(({ text }) => text);
  expect([teacher, first, second].map(whispersOf)).toEqual([[], ["psst"], ["psst"]]);
  expect(teacher.log.filter(({ kind }) => kind === "chat")).toMatchObject([
    { from: "Bot", speaker: first.player, text: "4" },
  ]);
  expect(first.refusals).toEqual([expect.stringContaining("That was not whispered")]);
});

test("a channel's cell is shared, guarded against a lost update, and saved with the room", async () => {
  const room = await classroom();
  const [teacher, student] = room.gather(1);
  const swap = (visitor, before, after, script = "file:a") =>
    visitor.ask({ kind: "swapCell", script, before, after });
  expect(swap(student, "", "1\udcff")).toEqual({});
  expect(swap(teacher, "", "1")).toEqual({ rival: "1\udcff" });
  for (let count = 1; count < 64; count++) swap(teacher, "", "x", `file:${count}`);
  expect(() => swap(teacher, "", "x", "file:more")).toThrow(
    "A room keeps the cells of 64 scripts.",
  );
  expect(() => swap(student, "1\udcff", "x".repeat(16385))).toThrow();

  const again = (await classroom({ saved: room.room.save() })).join("", student.key);
  expect(again.ask({ kind: "readCell", script: "file:a" })).toEqual({ text: "1\udcff" });
});
