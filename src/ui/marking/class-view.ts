import { Download, Files, FolderOpen, Play } from "lucide";
import { folderOf, joinPath } from "../../chip/paths";
import { submissionsAmong } from "../../lab/class-folder";
import {
  errorMark,
  explain,
  gradebook,
  summarize,
  doubtsAbout,
  tookTooLong,
  type FileMark,
  type Mark,
} from "../../lab/report";
import { BYTE_ORDER_MARK } from "../../lab/sheet";
import { parseVectors, secondsAllowed, type Vectors } from "../../lab/vectors";
import { Refusal } from "../../world/refusal";
import { button, download, h } from "../dom";
import { chooser, type Chosen } from "./choose-files";
import { Stopped, TimedOut, type Desk } from "./desk";
import { Grid, type Cell } from "./grid";
import type { VectorsText } from "./vectors-text";
import { VERDICTS } from "./verdict";

const EMPTY =
  "Drop your class's chips and worlds here, or their folder, to mark them with the vectors.";

const words = (text: string): Cell => ({ text, className: "words" });

/** Marks many files with the vectors, and gives the gradebook. */
export class ClassView {
  readonly element: HTMLElement;
  private readonly grid = new Grid("Class results", EMPTY);
  private readonly again = button("Mark again", () => this.markAll(), { icon: Play });
  private readonly save = button("Gradebook", () => this.download(), { icon: Download });
  private files: Chosen = new Map();
  private marks: FileMark[] = [];
  private rows = 0;

  constructor(
    private readonly desk: Desk,
    private readonly editor: VectorsText,
  ) {
    this.again.disabled = this.save.disabled = true;
    const actions = h(
      "div",
      { className: "actions" },
      ...chooser("Choose files", Files, { multiple: true }, (files) => this.mark(files)),
      ...chooser("Choose folder", FolderOpen, { webkitdirectory: true }, (files) =>
        this.mark(files),
      ),
      this.again,
      this.save,
    );
    this.element = h("div", {}, actions, this.grid.element);
  }

  mark(chosen: Chosen): void {
    this.files = withoutCommonFolder(chosen);
    this.again.disabled = false;
    this.markAll();
  }

  private markAll(): void {
    const { files } = this;
    this.desk.perform("Marking", async () => {
      if (this.editor.text.trim() === "")
        throw new Refusal(
          "there are no vectors yet. Add them under Vectors, and press Mark again.",
        );
      const vectors = parseVectors(this.editor.text);
      const paths = submissionsAmong([...files.keys()]);
      if (paths.length === 0) throw new Refusal("there are no chips or worlds among those files");
      Object.assign(this, { marks: [], rows: vectors.rows.length });
      this.save.disabled = true;
      this.grid.clear();
      for (const file of paths) {
        const mark = await this.markOne(files, file, vectors);
        if (mark.result === "error") this.desk.dismissWorker();
        this.desk.showProgress(this.marks.push({ file, ...mark }) / paths.length);
        this.show();
      }
      this.save.disabled = false;
      return [`${summarize(this.marks)}.`, ...doubtsAbout(this.marks)].join(" ");
    });
  }

  private async markOne(files: Chosen, path: string, vectors: Vectors): Promise<Mark> {
    const prefix = joinPath(folderOf(path), "");
    const inside = [...files].filter(([other]) => other.startsWith(prefix));
    const folder = Object.fromEntries(
      inside.map(([other, file]) => [other.slice(prefix.length), file]),
    );
    const seconds = secondsAllowed(vectors);
    try {
      return await this.desk.run(
        { kind: "file", folder, name: path.slice(prefix.length), vectors },
        seconds,
      );
    } catch (error) {
      if (error instanceof Stopped) throw error;
      return error instanceof TimedOut ? tookTooLong(seconds) : errorMark((error as Error).message);
    }
  }

  private show(): void {
    const header = [{ text: "File", className: "file" }, "Result", "Rows", words("Why")];
    this.grid.show(header, this.marks.length, (index) => {
      const mark = this.marks[index];
      const score = `${mark.rowsPassed}/${this.rows}`;
      return [
        { text: mark.file, className: "file" },
        VERDICTS[mark.result],
        score,
        words(explain(mark)),
      ];
    });
  }

  private download(): void {
    download("gradebook.csv", BYTE_ORDER_MARK + gradebook(this.marks, this.rows));
  }
}

/** Paths start from the class's folder, as only the folders inside it are students' own. */
function withoutCommonFolder(files: Chosen): Chosen {
  const tops = new Set([...files.keys()].map((path) => /^[^/]+\//.exec(path)?.[0] ?? ""));
  const [top] = tops;
  if (tops.size !== 1) return files;
  return new Map([...files].map(([path, file]) => [path.slice(top.length), file]));
}
