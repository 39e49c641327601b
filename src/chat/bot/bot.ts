import type { Failure } from "../../chip/failure";
import type { WebBytes } from "../../chip/web";
import { decodeText } from "../../files/decode-text";
import {
  call,
  coerceToString,
  first,
  LuaError,
  LuaFunction,
  LuaTable,
  utf8Text,
  type LuaValue,
} from "../../lua";
import { Refusal } from "../../world/refusal";
import { install } from "../declare";
import { BOT_LIMITS, MAX_LOG_LENGTH } from "../limits";
import { shortened, type Outside } from "../outside";
import type { AnswerTo, Need, Place } from "../protocol";
import { isWebAddress, queryFor } from "../web";
import { BOT_LIBRARY, IMPORT_LIBRARY } from "./library";
import { requestTable } from "./localization";
import { keyOf, MUST_WAIT, Run, type Job } from "./run";

const NO_RESPONSE = "Empty or unsupported response";
const CONTENT_TYPE = /^text\/(?:plain|x-lua)\s*(?:;\s*charset="?utf-8"?\s*)?$/i;
const MAX_STORE_ATTEMPTS = 20;
const MAX_NESTED_FUNCTIONS = 10;

/** Work that stops for each of its needs, and goes on with the answer. */
type Work<Result> = Generator<Need, Result, unknown>;

/** Answers `!lua` and `!luaimport`. */
export class Bot {
  /** They run one after another, as they may share the user's cells. */
  private readonly imports: (() => void)[] = [];

  constructor(private readonly outside: Outside) {}

  obey({ isImport, argument }: { isImport: boolean; argument: string }): void {
    const { place } = this.outside;
    if (argument === "") {
      const usage = isImport
        ? "Write a script's URL, or the name of one of your files, after !luaimport."
        : "Write some Lua after !lua, such as: !lua 2 + 2";
      return this.outside.say(usage, true);
    }
    if (!isImport) return this.drive(this.perform({ path: "lua", code: argument }, place), place);
    if (this.imports.length >= BOT_LIMITS.waitingImports)
      return this.outside.say("Error: too many scripts are waiting. Try again soon.", true);
    const next = (): void => {
      this.imports.shift();
      this.imports.at(0)?.();
    };
    const start = (): void => this.drive(this.import(argument, place), place, next);
    if (this.imports.push(start) === 1) start();
  }

  /** Work for a world that the user has left is dropped. */
  private drive(work: Work<string[]>, place: Place, onEnd?: () => void, answer?: unknown): void {
    const { outside } = this;
    const step = outside.place.key === place.key ? advance(work, answer) : work.return([]);
    if (!step.done) return outside.ask(step.value, (next) => this.drive(work, place, onEnd, next));
    for (const line of step.value) outside.say(line, true, place.user.id);
    onEnd?.();
  }

  private *import(source: string, place: Place): Work<string[]> {
    if (!/^[a-z]+:\/\//i.test(source)) {
      const { path, text } = yield* granted({ kind: "file", name: source });
      return yield* this.perform({ path, code: text, script: `file:${path}` }, place);
    }
    if (!isWebAddress(source)) throw new Refusal(`${source} is not an http:// or https:// address`);
    const query = queryFor(source, "GET", BOT_LIMITS);
    const response = yield* granted({ kind: "web", query }, `${source} could not be loaded: `);
    const path = new URL(source).pathname.split("/").findLast(Boolean) ?? "script";
    return yield* this.perform({ path, code: scriptIn(response, source), script: source }, place);
  }

