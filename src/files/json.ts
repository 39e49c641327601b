import { parse, printParseErrorCode, type ParseError } from "jsonc-parser";
import { Refusal } from "../world/refusal";

/** For JSON that a person wrote. Throws a Refusal that names the line and the fault. */
export function parseJson(text: string): unknown {
  // Outside strings, a non-breaking space is just a space.
  const spaced = text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|\u00a0/gs, (match) =>
    match.length > 1 ? match : " ",
  );
  try {
    return JSON.parse(spaced);
  } catch (error) {
    const errors: ParseError[] = [];
    parse(spaced, errors, { disallowComments: true });
    const offset = errors.at(0)?.offset ?? 0;
    const line = spaced.slice(0, offset).split("\n").length;
    const fault = /[“”„‘’]/.test(spaced.charAt(offset))
      ? 'a typographic quote; type a straight " instead'
      : printParseErrorCode(errors[0].error)
          .replace(/\B[A-Z]/g, " $&")
          .toLowerCase();
    throw new Refusal(`line ${line} is not valid JSON: ${fault}`, { cause: error });
  }
}
