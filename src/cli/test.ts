import { accessSync, constants, readdirSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Dialect } from "../chip/detect";
import { submissionsAmong } from "../lab/class-folder";
import {
  doubtsAbout,
  errorMark,
  explain,
  gradebook,
  oneLine,
  summarize,
  type FileMark,
} from "../lab/report";
import { BYTE_ORDER_MARK } from "../lab/sheet";
import { parseVectors, secondsAllowed, type Vectors } from "../lab/vectors";
import { Refusal } from "../world/refusal";
import { attempt, readText, writeBytes } from "./disk";
import { ExitStatus } from "./exit-status";
import { MarkerProcess } from "./marker-process";

export interface TestOptions {
  vectors: string;
  csv?: string | true;
  json?: boolean;
  dialect?: Dialect;
  timeout?: number;
}

/** `wirefall test`. Throws a Refusal for a bad call. */
export async function test(paths: string[], options: TestOptions): Promise<ExitStatus> {
  const { csv, json, dialect } = options;
  // In `--csv anna.txt`, that is a file to mark, and must not be overwritten.
  const reportFile = typeof csv === "string" && /\.csv$/i.test(csv) ? csv : undefined;
  const named = typeof csv === "string" && !reportFile && csv !== "-" ? [csv, ...paths] : paths;
  const printsCsv = csv !== undefined && !reportFile;
  if (named.length === 0) throw new Refusal("name the chips, worlds or folders to test");
  if (printsCsv && json) throw new Refusal("with --json, --csv needs a file: --csv marks.csv");
  if (reportFile && resolve(reportFile) === resolve(options.vectors))
    throw new Refusal(`--csv ${reportFile} would overwrite the vectors`);

  const vectors = readVectors(options.vectors);
  const seconds = options.timeout ?? secondsAllowed(vectors);
  const files = named.flatMap(filesAt);
  if (files.length === 0) throw new Refusal(`there is nothing to mark in ${named.join(", ")}`);

  const marker = new MarkerProcess();
  process.once("exit", () => marker.stop());
  const marks: FileMark[] = [];
  let hasUnreadable = false;
  for (const file of files) {
    const fault = whyUnreadable(file);
    hasUnreadable ||= fault !== undefined;
    const mark = fault ? errorMark(fault) : await marker.mark({ file, vectors, dialect }, seconds);
    marks.push({ file, ...mark });
    if (!printsCsv && !json) console.log(lineFor({ file, ...mark }));
  }
  marker.stop();

  const rows = vectors.rows.length;
  if (json) console.log(JSON.stringify({ rows, files: marks.map(asJson) }));
  else if (printsCsv) process.stdout.write(gradebook(marks, rows));
  else console.log(summarize(marks));
  for (const doubt of doubtsAbout(marks)) console.error(`wirefall: ${doubt}`);
  if (reportFile) writeBytes(reportFile, Buffer.from(BYTE_ORDER_MARK + gradebook(marks, rows)));

  const misfit = marks.find(({ blamesVectors }) => blamesVectors);
  if (misfit && marks.every(({ result }) => result === "error"))
    throw new Refusal(`${options.vectors}: ${explain(misfit)}`);
  if (hasUnreadable) return ExitStatus.BadCall;
  const havePassed = marks.every(({ result }) => result === "pass");
  return havePassed ? ExitStatus.Success : ExitStatus.ChipFailed;
}

function readVectors(path: string): Vectors {
  const text = readText(path);
  try {
    return parseVectors(text);
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(`${path}: ${error.message}`) : error;
  }
}

function filesAt(path: string): string[] {
  if (whyUnreadable(path) || !statSync(path).isDirectory()) return [path];
  // A folder that cannot be read is listed, so that its student has a result.
  const walk = (prefix: string): string[] =>
    readdirSync(join(path, prefix), { withFileTypes: true }).flatMap((entry) => {
      const inner = prefix + entry.name;
      return entry.isDirectory() && !whyUnreadable(join(path, inner)) ? walk(`${inner}/`) : inner;
    });
  return submissionsAmong(walk("")).map((inner) => join(path, inner));
}

function whyUnreadable(path: string): string | undefined {
  try {
    attempt("read", path, () => accessSync(path, constants.R_OK));
    return undefined;
  } catch (error) {
    return (error as Refusal).message;
  }
}

function lineFor(mark: FileMark): string {
  const heading = `${mark.result.toUpperCase().padEnd(5)} ${oneLine(mark.file)}`;
  return mark.result === "pass" ? heading : `${heading}: ${explain(mark)}`;
}

function asJson({ file, result, rowsPassed, checks, firstWrong, error }: FileMark): object {
  const wrong = firstWrong && { ...firstWrong, isNumber: undefined };
  return { file, result, rowsPassed, checks, firstWrong: wrong ?? null, error: error ?? null };
}
