import { Footprints, LayoutGrid, Presentation, Share2 } from "lucide";
import { COURSE_ADDRESS, SANDBOX_ADDRESS } from "./addresses";
import type { App } from "./app";
import { button, h, setText } from "./dom";
import { createFileMenu } from "./file-menu";
import { readyWorldAt } from "./gallery/circuits";
import { showGallery } from "./gallery/gallery";
import { PRESENTATION_KEY } from "./presentation";

async function share(app: App): Promise<void> {
  (await import("./sharing/share-dialog")).showShareDialog(app);
}

export function createHeader(app: App): HTMLElement {
  const status = h("span", { className: "save-status", role: "status" });

  const [sandbox, lessons] = [
    h("a", { href: SANDBOX_ADDRESS }, "Sandbox"),
    h("a", { href: COURSE_ADDRESS }, "Lessons"),
  ];
  const circuit = h("a");
  const markPlace = (): void => {
    const ready = readyWorldAt(location.hash);
    const [textContent, title] = [ready?.title, ready?.summary];
    Object.assign(circuit, { hidden: !ready, href: location.hash, textContent, title });
    const current = ready ? circuit : location.hash.startsWith(COURSE_ADDRESS) ? lessons : sandbox;
    for (const link of [sandbox, lessons, circuit])
      link.ariaCurrent = link === current ? "page" : null;
  };
  addEventListener("hashchange", markPlace);
  markPlace();

  const follow = button("Follow", () => app.hops.turn(!app.hops.isOn), {
    icon: Footprints,
    title: "Follow the next change along the wires, hop by hop",
  });
  follow.ariaPressed = "false";
  follow.addEventListener("click", () => app.hops.isOn && app.panelRequested.emit("Follow"));
  app.hops.changed.listen(() => (follow.ariaPressed = String(app.hops.isOn)));

  const present = button("Present", () => app.presentation.toggle(), {
    icon: Presentation,
    title: `Larger text and wires, for a projector (${PRESENTATION_KEY})`,
  });
  present.ariaPressed = "false";
  app.presentation.changed.listen(() => (present.ariaPressed = String(app.presentation.isOn)));

  const element = h(
    "header",
    {},
    h("h1", {}, h("img", { src: "icon.svg", alt: "" }), "Wirefall"),
    h("nav", {}, sandbox, lessons, circuit),
    status,
    follow,
    present,
    button("Gallery", () => showGallery(app), {
      icon: LayoutGrid,
      title: "Example chips and circuits",
    }),
    ...createFileMenu(app),
    button("Share", () => void share(app), {
      icon: Share2,
      title: "Pass this world or a chip on",
    }),
  );

  app.library.saved.listen((error) => {
    status.classList.toggle("failed", error !== undefined);
    setText(
      status,
      error ? `Not saved (${error.name}). Download your work.` : "Saved in this browser",
    );
  });
  return element;
}
