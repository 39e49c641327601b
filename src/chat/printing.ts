import { charge, ownCopy, toText, utf8Text, type LuaValue } from "../lua";
import { MAX_LOG_LENGTH } from "./limits";

/** The line that `print` makes of its arguments, of which it keeps only the start of each. */
export function printedLine(values: LuaValue[], separator: string): string {
  charge(MAX_LOG_LENGTH * Math.max(values.length, 1));
  const texts = values.map((value) => ownCopy(toText(value).slice(0, MAX_LOG_LENGTH)));
  return utf8Text(texts.join(separator));
}
