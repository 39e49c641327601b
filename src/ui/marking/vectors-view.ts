import { Download, FolderOpen, Play, RotateCcw } from "lucide";
import { explain } from "../../lab/report";
import { BYTE_ORDER_MARK } from "../../lab/sheet";
import { parseVectors, type Vectors } from "../../lab/vectors";
import { Refusal } from "../../world/refusal";
import type { App } from "../app";
import { button, download, h } from "../dom";
import type { Outcomes } from "../worker/lab";
import { chooser } from "./choose-files";
import type { Desk } from "./desk";
import { Grid, type Cell } from "./grid";
import type { Subject } from "./subject";
import type { VectorsText } from "./vectors-text";
import { VERDICTS } from "./verdict";

const EMPTY = "Name the ports on the first line. Each row sets the inputs, and checks the outputs.";

export function createVectorsView(
  app: App,
  desk: Desk,
  subject: Subject,
  editor: VectorsText,
): HTMLElement {
  const grid = new Grid("Results by row", EMPTY);
  const run = (): void =>
    desk.perform("Running the vectors", async () => {
      grid.clear();
      const vectors = parseVectors(editor.text);
      const outcome = await desk.run({ kind: "run", circuit: subject.circuit, vectors });
      if (outcome.rows.length > 0) showRows(grid, vectors, outcome);
      if (outcome.result === "error") throw new Refusal(explain(outcome));
      const score = `${outcome.rowsPassed} of ${vectors.rows.length} rows passed.`;
      return outcome.result === "pass" ? score : `${score} First wrong: ${explain(outcome)}`;
    });

  const restore = button("Restore", () => editor.replace(app.vectors ?? ""), {
    icon: RotateCcw,
    title: "Bring back the vectors that came with this world",
  });
  const refresh = (): void => {
    grid.clear();
    restore.hidden = app.vectors === undefined || app.vectors === editor.text;
  };
  editor.changed.listen(refresh);
  refresh();

  const actions = h(
    "div",
    { className: "actions" },
    button("Run vectors", run, { icon: Play, className: "primary" }),
    ...chooser("Open CSV", FolderOpen, { accept: ".csv,.tsv,.txt" }, ([[, file]]) =>
      openVectors(desk, editor, file),
    ),
    button("Download CSV", () => download("vectors.csv", BYTE_ORDER_MARK + editor.text), {
      icon: Download,
    }),
    restore,
  );
  return h("div", {}, actions, h("div", { className: "halves" }, editor.element, grid.element));
}

export function openVectors(desk: Desk, editor: VectorsText, file: File): void {
  desk.perform("Opening", () => editor.open(file).then(() => `Opened ${file.name}.`));
}

function showRows(grid: Grid, vectors: Vectors, { rows, firstWrong }: Outcomes["run"]): void {
  grid.show(
    ["Line", "Result", { text: "Wrong values", className: "words" }],
    rows.length,
    (index): Cell[] => {
      const wrong = rows[index].map(
        ({ port, expected, actual }) => `${port} is ${actual}, not ${expected}`,
      );
      return [
        String(vectors.rows[index].line),
        VERDICTS[wrong.length > 0 ? "fail" : "pass"],
        { text: wrong.join("; "), className: "words" },
      ];
    },
  );
  if (firstWrong) grid.reveal(firstWrong.row - 1);
}
