import { compile, LuaSyntaxError, utf8Bytes, utf8Text, type Syntax } from "../lua";
import { parse } from "./parser";
import { lineSpan, type Finding, type Span } from "./problem";
import { Misfit } from "./tokens";
import type { Tree } from "./tree";

const MAX_REMEMBERED = 100;
const LONGEST_MESSAGE = 200;

/** A file's tree, or why it has none. */
export type Reading =
  { tree: Tree; fault?: undefined } | { tree?: undefined; fault: Span & Finding };

/** While someone types, only one of a chip's files changes. */
const readings = new Map<string, Reading>();

export function readSource(text: string): Reading {
  const reading = readings.get(text) ?? readAfresh(text);
  readings.delete(text);
  readings.set(text, reading);
  if (readings.size > MAX_REMEMBERED) readings.delete(readings.keys().next().value ?? text);
  return reading;
}

function readAfresh(text: string): Reading {
  const fault = syntaxFaultIn(text, "glua");
  return fault ? { fault } : { tree: parse(text) };
}

/** What the engine says, if it cannot compile `text`. */
export function syntaxFaultIn(text: string, syntax: Syntax): (Span & Finding) | undefined {
  try {
    compile(utf8Bytes(text), "", syntax);
  } catch (error) {
    if (!(error instanceof LuaSyntaxError)) throw error;
    const reason = utf8Text(error.reason);
    // It may quote a string of any length.
    const [shown] = reason.slice(0, LONGEST_MESSAGE).split("\n");
    const message = shown === reason ? reason : `${shown}...`;
    return { ...placeOf(reason, error.line, text, syntax), severity: "error", message };
  }
  return undefined;
}

/** The engine names only a line, and perhaps a token. */
function placeOf(reason: string, line: number, text: string, syntax: Syntax): Span {
  const near = / near '(.*)'$/s.exec(reason)?.[1];
  if (near === undefined) return lineSpan(text, line);
  const misfit = syntax === "glua" ? firstMisfit(text) : undefined;
  if (misfit?.line === line) return misfit;
  const from = (text.split("\n")[line - 1] ?? "").lastIndexOf(near);
  return from < 0 ? lineSpan(text, line) : { line, from, to: from + near.length };
}

function firstMisfit(text: string): Span | undefined {
  try {
    parse(text);
  } catch (error) {
    if (error instanceof Misfit) return error.span;
  }
  return undefined;
}
