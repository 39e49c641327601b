// What the profiler reports, in simulated CPU time.

/** A function, and where it is defined. Without a file, it is not Lua code. */
export interface Place {
  name: string;
  file?: string;
  line?: number;
}

/** Exact. It leaves out any callback that ran inside this one. */
export interface CallbackCost extends Place {
  seconds: number;
  calls: number;
}

/** From samples. `seconds` includes library calls, and `totalSeconds` Lua calls too. */
export interface FunctionCost extends Place {
  seconds: number;
  totalSeconds: number;
}

export interface Costs {
  callbacks: CallbackCost[];
  functions: FunctionCost[];
}

export function keyOf({ name, file, line }: Place): string {
  return `${file}:${line}:${name}`;
}
