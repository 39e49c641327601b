import { Upload, X } from "lucide";
import type { SharedChip } from "../../room/protocol";
import { isChipKind } from "../../world/devices/chips";
import type { App } from "../app";
import { button, h, setText } from "../dom";
import type { Feedback } from "./feedback";
import { KeyedList, type Row } from "./keyed-list";
import { memberName } from "./rights";

const EMPTY = "Publish a chip, and others can run it without seeing its server code.";

export function createSharedArea(
  app: App,
  feedback: Feedback,
): { element: HTMLElement; refresh(): void } {
  const list = new KeyedList<SharedChip>(
    "Shared chips",
    ({ id }) => id,
    (id) => createRow(app, feedback, id),
  );
  const empty = h("p", { className: "empty" }, EMPTY);
  const publish = button("Publish", () => feedback.attempt(() => publishOpenChip(app)), {
    icon: Upload,
    className: "publish",
    title: "Share the open file, with its includes, as it is now",
  });
  const refresh = (): void => {
    const { openPath } = app.workspace;
    const shared = app.room.state?.shared ?? [];
    list.show(shared);
    empty.hidden = shared.length > 0;
    publish.disabled = openPath === undefined;
    publish.ariaLabel = `Publish ${openPath ?? "a chip"}`;
    setText(publish.lastElementChild as HTMLElement, publish.ariaLabel);
  };
  return { element: h("div", { className: "listing" }, publish, list.element, empty), refresh };
}

async function publishOpenChip(app: App): Promise<string | void> {
  const main = app.workspace.openPath;
  if (main === undefined) return;
  const bundle = app.bundle(main);
  const pinned = app.chipsStartingAt(main).find(({ settings }) => settings.pinned)?.type;
  const chipKind = pinned && isChipKind(pinned) ? pinned : (bundle.kind ?? "processor");
  await app.room.ask({ kind: "publish", bundle, chipKind });
  return `Published ${bundle.title}.`;
}

function createRow(app: App, feedback: Feedback, shared: number): Row<SharedChip> {
  const [title, note] = [h("b"), h("small")];
  const load = button("Load", () => {}, { className: "filled" });
  const unpublish = button(
    "Unpublish",
    () => feedback.attempt(() => app.room.ask({ kind: "unpublish", shared })),
    { icon: X, iconOnly: true },
  );
  const update = (chip: SharedChip): void => {
    const { room, simulation } = app;
    setText(title, chip.title);
    setText(note, `${chip.kind} by ${memberName(app, chip.publisher)}`);
    load.ariaLabel = `Load ${chip.title}`;
    load.onclick = () => feedback.attempt(() => loadChip(app, chip));
    unpublish.ariaLabel = `Unpublish ${chip.title}`;
    unpublish.hidden = !room.isTeacher && chip.publisher !== simulation.me;
  };
  const text = h("div", { className: "stacked" }, title, note);
  return { element: h("li", {}, text, unpublish, load), update };
}

async function loadChip(app: App, { id, kind, title }: SharedChip): Promise<string> {
  const [key] = app.issueKeys([kind]);
  await app.room.ask({ kind: "load", shared: id, key, near: app.spawnPoint });
  app.selectKeys([key]);
  return `Loaded ${title}. It has only the permissions that you grant.`;
}
