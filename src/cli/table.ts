import { dirname } from "node:path";
import type { Dialect } from "../chip/detect";
import { CircuitFault } from "../lab/rig";
import { openCircuit } from "../lab/submissions";
import { tableAsCsv } from "../lab/table";
import { truthTable } from "../lab/truth-table";
import { Refusal } from "../world/refusal";
import { diskSource, pathInside, readText } from "./disk";
import { ExitStatus } from "./exit-status";

export interface TableOptions {
  dialect?: Dialect;
  root?: string;
}

/** `wirefall table`. Throws a Refusal for a bad call. */
export async function table(
  file: string,
  { dialect, root = dirname(file) }: TableOptions,
): Promise<ExitStatus> {
  readText(file);
  const name = pathInside(root, file);
  try {
    const circuit = openCircuit(diskSource(root), name, dialect);
    const result = await truthTable(circuit, { realClock: () => performance.now() });
    process.stdout.write(tableAsCsv(result));
    for (const note of result.notes) console.error(`wirefall: ${note}`);
    return ExitStatus.Success;
  } catch (error) {
    if (error instanceof Refusal) throw new Refusal(`${file}: ${error.message}`);
    if (!(error instanceof CircuitFault)) throw error;
    console.error(error.message);
    return ExitStatus.ChipFailed;
  }
}
