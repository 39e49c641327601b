import { Download, Files, FolderOpen, Play } from "lucide";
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
import { chooser } from "./choose-files";
import { classOfFiles, type Class, type Submission } from "./class-files";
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
  private marked: Class = () => [];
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
      ...chooser("Choose files", Files, { multiple: true }, (files) =>
        this.mark(classOfFiles(files)),
      ),
      ...chooser("Choose folder", FolderOpen, { webkitdirectory: true }, (files) =>
        this.mark(classOfFiles(files)),
      ),
      this.again,
      this.save,
    );
    this.element = h("div", {}, actions, this.grid.element);
  }

  mark(marked: Class): void {
    this.marked = marked;
    this.again.disabled = false;
    this.markAll();
  }

  private markAll(): void {
    const { marked } = this;
    this.desk.perform("Marking", async () => {
      if (this.editor.text.trim() === "")
        throw new Refusal(
          "there are no vectors yet. Add them under Vectors, and press Mark again.",
        );
      const vectors = parseVectors(this.editor.text);
      const submissions = marked(vectors);
      Object.assign(this, { marks: [], rows: vectors.rows.length });
      this.save.disabled = true;
      this.grid.clear();
      for (const submission of submissions) {
        const { file } = submission;
        const mark = await this.markOne(submission, vectors);
        if (mark.result === "error") this.desk.dismissWorker();
        this.desk.showProgress(this.marks.push({ file, ...mark }) / submissions.length);
        this.show();
      }
      this.save.disabled = false;
      return [`${summarize(this.marks)}.`, ...doubtsAbout(this.marks)].join(" ");
    });
  }

  private async markOne({ read }: Submission, vectors: Vectors): Promise<Mark> {
    const seconds = secondsAllowed(vectors);
    try {
      return await this.desk.run({ kind: "file", ...(await read()), vectors }, seconds);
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
