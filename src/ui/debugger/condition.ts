import { askText } from "../dialogs";
import type { Breakpoints } from "./breakpoints";

export async function askCondition(
  breakpoints: Breakpoints,
  path: string,
  line: number,
): Promise<void> {
  const before = breakpoints.at(path, line)?.condition ?? "";
  const condition = await askText(`Stop at line ${line} only if`, before, "Set", () => undefined);
  if (condition) breakpoints.set(path, line, condition);
}
