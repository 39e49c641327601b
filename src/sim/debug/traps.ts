import { nameOfChunk } from "../../chip/failure";
import type { Instance } from "../../chip/instance";
import { isTruthy, utf8Bytes, utf8Text, type Proto } from "../../lua";
import { callsInProgress, Expression, stepLines, type Place } from "../../lua/debug";
import { lineMapper } from "./lines";
import type { DebugSettings } from "./protocol";

/** Stands among breakpoints' ids for stopping on an error. */
export const ON_ERROR = -1;

export interface Trap {
  id: number;
  condition?: Expression;
}

export interface Sprung {
  hits: number[];
  error: string | undefined;
}

/** Breakpoints, placed in compiled code. */
export class Traps {
  readonly ids: ReadonlySet<number>;
  private readonly placed = new WeakMap<Proto, Trap[][]>();

  constructor(private readonly settings: DebugSettings = { files: [], stopsOnError: false }) {
    const ids = settings.files.flatMap(({ breakpoints }) => breakpoints.map(({ id }) => id));
    this.ids = new Set(settings.stopsOnError ? [...ids, ON_ERROR] : ids);
  }

  /** By line. `source` is the text that `proto` was compiled from. */
  in(proto: Proto, source: string): readonly (Trap[] | undefined)[] {
    let traps = this.placed.get(proto);
    if (!traps) this.placed.set(proto, (traps = this.place(proto, source)));
    return traps;
  }

  private place(proto: Proto, source: string): Trap[][] {
    const traps: Trap[][] = [];
    const file = this.settings.files.find(({ path }) => path === nameOfChunk(proto.chunkName));
    if (!file) return traps;
    const [toSource, lines] = [lineMapper(file.text, source), stepLines(proto)];
    for (const { id, line: marked, condition } of file.breakpoints) {
      const wanted = toSource(marked);
      const line = wanted && landing(proto, lines, wanted);
      if (!line) continue;
      const trap = {
        id,
        condition: condition ? new Expression(utf8Bytes(condition), true) : undefined,
      };
      (traps[line] ??= []).push(trap);
    }
    return traps;
  }
}

/** A breakpoint on a line without code falls to the next line of the same function. */
function landing(proto: Proto, lines: number[], wanted: number): number | undefined {
  if (lines.includes(wanted)) return wanted;
  const holds = ({ firstLine, lastLine }: Proto): boolean =>
    firstLine === 0 || (firstLine < wanted && wanted <= lastLine);
  if (!holds(proto) || proto.children.some(holds)) return undefined;
  return lines.filter((line) => line > wanted).sort((a, b) => a - b)[0];
}

/** The traps that stop the running line. One whose condition fails does, and says why. */
export function spring(traps: Trap[], instance: Instance, place: Place): Sprung {
  let error: string | undefined;
  const isSprung = ({ condition }: Trap): boolean => {
    const result = condition?.evaluate(callsInProgress(1, place)[0], instance.lua);
    if (!result || "values" in result) return !result || isTruthy(result.values[0]);
    error = `The breakpoint's condition failed: ${utf8Text(result.error)}`;
    return true;
  };
  const hits = traps.filter(isSprung).map(({ id }) => id);
  return { hits, error };
}
