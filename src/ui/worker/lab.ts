// Makes truth tables and runs vectors, away from the page and from the world that is on show.

import { memorySource, type FileSource } from "../../chip/file-source";
import { decodeText } from "../../files/decode-text";
import { markCircuit } from "../../lab/mark";
import type { Mark, Mismatch } from "../../lab/report";
import type { Circuit } from "../../lab/rig";
import { markFile, MOST_FILE_BYTES } from "../../lab/submissions";
import type { TruthTable } from "../../lab/table";
import { truthTable } from "../../lab/truth-table";
import type { Vectors } from "../../lab/vectors";
import { byteString, utf8Text } from "../../lua";
import { Refusal } from "../../world/refusal";

declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

const MILLISECONDS_BETWEEN_REPORTS = 100;

export type Job =
  | { kind: "table"; circuit: Circuit }
  | { kind: "run"; circuit: Circuit; vectors: Vectors }
  /** `folder` holds the file, and all that it may include. */
  | { kind: "file"; folder: Record<string, File>; name: string; vectors: Vectors };

export interface Outcomes {
  table: TruthTable;
  /** With the wrong values of each row that was run. */
  run: Mark & { rows: Mismatch[][] };
  file: Mark;
}

/** `progress` runs from 0 to 1. The first one says that the job has begun. */
export type Reply = { progress: number } | { outcome: Outcomes[Job["kind"]] } | { error: string };

const reply = (message: Reply): void => postMessage(message);

export function lab(): void {
  onmessage = ({ data }: MessageEvent<Job>) => {
    reply({ progress: 0 });
    carryOut(data).then(
      (outcome) => reply({ outcome }),
      (error: Error) => reply({ error: error.message }),
    );
  };
}

async function carryOut(job: Job): Promise<Outcomes[Job["kind"]]> {
  if (job.kind === "file") return markFile(sourceOf(job.folder), job.name, job.vectors);
  let reportedAt = performance.now();
  const report = (done: number, total: number): void => {
    if (performance.now() - reportedAt < MILLISECONDS_BETWEEN_REPORTS) return;
    reportedAt = performance.now();
    reply({ progress: done / total });
  };
  if (job.kind === "table") return truthTable(job.circuit, { onRow: report });
  const rows: Mismatch[][] = [];
  const onRow = (mismatches: Mismatch[]): void =>
    report(rows.push(mismatches), job.vectors.rows.length);
  return { ...(await markCircuit(job.circuit, job.vectors, { onRow })), rows };
}

function sourceOf(folder: Record<string, File>): FileSource {
  const bytesOf = (path: string): Uint8Array => {
    if (folder[path].size > MOST_FILE_BYTES) throw new Refusal(`${path} is too large`);
    try {
      return new Uint8Array(new FileReaderSync().readAsArrayBuffer(folder[path]));
    } catch {
      throw new Refusal(`cannot read ${path}. If it has changed, choose it again.`);
    }
  };
  return {
    ...memorySource(Object.fromEntries(Object.keys(folder).map((path) => [path, ""]))),
    hint: "Choose the whole folder, so that its includes come too.",
    readCode: (path) => decodeText(bytesOf(path), path),
    readData: (path) => utf8Text(byteString(bytesOf(path))),
  };
}