  private *perform(source: Pick<Job, "path" | "code" | "script">, place: Place): Work<string[]> {
    const { outside } = this;
    const [seed, time] = [outside.nextSeed(), outside.settings.now()];
    const job: Job = { ...source, place, seed, time, answers: new Map() };
    for (let attempts = 0; attempts < MAX_STORE_ATTEMPTS;) {
      const run = new Run(outside, job);
      const outcome = run.attempt(() => execute(run));
      if ("error" in outcome && outcome.error === MUST_WAIT && run.wanted) {
        const key = keyOf(run.wanted);
        job.answers.set(key, [...(job.answers.get(key) ?? []), yield run.wanted]);
      } else if ("error" in outcome || (yield* store(run))) {
        for (const note of run.notes)
          outside.send({ type: "system", channel: "world", text: shortened(note, MAX_LOG_LENGTH) });
        return "error" in outcome ? [describe(outcome.failure, job)] : outcome.result;
      } else {
        attempts++;
      }
    }
    throw new Refusal("too many people changed the channel's cell at once. Try again.");
  }
}

function advance(work: Work<string[]>, answer: unknown): IteratorResult<Need, string[]> {
  try {
    return work.next(answer);
  } catch (error) {
    if (error instanceof Refusal) return { done: true, value: [`Error: ${error.message}`] };
    throw error;
  }
}

function* granted<Asked extends Need>(
  need: Asked,
  context = "",
): Work<Exclude<AnswerTo<Asked>, { error: string }>> {
  const answer = (yield need) as object;
  if ("error" in answer) throw new Refusal(context + String(answer.error));
  return answer as never;
}

function scriptIn({ status, headers, body }: WebBytes, url: string): string {
  if (status >= 300) throw new Refusal(`${url} answered with status ${status}`);
  const type = headers["content-type"] ?? "missing";
  if (CONTENT_TYPE.test(type)) return decodeText(body, url);
  throw new Refusal(
    `the content type of ${url} is ${type}. A script must be text/plain or text/x-lua, in UTF-8.`,
  );
}

/** Returns false if someone else got to the channel's cell first. The next run then starts from theirs. */
function* store({ cells, job }: Run): Work<boolean> {
  const { script, place, answers } = job;
  if (!cells || script === undefined) return true;
  const { before, after } = cells;
  if (before.user === after.user && before.channel === after.channel) return true;
  const holders = { script, user: place.user.id };
  const { rival } = yield* granted(
    { kind: "store", ...holders, ...cells },
    "the storage cells were not saved: ",
  );
  if (rival !== undefined)
    answers.set(keyOf({ kind: "cells", ...holders }), [{ ...before, channel: rival }]);
  return rival === undefined;
}

function execute(run: Run): string[] {
  const isImport = run.job.script !== undefined;
  install(run, isImport ? IMPORT_LIBRARY : BOT_LIBRARY);
  let value = first(call(isImport ? run.compile(run.job.code, run.job.path) : compileLine(run)));
  for (let depth = 0; value instanceof LuaFunction && depth < MAX_NESTED_FUNCTIONS; depth++)
    value = first(call(value, requestTable(run)));
  const lines = linesOf(value).filter((line) => line.trim() !== "");
  return lines.length > 0 ? lines : [NO_RESPONSE];
}

/** Of two errors, the one about the expression is the more useful unless the line is a statement. */
function compileLine(run: Run): LuaFunction {
  const { code, path } = run.job;
  try {
    return run.compile(`return ${code}`, path);
  } catch (asExpression) {
    try {
      return run.compile(code, path);
    } catch (asStatement) {
      const isStatement = /^(?:local|function|for|while|repeat|if|do|return)\b|[^=~<>!]=[^=]/;
      throw asStatement instanceof LuaError && !isStatement.test(code) ? asExpression : asStatement;
    }
  }
}

/** A list gives a line for each of its strings. */
function linesOf(value: LuaValue): string[] {
  const texts =
    value instanceof LuaTable
      ? value.array.filter((item) => typeof item === "string").slice(0, BOT_LIMITS.lines)
      : [typeof value === "boolean" ? String(value) : (coerceToString(value) ?? "")];
  return texts.map((text) => utf8Text(text.slice(0, 2 * MAX_LOG_LENGTH)));
}

function describe({ file, line, message }: Failure, { script }: Job): string {
  if (script !== undefined) return `Error in ${file}:${line}: ${message}`;
  return `Error: ${message}${message.includes("'storage_") ? ". Only !luaimport has storage." : ""}`;
}
