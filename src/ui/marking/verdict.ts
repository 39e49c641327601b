import type { Mark } from "../../lab/report";
import type { Cell } from "./grid";

export const VERDICTS: Record<Mark["result"], Cell> = {
  pass: { text: "✓ Pass", className: "outcome right" },
  fail: { text: "✗ Fail", className: "outcome wrong" },
  error: { text: "! Error", className: "outcome restless" },
};
