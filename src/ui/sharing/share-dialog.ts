import { Download } from "lucide";
import { chipOfWorld } from "../../files/chip-world";
import { stemOfFile } from "../../files/folder";
import { lengthWarning, writeLink, type Shared } from "../../files/link";
import { writeZip, ZIP_EXTENSION } from "../../files/zip";
import { isChipKind } from "../../world/devices/chips";
import { Refusal } from "../../world/refusal";
import type { App } from "../app";
import { openDialog } from "../dialogs";
import { button, download, h, setText } from "../dom";
import { downloadOpenWorld } from "../library/actions";
import { copyable, isLocalAddress } from "./copyable";
import { SHARE_EXTRAS } from "./extras";

const EMBED_PAGE = "embed.html";

/** Something that can be shared. Its functions may throw a Refusal. */
interface Subject {
  label: string;
  shared: () => Shared;
  file: { label: string; note: string; save: () => void };
}

export function showShareDialog(app: App): void {
  const close = (): void => dialog.close();
  const ways = h("div", { className: "ways" });
  const chips = mainFiles(app).map((main) => chipSubject(app, main));
  const subjects = [...chips, worldSubject(app)];
  const choices = subjects.map((subject, index) => {
    const onchange = (): void => ways.replaceChildren(...waysToShare(subject));
    const radio = h("input", { type: "radio", name: "subject", checked: index === 0, onchange });
    if (index === 0) onchange();
    return h("label", {}, radio, h("span", {}, subject.label));
  });
  const extras = SHARE_EXTRAS.map((create) => create(app, close));
  const dialog = openDialog(
    "Share",
    "share",
    h("h2", {}, "Share"),
    h("div", { className: "subjects", role: "radiogroup", ariaLabel: "What to share" }, ...choices),
    ways,
    h("div", { className: "dialog-buttons" }, ...extras, button("Close", close)),
  );
}

/** The open file. If it is only an include, the chip that includes it comes first. */
function mainFiles(app: App): string[] {
  const { openPath, files } = app.workspace;
  if (openPath === undefined) return [];
  if (app.chipsStartingAt(openPath).length > 0) return [openPath];
  const mains = app.work.world.entities.flatMap(({ main }) => main ?? []);
  const including = mains.find(
    (main) => files.has(main) && app.bundle(main).files.some(({ path }) => path === openPath),
  );
  return [...new Set([including ?? openPath, openPath])];
}

function chipSubject(app: App, main: string): Subject {
  const pinned = app.chipsStartingAt(main).find(({ settings }) => settings.pinned);
  const kind = pinned && isChipKind(pinned.type) ? pinned.type : undefined;
  const name = stemOfFile(main) + ZIP_EXTENSION;
  return {
    label: `The chip ${main}`,
    shared: () => ({ chip: chipOfWorld(app.work.world, main), kind }),
    file: {
      label: "Export zip",
      note: `${name} has the chip and its includes. Unpack it into the game's data/starfall folder.`,
      save: () => download(name, writeZip(chipOfWorld(app.work.world, main))),
    },
  };
}

function worldSubject(app: App): Subject {
  const name = app.library.place?.name ?? "world";
  return {
    label: "The whole world",
    shared: () => ({ world: app.work.world, name }),
    file: {
      label: "Download world",
      note: "One file with everything that is built here, and all of the code.",
      save: () => downloadOpenWorld(app),
    },
  };
}

function waysToShare({ shared, file }: Subject): HTMLElement[] {
  const alert = h("p", { className: "warning", role: "alert" });
  const attempt = <Result>(action: () => Result): Result | undefined => {
    try {
      return action();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return void setText(alert, `Cannot share: ${error.message}`);
    }
  };
  const save = button(file.label, () => attempt(file.save), { icon: Download });
  const fileWay = way("File", h("p", {}, file.note), save);
  const contents = attempt(shared);
  if (!contents) return [alert];
  const link = attempt(() => writeLink(location.origin + location.pathname, contents));
  if (link === undefined) return [alert, fileWay];

  const embedded = new URL(EMBED_PAGE + new URL(link).hash, link).href;
  const snippet = `<iframe src="${embedded}" width="640" height="400" title="Wirefall" loading="lazy" style="border:0"></iframe>`;
  const reach = isLocalAddress()
    ? "It opens only for those who run Wirefall at this same local address."
    : "Nothing is uploaded.";
  setText(alert, lengthWarning(link) ?? "");
  return [
    way("Link", ...copyable("Link", link, "Copy link", "primary")),
    h("p", { className: "note" }, `The link holds everything itself. ${reach}`),
    alert,
    way("Embed", ...copyable("Embed code", snippet, "Copy code")),
    fileWay,
  ];
}

function way(title: string, ...content: HTMLElement[]): HTMLElement {
  return h("div", { className: "way" }, h("h3", {}, title), ...content);
}
