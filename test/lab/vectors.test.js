import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeText } from "../../src/files/decode-text";
import { readNumber } from "../../src/lab/cells";
import { markCircuit } from "../../src/lab/mark";
import { errorMark, gradebook } from "../../src/lab/report";
import { submissionsAmong } from "../../src/lab/class-folder";
import { parseVectors } from "../../src/lab/vectors";
import { Refusal } from "../../src/world/refusal";
import { chipCode, circuitOf, HALF_ADDER, HALF_ADDER_CHIP, onInput } from "./circuits";

const mark = (design, text) => markCircuit(circuitOf(design), parseVectors(text));
const ECHO = chipCode(
  "N S:string V:vector",
  "Number Text:string Place:vector",
  onInput("ports.Number = ports.N ports.Text = ports.S ports.Place = ports.V"),
);

test("the first wrong row is given by its line in a spreadsheet", async () => {
  const text = 'sep=;\n"Adders,\nweek 1"\n\na;b;SUM;carry\n0;1;1;X\n;;;\n1;;0;0\n1;1;1;1';
  expect(await mark(HALF_ADDER, text)).toMatchObject({
    result: "fail",
    rowsPassed: 1,
    checks: 5,
    firstWrong: { line: 6, row: 2, port: "Carry", expected: "0", actual: "1" },
  });
});

test("rows run in order, and a row's inputs change together", async () => {
  const body = onInput('if name == "Clk" and value > 0 then ports.Q = ports.D end');
  const text = "Clk,D,Q\n1,5,5\n0,7,5\n1,9,9\nx,3,9";
  expect((await mark(chipCode("Clk D", "Q", body), text)).result).toBe("pass");
});

test("waits are exact, and a row without one does not wait for a timer", async () => {
  const delay = chipCode("A", "Q", onInput("timer.simple(0.3, function() ports.Q = value end)"));
  expect((await mark(delay, "A,Q,wait\n0,0,30\n1,0,19\n,1,1\n0,1,\n,0,20")).result).toBe("pass");
});

test.each([
  ["N,Number\n0.3333333,0.333", "pass"],
  ["N,Number\n1,1.001", "fail"],
  ["N,Number\n10.4,10±0.5\n9.5,10 +- 0.5", "pass"],
  ["N,Number\n10.6,10±0.5", "fail"],
  ["N,Number\n4294967296,4294967297", "fail"],
  ["N;Number\n−1,5;-1.5\nTRUE;1\n1\u00a0234,5;1234,5\n0xff;255\n１２;12", "pass"],
  ["S,Text\nhi,hi\n'x,'x\n',' \n007,007", "pass"],
  ["S,Text\n007,7", "fail"],
  ["S,Text\nhi,HI", "fail"],
  ['V,Place\n1 2 3,"1,2,3"\n"(1.5, 2, 3)",[1.5 2 3]', "pass"],
  ["V;Place\n1,5 2 3;1,5 2 4", "fail"],
])("%j gives %s", async (text, result) => {
  expect((await mark(ECHO, text)).result).toBe(result);
});

test.each([
  ["", "there are no vectors"],
  ["A,Q", "line 1: there are no rows"],
  ["0,1\n1,0", "line 1, column A: a header"],
  ["A,Q\nx,", "check nothing"],
  ["A,Q\n0,1,1", 'line 2, column C: "1" has no port'],
  ["A,Q,Wait\n0,1,\n0,1,-1", "line 3, column C: wait must be a whole number"],
  ['A,Q\n0,1\n1,"0\n', "line 3, column B: a quote"],
])("%j is refused", (text, message) => {
  expect(() => parseVectors(text)).toThrow(message);
});

test.each([
  ["A,B\n1,1", "the vectors check nothing"],
  ["A,B,Sum\n1,1,x", "the vectors check nothing"],
  ["A,Sum\n1,one", 'line 2, column B: "one" is not a valid number'],
  ['A,Sum\n1,"1,234"', "could be 1234 or 1.234"],
  ["A,Total\n1,1", 'there is no port "Total". Its ports are A, B, Sum, Carry.'],
  ["A,B (out),Sum\n1,0,1", 'there is no output "B"'],
  ["A,Sum,sum\n1,1,1", "more than once"],
])("%j passes nobody", async (text, message) => {
  const error = expect.stringContaining(message);
  expect(await mark(HALF_ADDER_CHIP, text)).toMatchObject({ result: "error", error });
});

