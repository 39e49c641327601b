import "./styles/base.css";
import "./styles/panels.css";
import { App } from "./app";
import { demoWorld } from "./demo";
import { confirmAction } from "./dialogs";
import { download, h } from "./dom";
import { createHeader } from "./header";
import { layOutPanels } from "./layout";
import { Autosave, loadWork, UnreadableWork, type Work } from "./storage";

async function recoverWork(app: App): Promise<Work | undefined> {
  try {
    return await loadWork();
  } catch (error) {
    if (!(error instanceof UnreadableWork)) {
      app.simulation.tell(
        "refusal",
        `The browser's storage cannot be read: ${(error as Error).message}`,
      );
      return undefined;
    }
    const consequence = `${error.message}. A copy stays in this browser, and the demo opens instead.`;
    void confirmAction("Your saved work cannot be opened", consequence, "Download it").then(
      (wanted) => wanted && download("wirefall-saved-work.json", error.text),
    );
    return undefined;
  }
}

const app = new App();
const header = createHeader(app);
const dock = h("main");
document.body.append(header.element, dock);
layOutPanels(dock, app);

const work = await recoverWork(app);
app.openWorld(work?.world ?? demoWorld(), work?.openPath);

const autosave = new Autosave(() => app.work, header.showSaved);
app.workspace.changed.listen(() => autosave.schedule());
app.simulation.changed.listen(() => autosave.schedule());

// Captured, so that it comes ahead of the editor's own use of the keys.
addEventListener(
  "keydown",
  (event) => {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    event.stopPropagation();
    app.runOpenFile();
  },
  { capture: true },
);
