import { LayoutGrid, Share2 } from "lucide";
import { COURSE_ADDRESS, SANDBOX_ADDRESS } from "../addresses";
import type { App } from "../app";
import { button, h, setText } from "../dom";
import { createFileMenu } from "./file-menu";
import { readyWorldAt } from "../gallery/circuits";
import { showLibrary } from "../library/actions";
import { SANDBOX_KEY } from "../library/records";
import { createClassroomButton } from "../room/entry";
import { createViewMenu } from "./view-menu";

async function showGallery(app: App): Promise<void> {
  (await import("../gallery/gallery")).showGallery(app);
}

async function share(app: App): Promise<void> {
  (await import("../sharing/share-dialog")).showShareDialog(app);
}

export function createHeader(app: App): HTMLElement {
  return h(
    "header",
    {},
    h("h1", {}, h("img", { src: "icon.svg", alt: "" }), "Wirefall"),
    createPlaces(app),
    createSaveStatus(app),
    button("Gallery", () => void showGallery(app), {
      icon: LayoutGrid,
      title: "Example chips and circuits",
    }),
    createClassroomButton(app),
    ...createViewMenu(app),
    ...createFileMenu(app),
    button("Share", () => void share(app), {
      icon: Share2,
      title: "Pass this world or a chip on",
    }),
  );
}

/** The sandbox, the lessons, and the open world if it is neither. */
function createPlaces(app: App): HTMLElement {
  const sandbox = h("a", { href: SANDBOX_ADDRESS }, "Sandbox");
  const lessons = h("a", { href: COURSE_ADDRESS }, "Lessons");
  const other = h("a");
  const foreign = h("span", { className: "badge", title: "Someone else made this" }, "Foreign");
  const markPlace = (): void => {
    const { place, isForeign } = app.library;
    const isCourse = location.hash.startsWith(COURSE_ADDRESS);
    const current = isCourse ? lessons : !place || place.key === SANDBOX_KEY ? sandbox : other;
    const title = readyWorldAt(location.hash)?.summary ?? place?.name;
    Object.assign(other, { hidden: current !== other, href: location.hash, title });
    setText(other, place?.name ?? "");
    foreign.hidden = other.hidden || !isForeign;
    for (const link of [sandbox, lessons, other])
      link.ariaCurrent = link === current ? "page" : null;
    document.title = place && current === other ? `${place.name} · Wirefall` : "Wirefall";
  };
  addEventListener("hashchange", markPlace);
  app.library.changed.listen(markPlace);
  markPlace();
  const worlds = button("Worlds", () => void showLibrary(app), { title: "Your worlds" });
  return h("nav", {}, sandbox, lessons, worlds, other, foreign);
}

function createSaveStatus({ library }: App): HTMLElement {
  const status = h("span", { className: "save-status", role: "status" });
  const { outbox } = library.worlds;
  outbox.flushed.listen(() => {
    const isSaved = !outbox.failure && !library.place?.isUnsaved;
    status.classList.toggle("failed", outbox.failure !== undefined);
    if (library.place) setText(status, isSaved ? "Saved in this browser" : "Not saved");
  });
  return status;
}
