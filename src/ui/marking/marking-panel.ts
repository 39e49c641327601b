import "../styles/marking.css";
import type { App } from "../app";
import { button, h } from "../dom";
import { droppedFiles, type Chosen } from "./choose-files";
import { classOfFiles, type Class } from "./class-files";
import { ClassView } from "./class-view";
import { Desk } from "./desk";
import { Subject } from "./subject";
import { createTableView } from "./table-view";
import { VectorsText } from "./vectors-text";
import { createVectorsView, openVectors } from "./vectors-view";

type View = "Truth table" | "Vectors" | "Class";

export interface Marking {
  element: HTMLElement;
  editor: VectorsText;
  markClass: (marked: Class) => void;
}

let marking: Promise<Marking> | undefined;

/** The page's one Marking panel, which need not have been shown yet. */
export function markingOf(app: App): Promise<Marking> {
  return (marking ??= createMarking(app));
}

async function createMarking(app: App): Promise<Marking> {
  const desk = new Desk();
  const subject = new Subject(app);
  const editor = await VectorsText.load(app);
  editor.saveFailed.listen(({ message }) =>
    desk.say(`the vectors are not saved: ${message}`, true),
  );
  const classView = new ClassView(desk, editor);
  const views: Record<View, HTMLElement> = {
    "Truth table": createTableView(desk, subject, (csv) => {
      editor.replace(csv);
      show("Vectors");
    }),
    Vectors: createVectorsView(app, desk, subject, editor),
    Class: classView.element,
  };
  const names = Object.keys(views) as View[];
  const switches = names.map((name) => button(name, () => show(name)));

  function show(shown: View): void {
    names.forEach((name, index) => {
      views[name].hidden = name !== shown;
      switches[index].ariaCurrent = String(name === shown);
    });
    subject.element.hidden = shown === "Class";
  }

  /** A lone CSV file is the vectors, and anything else is a class. */
  function take(files: Chosen): void {
    const [[path, file]] = files;
    const isVectors = files.size === 1 && /\.[ct]sv$/i.test(path);
    if (!isVectors) return markClass(classOfFiles(files));
    show("Vectors");
    openVectors(desk, editor, file);
  }

  function markClass(marked: Class): void {
    show("Class");
    classView.mark(marked);
  }

  show(editor.text === "" ? "Truth table" : "Vectors");
  const panel = h(
    "section",
    { className: "panel marking", ariaLabel: "Marking" },
    h("header", {}, h("nav", { ariaLabel: "Marking views" }, ...switches), subject.element),
    ...Object.values(views),
    desk.element,
  );
  const onDrag = (event: DragEvent): void => {
    const { dataTransfer, type } = event;
    if (!dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    panel.classList.toggle("receiving", type === "dragover");
    if (type !== "drop") return;
    droppedFiles(dataTransfer).then(
      (files) => files.size > 0 && take(files),
      ({ message }: Error) => desk.say(`those files cannot be read: ${message}`, true),
    );
  };
  // Captured, or the editor would paste a dropped file in.
  for (const type of ["dragover", "dragleave", "drop"] as const)
    panel.addEventListener(type, onDrag, { capture: true });
  return { element: panel, editor, markClass };
}
