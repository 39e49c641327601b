import type { Declaration } from "../../api/core/declare";
import { libraryError } from "../../chip/failure";
import { charge, t, utf8Bytes, utf8Text } from "../../lua";
import { MAX_CELL_BYTES } from "../limits";
import type { CellPair } from "../protocol";
import { api, type Run } from "./run";

function cellsOf(run: Run): CellPair {
  if (!run.cells) {
    const { script = "", place } = run.job;
    const before = run.need({ kind: "cells", script, user: place.user.id });
    if ("error" in before) throw libraryError(`The storage cannot be read: ${before.error}`);
    run.cells = { before, after: { ...before } };
  }
  return run.cells.after;
}

function accessors(prefix: string, holder: keyof CellPair): Declaration<Run>[] {
  return [
    api(`${prefix}_get`, {
      doc: `Returns what this script has stored for the ${holder}, or "". Only under !luaimport.`,
      params: [],
      returns: "string",
      run(run) {
        const text = cellsOf(run)[holder];
        charge(text.length);
        return utf8Bytes(text);
      },
    }),
    api(`${prefix}_put`, {
      doc: `Stores a string for the ${holder}, once the script ends without an error. Returns false if it is over ${MAX_CELL_BYTES / 2 ** 10} kB. Only under !luaimport.`,
      params: [t.text("text")],
      returns: "boolean",
      run(run, text) {
        if (text.length > MAX_CELL_BYTES) {
          run.note(`Nothing was stored, as a cell holds ${MAX_CELL_BYTES / 2 ** 10} kB.`);
          return false;
        }
        charge(text.length);
        cellsOf(run)[holder] = utf8Text(text);
        return true;
      },
    }),
  ];
}

export const storageLibrary = [
  ...accessors("storage", "user"),
  ...accessors("storage_channel", "channel"),
];
