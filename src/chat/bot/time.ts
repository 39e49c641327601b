import { DAYS, formatDate, MONTHS } from "../../api/core/dates";
import { libraryError } from "../../chip/failure";
import { charge, t, utf8Text } from "../../lua";
import { api } from "./run";

const COST_PER_FORMAT_BYTE = 100;

const UNITS = [
  ["d", 86_400],
  ["h", 3600],
  ["m", 60],
  ["s", 1],
] as const;

/** The fields that only stand for others. */
const SHORTHANDS: Record<string, string> = {
  c: "%a %b %e %H:%M:%S %Y",
  D: "%m/%d/%y",
  F: "%Y-%m-%d",
  h: "%b",
  n: "\n",
  r: "%I:%M:%S %p",
  R: "%H:%M",
  t: "\t",
  T: "%H:%M:%S",
  x: "%m/%d/%y",
  X: "%H:%M:%S",
};

const anyOf = (names: string[]): RegExp =>
  new RegExp([...names, ...names.map((name) => name.slice(0, 3))].join("|"), "iy");

/** What a field looks like, and for a number, its range. */
type Field = [shape: RegExp, least?: number, most?: number];

const FIELDS: Record<string, Field> = {
  Y: [/\d{1,4}/y],
  y: [/\d{1,2}/y],
  m: [/\d{1,2}/y, 1, 12],
  d: [/ ?\d{1,2}/y, 1, 31],
  e: [/ ?\d{1,2}/y, 1, 31],
  j: [/\d{1,3}/y, 1, 366],
  H: [/\d{1,2}/y, 0, 23],
  I: [/\d{1,2}/y, 1, 12],
  M: [/\d{1,2}/y, 0, 59],
  S: [/\d{1,2}/y, 0, 60],
  p: [/[AP]M/iy],
  a: [anyOf(DAYS)],
  A: [anyOf(DAYS)],
  b: [anyOf(MONTHS)],
  B: [anyOf(MONTHS)],
  z: [/Z|[+-]\d\d(?::?\d\d)?/y],
  Z: [/UTC|GMT/y],
  "%": [/%/y],
};

function humanize(seconds: number): string {
  if (seconds < 0) return `-${humanize(-seconds)}`;
  const largest = UNITS.findIndex(([, size]) => seconds >= size);
  const shown = largest < 0 ? UNITS.slice(-1) : UNITS.slice(largest, largest + 2);
  const counts = shown.map(([, size], at) =>
    Math.floor((at ? seconds % shown[0][1] : seconds) / size),
  );
  return shown.map(([unit], at) => `${counts[at]}${unit}`).join("");
}

function expanded(format: string): string {
  charge(COST_PER_FORMAT_BYTE * format.length);
  return format.replace(/%(.)/gs, (field, letter: string) => SHORTHANDS[letter] ?? field);
}

/** The text of each field, by its letter. Nothing, if `text` does not fit. */
function readFields(text: string, format: string): Record<string, string> | undefined {
  const found: Record<string, string> = {};
  let position = 0;
  for (const [piece, letter] of expanded(format).matchAll(/%(.?)|\s+|./gs)) {
    if (letter === undefined && piece.trim() !== "") {
      if (text[position++] !== piece) return undefined;
      continue;
    }
    const field: Field | undefined = letter === undefined ? [/\s*/y] : FIELDS[letter];
    if (!field) throw libraryError(`Bad date format '${utf8Text(piece)}'`);
    const [shape, least = -Infinity, most = Infinity] = field;
    shape.lastIndex = position;
    const [value] = shape.exec(text) ?? [];
    if (value === undefined || Number(value) < least || Number(value) > most) return undefined;
    found[letter] = value;
    position += value.length;
  }
  return found;
}

function secondsOf(fields: Partial<Record<string, string>>): number | undefined {
  const { Y, y, m = "1", e = "1", d = e, j, H = "0", I, M = "0", S = "0", p, z = "" } = fields;
  const monthName = (fields.b ?? fields.B)?.toLowerCase();
  const year = Y ?? (y === undefined ? 1970 : Number(y) + (Number(y) < 69 ? 2000 : 1900));
  const month = monthName
    ? MONTHS.findIndex((name) => name.toLowerCase().startsWith(monthName))
    : Number(m) - 1;
  const hour = I === undefined ? Number(H) : (Number(I) % 12) + (/p/i.test(p ?? "") ? 12 : 0);
  const [, sign, hoursAhead = 0, minutesAhead = 0] = /([+-])(\d\d):?(\d\d)?/.exec(z) ?? [];
  const offset = (sign === "-" ? -60 : 60) * (60 * Number(hoursAhead) + Number(minutesAhead));

  const day = new Date(0);
  day.setUTCFullYear(Number(year), j ? 0 : month, Number(j ?? d));
  if (!j && day.getUTCMonth() !== month) return undefined;
  return day.getTime() / 1000 + 3600 * hour + 60 * Number(M) + Number(S) - offset;
}

export const timeLibrary = [
  api("time_current", {
    doc: "Returns the whole seconds from 1970 to when the command was given.",
    params: [],
    returns: "number",
    run: ({ job }) => Math.floor(job.time),
  }),
  api("time_humanize", {
    doc: 'Writes a duration in its two largest units: 1488 is "24m48s".',
    params: [t.integer("seconds")],
    returns: "string",
    run(_, seconds) {
      if (!Number.isFinite(seconds)) throw libraryError("The duration must be finite");
      return humanize(seconds);
    },
  }),
  api("time_format", {
    doc: 'Writes a time in UTC, as C\'s `strftime` does with a format such as "%Y-%m-%d %H:%M:%S".',
    params: [t.numeric("timestamp"), t.text("format")],
    returns: "string",
    run(_, timestamp, format) {
      const date = new Date(timestamp * 1000);
      if (Number.isNaN(date.getTime())) throw libraryError("The timestamp is out of range");
      return formatDate(expanded(format), date);
    },
  }),
  api("time_parse", {
    doc: "Reads what `time_format` writes, and returns the seconds from 1970.",
    params: [t.text("datetime"), t.text("format")],
    returns: "number",
    run(_, datetime, format) {
      charge(datetime.length);
      const fields = readFields(datetime, format);
      const seconds = fields && secondsOf(fields);
      if (seconds !== undefined) return seconds;
      const [shown, wanted] = [datetime, format].map((text) => utf8Text(text.slice(0, 100)));
      throw libraryError(`"${shown}" is not a time in the format "${wanted}"`);
    },
  }),
];
