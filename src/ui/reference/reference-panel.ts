import "../styles/reference.css";
import { ArrowLeft } from "lucide";
import { SCRIPT_KINDS, scriptKindOf } from "../../chat/script-kind";
import { DIALECTS } from "../../chip/detect";
import type { App } from "../app";
import { button, h } from "../dom";
import { loadCatalogue, type ApiName, type Catalogues } from "../editor/assist/catalogue";
import { chipOf } from "../editor/assist/chip";
import type { Example } from "./examples";
import { Pages } from "./pages";
import { request } from "./show";
import { TopicList } from "./topic-list";
import { Topics, type Topic } from "./topics";

const MAX_RESULTS = 100;
const WELCOME = [
  "Search by name or by what you want to do, or pick a library, a type or an example.",
  "F1 in the editor opens the name at the cursor, and Escape goes back to the code.",
];

export async function createReferencePanel(app: App): Promise<HTMLElement> {
  return new ReferencePanel(app, await loadCatalogue()).element;
}

class ReferencePanel {
  readonly element: HTMLElement;
  private readonly field = h("input", {
    placeholder: "Search names and text",
    ariaLabel: "Search the reference",
    spellcheck: false,
    oninput: () => this.search(),
  });
  private readonly dialects = h(
    "select",
    { ariaLabel: "Dialect", onchange: () => this.useDialect(this.dialects.value as ApiName) },
    ...[...DIALECTS, ...SCRIPT_KINDS].map((dialect) => h("option", {}, dialect)),
  );
  private readonly back = button("Back", () => this.show(this.trail.pop()), {
    icon: ArrowLeft,
    iconOnly: true,
  });
  private readonly list = new TopicList(this.field, (topic) => this.open(topic));
  private readonly page = h("article", { tabIndex: 0, ariaLabel: "Page" });
  private topics: Topics;
  private topic: Topic | undefined;
  private trail: Topic[] = [];

  constructor(
    private readonly app: App,
    private readonly catalogues: Catalogues,
  ) {
    this.element = h(
      "section",
      { className: "panel reference", ariaLabel: "Reference" },
      h("header", {}, this.back, this.field, this.dialects),
      h("div", {}, this.list.element, this.page),
    );
    this.element.onkeydown = ({ key, target }) => {
      if (key === "Enter" && target === this.field) this.page.focus();
      if (key === "Escape") this.returnToCode();
    };
    this.topics = new Topics(catalogues[this.openDialect]);
    this.search();
    app.panelRequested.listen((title) => title === "Reference" && this.answer());
    this.answer();
  }

  /** That of the chip, script or plugin that the open file is part of. */
  private get openDialect(): ApiName {
    const { workspace, simulation } = this.app;
    const { openPath, record } = workspace;
    if (openPath === undefined) return "tutorial";
    const kind = scriptKindOf(openPath, workspace.files);
    if (kind) return kind;
    const placed = simulation.ownChips.flatMap(({ settings: { main } }) =>
      main === undefined ? [] : { main },
    );
    return chipOf(record, openPath, placed).bundle.dialect;
  }

  private answer(): void {
    const { name } = request;
    request.name = "";
    this.useDialect(this.openDialect);
    if (name) {
      const topic = this.topics.named(name);
      if (this.topic) this.trail.push(this.topic);
      this.field.value = topic ? "" : name;
      this.search();
      if (topic) this.show(topic);
    }
    // By then it is in the page.
    requestAnimationFrame(() => {
      this.field.focus();
      this.field.select();
      this.markPlace();
    });
  }

  private useDialect(dialect: ApiName): void {
    this.dialects.value = dialect;
    if (dialect === this.topics.catalogue.dialect) return;
    const { topic } = this;
    this.topics = new Topics(this.catalogues[dialect]);
    this.trail = [];
    this.search();
    const same = topic && this.topics.named(topic.label);
    if (same) this.show(same);
  }

  private search(): void {
    const query = this.field.value.trim();
    if (query === "") {
      this.list.show(this.topics.contents);
      return this.show(undefined);
    }
    const found = this.topics.search(query);
    const count = `${found.length} found`;
    const heading = found.length > MAX_RESULTS ? `First ${MAX_RESULTS} of ${count}` : count;
    this.list.show([[heading, found.slice(0, MAX_RESULTS)]]);
    this.show(found.at(0), [`Nothing in this dialect matches "${query}".`]);
  }

  private open(topic: Topic): void {
    if (this.topic && this.topic !== topic) this.trail.push(this.topic);
    this.show(topic);
  }

  private show(topic: Topic | undefined, otherwise = WELCOME): void {
    const hadFocus = [this.page, this.back].some((part) => part.contains(document.activeElement));
    const pages = new Pages(this.topics, {
      open: (next) => this.open(next),
      run: (example) => this.run(example),
    });
    this.topic = topic;
    this.page.replaceChildren(
      ...(topic ? pages.of(topic) : otherwise.map((text) => h("p", { className: "empty" }, text))),
    );
    this.page.scrollTop = 0;
    this.back.disabled = this.trail.length === 0;
    this.markPlace();
    if (hadFocus) this.page.focus();
  }

  private markPlace(): void {
    const { topic, list, topics } = this;
    list.mark(topic?.kind === "name" && !list.has(topic) ? topics.groupOf(topic) : topic);
  }

  /** A copy that is still as it was is used again. One that was edited is left alone. */
  private run({ file, code, includes }: Example): void {
    const { workspace } = this.app;
    for (const [path, text] of Object.entries(includes))
      if (!workspace.files.has(`examples/${path}`)) workspace.add(`examples/${path}`, text);
    const copy = [...workspace.files].find(
      ([path, text]) => text === code && !workspace.foreign.has(path),
    );
    this.app.openFile(copy?.[0] ?? workspace.add(`examples/${file}`, code));
    this.app.runOpenFile();
  }

  private returnToCode(): void {
    this.app.panelRequested.emit("Code");
    document.querySelector<HTMLElement>(".editor .cm-content")?.focus();
  }
}
