// C's `strftime`, in UTC and in English.

import { libraryError } from "../../chip/failure";
import type { Instance } from "../../chip/instance";

export const DAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");
export const MONTHS =
  "January February March April May June July August September October November December".split(
    " ",
  );
const MILLISECONDS_PER_DAY = 86_400_000;

const two = (value: number): string => String(value).padStart(2, "0");
export const dayOfYear = (date: Date): number =>
  Math.floor((date.getTime() - Date.UTC(date.getUTCFullYear(), 0)) / MILLISECONDS_PER_DAY) + 1;

const DATE_FIELDS: Record<string, (date: Date) => string | number> = {
  "%": () => "%",
  a: (date) => DAYS[date.getUTCDay()].slice(0, 3),
  A: (date) => DAYS[date.getUTCDay()],
  b: (date) => MONTHS[date.getUTCMonth()].slice(0, 3),
  B: (date) => MONTHS[date.getUTCMonth()],
  c: (date) => formatDate("%a %b %e %X %Y", date),
  C: (date) => two(Math.floor(date.getUTCFullYear() / 100)),
  d: (date) => two(date.getUTCDate()),
  D: (date) => formatDate("%m/%d/%y", date),
  e: (date) => String(date.getUTCDate()).padStart(2),
  H: (date) => two(date.getUTCHours()),
  I: (date) => two(date.getUTCHours() % 12 || 12),
  j: (date) => String(dayOfYear(date)).padStart(3, "0"),
  m: (date) => two(date.getUTCMonth() + 1),
  M: (date) => two(date.getUTCMinutes()),
  p: (date) => (date.getUTCHours() < 12 ? "AM" : "PM"),
  S: (date) => two(date.getUTCSeconds()),
  U: (date) => two(Math.floor((dayOfYear(date) + 6 - date.getUTCDay()) / 7)),
  w: (date) => date.getUTCDay(),
  x: (date) => formatDate("%D", date),
  X: (date) => formatDate("%H:%M:%S", date),
  y: (date) => two(date.getUTCFullYear() % 100),
  Y: (date) => date.getUTCFullYear(),
  z: () => "+0000",
  Z: () => "UTC",
};

export function formatDate(format: string, date: Date): string {
  return format.replace(/%(.?)/gs, (_, letter: string) => {
    if (!Object.hasOwn(DATE_FIELDS, letter)) throw libraryError(`Bad date format '%${letter}'`);
    return String(DATE_FIELDS[letter](date));
  });
}

export function unixTime(chip: Instance): number {
  return Math.floor(chip.host.settings.startTime + chip.time);
}
