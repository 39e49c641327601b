// Reads the call stack. Level 1 is the running frame, level 2 its caller, and so on.

import { frames, machine, pcs, tailCalled } from "./machine";
import type { Proto } from "../compile/proto";
import { calledName, type VariableName } from "./names";
import type { LuaFunction } from "./values";

export interface StackFrame {
  /** Absent for a host function. */
  fn: LuaFunction | undefined;
  line: number;
  calledAs: VariableName | undefined;
}

const COST_PER_FRAME = 100;
const FRAMES_SHOWN_FIRST = 10;
const FRAMES_SHOWN_LAST = 10;
const FRAMES_SAMPLED_AT_EACH_END = 50;

export function frameAt(level: number): StackFrame | undefined {
  const depth = machine.depth - level + 1;
  if (level < 1 || depth <= machine.base) return undefined;
  const fn = frames[depth];
  const line = fn?.proto?.lines[pcs[depth]] ?? -1;
  return { fn, line, calledAs: tailCalled[depth] ? undefined : calledName(level + 1) };
}

/** "chunk:line: " for a Lua frame, and otherwise nothing. */
export function where(level: number): string {
  const depth = machine.depth - level + 1;
  const proto = level >= 1 && depth > machine.base ? frames[depth]?.proto : undefined;
  return proto ? `${proto.chunkName}:${proto.lines[pcs[depth]]}: ` : "";
}

/** The running state's frames from `level` outwards. */
export function captureStack(level = 1): StackFrame[] {
  const stack: StackFrame[] = [];
  machine.fuel -= COST_PER_FRAME * (machine.depth - machine.base);
  for (let frame = frameAt(level); frame; frame = frameAt(++level)) stack.push(frame);
  // The host's own call into Lua says nothing to the reader.
  while (stack.length > 0 && !stack[stack.length - 1].fn) stack.pop();
  return stack;
}

/**
 * The Lua functions from `depth` outwards, with the middle of a deep stack left out. Unlike
 * `captureStack`, it counts no work.
 */
export function sampleStack(depth: number): Proto[] {
  const protos: Proto[] = [];
  for (let at = depth; at > machine.base; at--) {
    if (at === depth - FRAMES_SAMPLED_AT_EACH_END)
      at = Math.min(at, machine.base + FRAMES_SAMPLED_AT_EACH_END);
    const proto = frames[at]?.proto;
    if (proto) protos.push(proto);
  }
  return protos;
}

/** One line for each frame, with the middle of a deep stack left out. */
export function describeStack(stack: StackFrame[]): string[] {
  if (stack.length <= FRAMES_SHOWN_FIRST + FRAMES_SHOWN_LAST) return stack.map(describeFrame);
  return [
    ...stack.slice(0, FRAMES_SHOWN_FIRST).map(describeFrame),
    "...",
    ...stack.slice(-FRAMES_SHOWN_LAST).map(describeFrame),
  ];
}

export function formatTraceback(stack: StackFrame[]): string {
  return ["stack traceback:", ...describeStack(stack)].join("\n\t");
}

function describeFrame({ fn, line, calledAs }: StackFrame): string {
  const proto = fn?.proto;
  if (!proto) return `[C]: in function '${calledAs?.name ?? "?"}'`;
  const place = `${proto.chunkName}:${line}`;
  if (calledAs) return `${place}: in function '${calledAs.name}'`;
  if (proto.firstLine === 0) return `${place}: in main chunk`;
  return `${place}: in function <${proto.chunkName}:${proto.firstLine}>`;
}
