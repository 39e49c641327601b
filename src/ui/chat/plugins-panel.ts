import { FileArchive, FilePlus, FolderOpen } from "lucide";
import { manifestOf } from "../../chat/plugins/package";
import { stemOfFile } from "../../files/folder";
import { checkZipSize, readZip } from "../../files/zip";
import type { App } from "../app";
import { button, h, setText } from "../dom";
import { chooser, type Chosen } from "../marking/choose-files";
import { readFolder } from "../sharing/receive";
import { installAll } from "./install";
import { openInEditor, PluginCard, type Attempt } from "./plugin-card";
import { EXAMPLES, STARTER_FILES } from "./plugin-examples";
import type { Shelved } from "./plugin-shelf";

export async function createPluginsPanel(app: App): Promise<HTMLElement> {
  const { shelf } = await app.talk.hosts;
  const fault = h("p", { className: "plugin-fault", role: "alert" });
  const attempt: Attempt = (work) => {
    setText(fault, "");
    work.catch(({ message }: Error) => setText(fault, `That was not done: ${message}.`));
  };
  const debug = h("input", { type: "checkbox", checked: shelf.isDebug });
  debug.onchange = () => attempt(shelf.setDebug(debug.checked));
  const list = h("div", { className: "plugin-list" });
  const offers = EXAMPLES.map((plugin) => {
    const { name, description } = manifestOf(plugin);
    const install = button("Install", () => attempt(shelf.install(plugin)));
    install.ariaLabel = `Install ${name}`;
    return h("li", {}, h("div", {}, h("b", {}, name), h("p", {}, description)), install);
  });
  const examples = h(
    "section",
    { className: "plugin-offers" },
    h("h3", {}, "Examples"),
    h("ul", {}, ...offers),
  );

  let cards = new Map<Shelved, PluginCard>();
  const refresh = (): void => {
    const { entries } = shelf;
    if (entries.length !== cards.size || !entries.every((entry) => cards.has(entry))) {
      cards = new Map(
        entries.map((entry) => [
          entry,
          cards.get(entry) ?? new PluginCard(app, shelf, entry, attempt),
        ]),
      );
      list.replaceChildren(...[...cards.values()].map(({ element }) => element));
    }
    for (const card of cards.values()) card.refresh();
    offers.forEach((offer, at) => (offer.hidden = shelf.isInstalled(EXAMPLES[at].id)));
    examples.hidden = offers.every(({ hidden }) => hidden);
  };
  let frame = 0;
  shelf.changed.listen(() => {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(refresh);
  });
  refresh();

  return h(
    "section",
    { className: "panel plugins", ariaLabel: "Plugins" },
    h(
      "div",
      { className: "plugin-bar" },
      ...chooser("Install a zip", FileArchive, { accept: ".zip" }, (files) =>
        attempt(installZip(app, files)),
      ),
      ...chooser("Install a folder", FolderOpen, { webkitdirectory: true }, (files) =>
        attempt(readFolder(files).then((folder) => installAll(app, folder, "plugin"))),
      ),
      button("Write one", () => openInEditor(app, "my-plugin", STARTER_FILES, false), {
        icon: FilePlus,
      }),
    ),
    fault,
    h(
      "div",
      { className: "plugin-scroll" },
      h(
        "p",
        { className: "plugin-intro" },
        "Plugins add commands to the chat box, in every world and room. They run in your browser alone.",
      ),
      list,
      examples,
      h(
        "label",
        { className: "row" },
        debug,
        h("span", {}, "Debug: give plugins ", h("code", {}, "load")),
      ),
    ),
  );
}

async function installZip(app: App, chosen: Chosen): Promise<void> {
  for (const [name, file] of chosen) {
    checkZipSize(file.size);
    await installAll(
      app,
      readZip(new Uint8Array(await file.arrayBuffer())).files,
      stemOfFile(name),
    );
  }
}
