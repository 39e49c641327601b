// Numbers, times and colours written for people to read.

import { format, formatNumber, LuaTable, Matcher, reserveString, t } from "../../../lua";
import { api, type Declaration } from "../../core/declare";
import { roundTo } from "../../../world/geometry";
import { COLOR } from "../../core/tuples";

const WRITING_COST = 200;
const DAY = 86400;
const TIME_UNITS: [name: string, seconds: number][] = [
  ["year", 365 * DAY],
  ["week", 7 * DAY],
  ["day", DAY],
  ["hour", 3600],
  ["minute", 60],
];
const SIZE_UNITS: [name: string, bytes: number][] = [
  ["GB", 1e9],
  ["MB", 1e6],
  ["KB", 1e3],
];

const seconds = t.optional(t.numeric("seconds"), 0);
const modulo = (value: number, by: number): number => value - Math.floor(value / by) * by;

/** As in the game, `ms` counts hundredths. */
function clockParts(time: number): Record<"h" | "m" | "s" | "ms", number> {
  return {
    h: Math.floor(time / 3600),
    m: Math.floor(modulo(time / 60, 60)),
    s: Math.floor(modulo(time, 60)),
    ms: modulo(time, 1) * 100,
  };
}

function clock(name: string, template: string, hasHours: boolean): Declaration {
  const write = (time: number): string => {
    const { h, m, s, ms } = clockParts(time);
    return format(template, hasHours ? [h, m, s, ms] : [m, s, ms]);
  };
  return api(`string.${name}`, {
    doc: `Writes a time as a clock does, with the format "${template}".`,
    params: [seconds],
    returns: "string",
    cost: WRITING_COST,
    run: (_, time) => write(time),
  });
}

export const quantityLibrary = [
  api("string.comma", {
    doc: "Writes a number with a comma, or another separator, between the thousands.",
    params: [t.numeric("number"), t.optional(t.text("separator"), ",")],
    returns: "string",
    cost: WRITING_COST,
    run(_, value, separator) {
      const [, whole = "", rest] = /^(-?\d+)?(.*)$/.exec(formatNumber(value)) ?? [];
      const groups = whole.split(/\B(?=(?:\d{3})+$)/);
      reserveString(groups.length * separator.length);
      return groups.join(separator) + rest;
    },
  }),
  api("string.formattedTime", {
    doc: "Formats minutes, seconds and hundredths, or without a format returns `h`, `m`, `s` and `ms` in a table.",
    params: [seconds, t.optional(t.string("format"))],
    returns: "string or table",
    cost: WRITING_COST,
    run(_, time, template) {
      const parts = clockParts(time);
      if (template === undefined) return LuaTable.record(parts);
      return format(template, [parts.m, parts.s, parts.ms]);
    },
  }),
  clock("toMinutesSeconds", "%02i:%02i", false),
  clock("toMinutesSecondsMilliseconds", "%02i:%02i:%02i", false),
  clock("toHoursMinutesSeconds", "%02i:%02i:%02i", true),
  clock("toHoursMinutesSecondsMilliseconds", "%02i:%02i:%02i.%03i", true),
  api("string.niceTime", {
    doc: 'Writes a time in its largest unit, such as "3 hours".',
    params: [t.optional(t.numeric("seconds"))],
    returns: "string",
    cost: WRITING_COST,
    run(_, time) {
      if (time === undefined) return "a few seconds";
      const [unit, size] = TIME_UNITS.find(([, least]) => time >= least) ?? ["second", 1];
      const count = Math.floor(time / size);
      return `${formatNumber(count)} ${unit}${count === 1 ? "" : "s"}`;
    },
  }),
  api("string.niceSize", {
    doc: 'Writes a number of bytes in its largest unit, such as "1.5 MB".',
    params: [t.numeric("bytes")],
    returns: "string",
    cost: WRITING_COST,
    run(_, bytes) {
      const [unit, size] = SIZE_UNITS.find(([, least]) => bytes >= least) ?? ["Bytes", 1];
      return bytes <= 0 ? "0" : `${formatNumber(roundTo(bytes / size, 2))} ${unit}`;
    },
  }),
  api("string.fromColor", {
    doc: "Writes a colour as four whole numbers.",
    params: [COLOR.param("color")],
    returns: "string",
    cost: WRITING_COST,
    run: (_, color) => format("%i %i %i %i", [...color]),
  }),
  api("string.toColor", {
    doc: "Reads a colour from four whole numbers. Other text gives white.",
    params: [t.string("text")],
    returns: "Color",
    cost: WRITING_COST,
    run(_, text) {
      const matcher = new Matcher(text, "(%d+) (%d+) (%d+) (%d+)");
      const parts = matcher.find(0) ? matcher.captures().map(Number) : [];
      const [r = 255, g = 255, b = 255, a = 255] = parts;
      return COLOR.wrap([r, g, b, a]);
    },
  }),
];
