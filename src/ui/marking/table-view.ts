import { Download, ListChecks, Play } from "lucide";
import { OSCILLATES } from "../../lab/cells";
import { BYTE_ORDER_MARK } from "../../lab/sheet";
import { bitsOf, tableAsCsv, type TruthTable } from "../../lab/table";
import { button, download, h } from "../dom";
import type { Desk } from "./desk";
import { Grid, type Cell } from "./grid";
import type { Subject } from "./subject";

const EMPTY =
  "A world's inputs are its named buttons, and its outputs are its named indicators. A chip's are its ports.";

export function createTableView(
  desk: Desk,
  subject: Subject,
  useAsVectors: (csv: string) => void,
): HTMLElement {
  const grid = new Grid("Truth table", EMPTY);
  let table: TruthTable | undefined;
  const withCsv = (use: (csv: string) => void) => () => table && use(tableAsCsv(table));
  const save = (csv: string): void => download("truth-table.csv", BYTE_ORDER_MARK + csv);
  const uses = [
    button("Use as vectors", withCsv(useAsVectors), { icon: ListChecks }),
    button("Download CSV", withCsv(save), { icon: Download }),
  ];

  const show = (made: TruthTable | undefined): void => {
    table = made;
    for (const use of uses) use.disabled = !made;
    if (!made) return grid.clear();
    const { inputs, outputs, rows } = made;
    grid.show([...inputs, ...outputs.map(outputCell)], rows.length, (row) => [
      ...bitsOf(row, inputs.length).map(String),
      ...rows[row].map((cell, index) => outputCell(cell.replace(/^'/, ""), index)),
    ]);
  };
  const make = (): void =>
    desk.perform("Making the table", async () => {
      show(undefined);
      const made = await desk.run({ kind: "table", circuit: subject.circuit });
      show(made);
      const { length } = made.rows;
      return [`${length} ${length === 1 ? "row" : "rows"}.`, ...made.notes].join(" ");
    });

  show(undefined);
  const start = button("Make table", make, { icon: Play, className: "primary" });
  return h("div", {}, h("div", { className: "actions" }, start, ...uses), grid.element);
}

function outputCell(text: string, index: number): Cell {
  const classes = ["output", index === 0 && "first", text === OSCILLATES && "restless"];
  return { text, className: classes.filter(Boolean).join(" ") };
}
