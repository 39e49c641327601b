// Reads a file after the others of its chip or plugin, whose globals and results it can use.

import type { Realm } from "../../../chip/bundle";
import { FileReader } from "./file-reader";
import { Reading, type Program } from "./reading";
import { tokensOf } from "./tokens";
import type { Value } from "./values";

/** Of files that require each other in a chain. */
const MAX_REQUIRE_DEPTH = 8;

export interface Sources extends Pick<Program, "api" | "grammar"> {
  texts: Record<string, string>;
  /** The path in `texts` that `caller` means by `wanted`. */
  find(wanted: string, caller: string): string | undefined;
}

export function readAmong(sources: Sources, path: string, text: string, realm?: Realm): Reading {
  const { api, grammar, texts } = sources;
  const returned = new Map<string, Value>([[path, {}]]);
  let depth = 0;

  const readOther = (other: string): Value => {
    if (!returned.has(other) && depth < MAX_REQUIRE_DEPTH) {
      returned.set(other, {});
      depth++;
      const reading = new Reading(program, other, texts[other], tokensOf(texts[other], grammar));
      returned.set(other, new FileReader(reading).read(undefined));
      depth--;
    }
    return returned.get(other) ?? {};
  };
  const program: Program = {
    api,
    grammar,
    globals: { type: "table", inherits: api.globals },
    methods: new Map(),
    require(wanted, caller) {
      const found = sources.find(wanted, caller);
      return found === undefined ? {} : readOther(found);
    },
  };

  for (const other of Object.keys(texts)) readOther(other);
  const reading = new Reading(program, path, text, tokensOf(text, grammar));
  new FileReader(reading).read(realm);
  return reading;
}
