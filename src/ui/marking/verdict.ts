import type { Mark } from "../../lab/report";
import type { Cell } from "./grid";

export const VERDICTS: Record<Mark["result"], Cell> = {
  pass: { text: "✓ Pass", className: "verdict right" },
  fail: { text: "✗ Fail", className: "verdict wrong" },
  error: { text: "! Error", className: "verdict restless" },
};