test("a chip that fails is an error, though its outputs look right", async () => {
  const code = chipCode("A", "Q", onInput('if value > 0 then error("oops") end'));
  expect((await mark(code, "A,Q\n0,0\n1,0")).error).toMatch(/^main.txt:3: .*oops.*line 3/);
});

test("the same sheet is read however a spreadsheet saves it", () => {
  const number = fc.integer({ min: -99999, max: 99999 }).map((whole) => whole / 100);
  const style = fc.record({
    delimiter: fc.constantFrom(",", ";", "\t"),
    title: fc.constantFrom([], ["Lab 3"], ["Adders, week 2; set B"], ["Class", "9 B"]),
    encoding: fc.constantFrom("utf8", "utf16le"),
    padding: fc.constantFrom("", " ", "\u00a0"),
    flags: fc.array(fc.boolean(), { minLength: 6, maxLength: 6 }),
  });
  const sheet = fc.array(fc.tuple(number, number, number), { minLength: 1 });
  const property = fc.property(
    sheet,
    style,
    (values, { delimiter, title, encoding, padding, flags }) => {
      const [hasCommas, isQuoted, hasGaps, isDeclared, hasMark, hasSpare] = flags;
      const write = (value) =>
        String(value)
          .replace(".", hasCommas ? "," : ".")
          .replace("-", "−");
      const line = (cells) =>
        [...cells, ...(hasSpare ? ["", ""] : [])]
          .map((cell) => padding + cell + padding)
          .map((cell) => (isQuoted || cell.includes(delimiter) ? `"${cell}"` : cell))
          .join(delimiter);
      const lines = [title, ["A", "B", "Q"], ...values.map((row) => row.map(write))].map(line);
      const head = (hasMark ? "\ufeff" : "") + (isDeclared ? `sep=${delimiter}\r\n` : "");
      const bytes = Buffer.from(head + lines.join(hasGaps ? "\r\n\r\n" : "\n"), encoding);

      const { columns, rows, decimalMark } = parseVectors(decodeText(bytes, "a.csv"));
      expect(columns.map(({ name }) => name)).toEqual(["A", "B", "Q"]);
      expect(rows.map(({ cells }) => cells.map((cell) => readNumber(cell, decimalMark)))).toEqual(
        values,
      );
      expect(rows[0].line).toBe(hasGaps ? 5 : 3);
    },
  );
  fc.assert(property, { seed: 3, numRuns: 300 });
});

test("any text is read or refused", () => {
  const pieces = fc.constantFrom(
    "A",
    "wait",
    "x",
    "1",
    ",",
    ";",
    "\t",
    "\n",
    "\n",
    '"',
    "'",
    "#",
    " ",
    "(in)",
  );
  const property = fc.property(fc.string({ unit: pieces, maxLength: 30 }), (text) => {
    try {
      expect(parseVectors(text).rows).not.toEqual([]);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
  });
  fc.assert(property, { seed: 4, numRuns: 1000 });
});

test("in a gradebook, text stays text and numbers stay numbers", () => {
  const cellsFor = (value, isNumber) => {
    const firstWrong = { line: 2, port: "Q", expected: value, actual: value, isNumber };
    const [row] = parse(gradebook([{ ...errorMark(value), file: value, firstWrong }], 1), {
      columns: true,
    });
    return [row.file, row.error, row.expected, row.actual];
  };
  for (const text of [
    "=1+1",
    "+1",
    "-A",
    "@A",
    " =A",
    "007",
    "1e5",
    "1/2",
    "Mar-1",
    "1 May",
    "TRUE",
  ])
    expect(cellsFor(text, false)).toEqual(Array(4).fill(`'${text}`));
  for (const text of ["007.txt", "mark", 'a "b", c']) expect(cellsFor(text, false)[0]).toBe(text);
  expect(cellsFor("-1.5", true).slice(2)).toEqual(["-1.5", "-1.5"]);
});

test("a class's folder has one submission for each student", () => {
  const marked = [
    "2.txt",
    "10.wirefall",
    "a/main.txt",
    "b/adder.lua",
    "c/essay.pdf",
    "d.docx",
    "main.txt",
  ];
  const others = [
    "a/tools.txt",
    "a/x/y.txt",
    "b/lib/tools.txt",
    "b/photo.png",
    ".DS_Store",
    "vectors.csv",
  ];
  expect(submissionsAmong([...others, ...marked].reverse())).toEqual(marked);
});
