import { native, type Native } from "../native";
import * as t from "../params";
import { iterateMatches, SEARCH_COST, startOffset } from "../stdlib/search";

export function plainString(): Native[] {
  return [
    native("string.gmatch", {
      doc: "Iterates over the matches of a pattern from `start` on, giving the captures of each.",
      params: [t.text("subject"), t.text("pattern"), t.optional(t.integer("start"), 1)],
      returns: "function",
      cost: SEARCH_COST,
      run: (subject, pattern, start) =>
        iterateMatches(subject, pattern, startOffset(subject, start)),
    }),
  ];
}
