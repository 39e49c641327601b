import { FolderOpen } from "lucide";
import { decodeText } from "../../files/decode-text";
import { stemOfFile } from "../../files/folder";
import { distrusted } from "../../files/foreign";
import { Allowance } from "../../files/unpacking";
import {
  formatWorld,
  parseWorld,
  WORLD_EXTENSION,
  type WorldDocument,
} from "../../files/world-file";
import { naming } from "../../world/refusal";
import type { App } from "../app";
import { closingRow } from "../dialogs";
import { h } from "../dom";
import { loadReadyWorld, READY_WORLDS } from "../gallery/circuits";
import { CIRCUIT_KEY, Unreadable } from "../library/records";
import { VECTORS } from "../library/side-records";
import { chooser } from "../marking/choose-files";
import { markingOf } from "../marking/marking-panel";
import type { Feedback } from "./feedback";
import { sheetForm, showSheet, submitButton } from "./sheet";

/** A world that can be handed out. */
interface Offer {
  name: string;
  detail: string;
  load(): Promise<{ world: WorldDocument; vectors?: string }>;
}

export async function showHandOutDialog(app: App, feedback: Feedback): Promise<void> {
  const ready = READY_WORLDS.map((world) => ({
    name: world.title,
    detail: world.summary,
    load: () => loadReadyWorld(world),
  }));
  let chosen: Offer;
  const option = (offer: Offer, checked = false): HTMLElement => {
    const onchange = (): void => void (chosen = offer);
    const radio = h("input", { type: "radio", name: "world", required: true, checked, onchange });
    if (checked) onchange();
    return h("label", {}, radio, h("b", {}, offer.name), h("small", {}, offer.detail));
  };
  const group = (title: string, offers: Offer[]): HTMLElement[] =>
    offers.length > 0 ? [h("h3", {}, title), ...offers.map((offer) => option(offer))] : [];
  const offers = h(
    "div",
    { className: "offers", role: "radiogroup", ariaLabel: "World" },
    ...group("Your worlds", await ownWorlds(app)),
    ...group("Ready worlds", ready),
  );
  const fromFile = chooser(
    "Choose a file",
    FolderOpen,
    { accept: WORLD_EXTENSION },
    ([[, file]]) => {
      offers.prepend(option(offerOfFile(file), true));
      offers.scrollTop = 0;
    },
  );
  const takesVectors = h("input", { type: "checkbox", checked: true });
  const buttons = closingRow("Cancel", submitButton("Hand out"));
  buttons.prepend(...fromFile);
  const parts = [
    h("h2", {}, "Hand out a world"),
    h(
      "p",
      {},
      "Each student gets a copy of their own, beside what they have built. So does anyone who joins later.",
    ),
    offers,
    h(
      "label",
      { className: "tick" },
      takesVectors,
      "If it has test vectors, put them in the Marking panel",
    ),
  ];
  const form = sheetForm(parts, buttons, async () => {
    const { name } = chosen;
    const { world, vectors } = await chosen.load();
    await app.room.ask({ kind: "handOut", name, world: formatWorld(world) });
    const hasVectors = vectors && takesVectors.checked;
    if (hasVectors) (await markingOf(app)).editor.replace(vectors);
    dialog.close();
    feedback.announce(`Handed out ${name}.${hasVectors ? " Mark will use its vectors." : ""}`);
  });
  const dialog = showSheet("Hand out a world", "hand-out", form);
}

/** With the vectors that were typed for each. A ready world that has been changed has its own. */
async function ownWorlds({ library, placeKey }: App): Promise<Offer[]> {
  const { entries } = await library.worlds.list();
  const typed = await VECTORS.read().catch(() => undefined);
  return entries
    .filter(({ key, deleted }) => !deleted && key !== placeKey)
    .map((entry) => ({
      name: entry.name,
      detail: entry.changed ? `Changed ${new Date(entry.changed).toLocaleDateString()}` : "",
      async load() {
        const { key, content } = entry;
        if (content instanceof Unreadable)
          throw new Error(`${entry.name} cannot be read: ${content.message}`);
        const ready = READY_WORLDS.find(({ name }) => CIRCUIT_KEY + name === key);
        const vectors = typed?.texts[key] ?? (ready && (await loadReadyWorld(ready)).vectors);
        return { world: content.world, vectors };
      },
    }));
}

function offerOfFile(file: File): Offer {
  return {
    name: stemOfFile(file.name),
    detail: "From this computer",
    async load() {
      naming(file.name, () => new Allowance().takeFile(file.size));
      const bytes = new Uint8Array(await file.arrayBuffer());
      return {
        world: distrusted(naming(file.name, () => parseWorld(decodeText(bytes, file.name)))),
      };
    },
  };
}
