import { beforeEach, expect, test, vi } from "vitest";
import { timeAway } from "../../src/ui/status/icons";
import { SECONDS_UNTIL_AFK, StatusPoller } from "../../src/ui/status/poller";
import { MAX_PLAYERS } from "../../src/world/entity";
import { spawnPoint } from "../../src/world/placement";
import { STATUS } from "../../src/world/status";

beforeEach(() => {
  vi.useFakeTimers();
  return () => vi.useRealTimers();
});

function polled(flags) {
  const read = vi.fn(() => flags);
  const sent = [];
  return { read, sent, poller: new StatusPoller(read, (command) => sent.push(command)) };
}

const flagsOf = (commands) => commands.map(({ flags }) => flags);

test("the page looks every 80 ms, and sends only a change", () => {
  const { read, sent } = polled(STATUS.CURSOR);
  vi.advanceTimersByTime(800);
  expect(read).toHaveBeenCalledTimes(11);
  read.mockReturnValue(STATUS.TYPING);
  vi.advanceTimersByTime(800);
  expect(flagsOf(sent)).toEqual([STATUS.CURSOR, STATUS.TYPING]);
});

test("without input it goes AFK, and looks once a second until there is some", () => {
  const { read, sent, poller } = polled(STATUS.ALTTAB);
  vi.advanceTimersByTime(SECONDS_UNTIL_AFK * 1000);
  expect(sent.at(-1)).toEqual({ type: "status", flags: 33, idleSeconds: SECONDS_UNTIL_AFK });
  read.mockClear();
  vi.advanceTimersByTime(5000);
  poller.noteInput();
  vi.advanceTimersByTime(1000 + 2 * 80);
  expect(read).toHaveBeenCalledTimes(5 + 1 + 2);
  expect(flagsOf(sent)).toEqual([32, 33, 32]);
});

test("it waits for a world, and tells a new one again", () => {
  const { read, sent, poller } = polled(undefined);
  read.mockReturnValue(STATUS.CURSOR);
  vi.advanceTimersByTime(400);
  poller.sendAgain();
  vi.advanceTimersByTime(400);
  expect(flagsOf(sent)).toEqual([STATUS.CURSOR, STATUS.CURSOR]);
});

test("time away is in whole minutes or hours", () => {
  const after = (seconds) => timeAway({ idleSince: -10 }, seconds - 10);
  expect([59, 60, 3599, 7300].map(after)).toEqual(["", "1 min", "59 min", "2 h"]);
  expect(timeAway({}, 500)).toBe("");
});

test("players start near each other, and never in each other", () => {
  const spots = Array.from({ length: MAX_PLAYERS }, (_, index) => spawnPoint(index + 1).pos);
  const gaps = spots.flatMap(([x, y], index) =>
    spots.slice(0, index).map((other) => Math.hypot(x - other[0], y - other[1])),
  );
  expect(Math.min(...gaps)).toBeGreaterThanOrEqual(48);
  expect(Math.max(...gaps)).toBeLessThan(800);
});
