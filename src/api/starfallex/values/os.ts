import { libraryError } from "../../../chip/failure";
import { charge, coerceToNumber, LuaTable, t } from "../../../lua";
import { dayOfYear, formatDate, unixTime } from "../../core/dates";
import { aliases, api } from "../../core/declare";
import { timerLibrary } from "./timer";

const IN_UTC = "Dates are in UTC, and count from the run's start time.";

function dateTable(date: Date): LuaTable {
  return LuaTable.record({
    year: date.getUTCFullYear(),
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    min: date.getUTCMinutes(),
    sec: date.getUTCSeconds(),
    wday: date.getUTCDay() + 1,
    yday: dayOfYear(date),
    isdst: false,
  });
}

export const osLibrary = [
  ...aliases(timerLibrary, { "os.clock": "timer.systime" }),
  api("os.time", {
    doc: "Returns the seconds since 1970: now, or at a date given as a table.",
    differs: IN_UTC,
    params: [t.optional(t.table("date"))],
    returns: "number",
    run(chip, date) {
      if (!date) return unixTime(chip);
      const field = (name: string, fallback?: number): number => {
        const value = coerceToNumber(date.get(name)) ?? fallback;
        if (value === undefined) throw libraryError(`field '${name}' missing in date table`);
        return value;
      };
      const day = [field("year"), field("month") - 1, field("day")] as const;
      return Date.UTC(...day, field("hour", 12), field("min", 0), field("sec", 0)) / 1000;
    },
  }),
  api("os.date", {
    doc: 'Formats a time as C\'s `strftime` does, or with "*t", returns its parts as a table.',
    differs: IN_UTC,
    params: [t.optional(t.string("format"), "%c"), t.optional(t.numeric("time"))],
    returns: "string or table",
    run(chip, format, time = unixTime(chip)) {
      const date = new Date(time * 1000);
      if (Number.isNaN(date.getTime())) return undefined;
      charge(100 * format.length);
      const pattern = format.replace(/^!/, "");
      return pattern === "*t" ? dateTable(date) : formatDate(pattern, date);
    },
  }),
  ...["Windows", "Linux", "OSX"].map((system) =>
    api(`os.is${system}`, {
      doc: `Tells whether the game runs on ${system}.`,
      differs: "The answer is always Windows, so that runs repeat exactly.",
      params: [],
      returns: "boolean",
      run: () => system === "Windows",
    }),
  ),
  api("os.difftime", {
    doc: "Returns the seconds from `earlier` to `later`.",
    params: [t.numeric("later"), t.optional(t.numeric("earlier"), 0)],
    returns: "number",
    run: (_, later, earlier) => later - earlier,
  }),
];
