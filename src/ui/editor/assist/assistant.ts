import "../../styles/assist.css";
import type { EditorState, Extension, Text } from "@codemirror/state";
import { hoverTooltip, ViewPlugin } from "@codemirror/view";
import type { Dialect } from "../../../chip/detect";
import { isChipKind } from "../../../world/devices/chips";
import type { App } from "../../app";
import { showReference } from "../../reference/show";
import { apiMarks } from "./api-marks";
import { ApiNames } from "./api-names";
import type { Catalogues } from "./catalogue";
import { chipOf, readFile, type Placed } from "./chip";
import { completion } from "./completion";
import { hoverAt } from "./help";
import { helpCard } from "./help-card";
import type { Reading } from "./reading";
import { signatureHelp } from "./signature-help";
import { offersAt, type Surroundings } from "./text-offers";

const apis: Partial<Record<Dialect, ApiNames>> = {};

function placedChips({ simulation }: App): Placed[] {
  return simulation.ownChips.flatMap(({ type, settings: { main, pinned } }) =>
    main !== undefined && isChipKind(type) ? { main, kind: pinned ? type : undefined } : [],
  );
}

export function assistant(app: App, path: string, catalogues: Catalogues): Extension {
  let latest: { doc: Text; reading: Reading; surroundings: Surroundings } | undefined;
  const study = ({ doc }: EditorState): NonNullable<typeof latest> => {
    if (latest?.doc === doc) return latest;
    const text = doc.toString();
    const files = { ...app.workspace.record, [path]: text };
    const chip = chipOf(files, path, placedChips(app));
    const { dialect } = chip.bundle;
    const reading = readFile(
      chip,
      path,
      text,
      (apis[dialect] ??= new ApiNames(catalogues[dialect])),
    );
    const surroundings = { paths: Object.keys(files), bundle: chip.bundle };
    return (latest = { doc, reading, surroundings });
  };
  const read = (state: EditorState): Reading => study(state).reading;

  return [
    // Other files may change while this one is put away.
    ViewPlugin.define(() => ({ destroy: () => (latest = undefined) })),
    apiMarks(read),
    signatureHelp(read),
    completion(({ state, pos, explicit }) =>
      offersAt(read(state), pos, study(state).surroundings, explicit),
    ),
    hoverTooltip(
      ({ state }, position, side) => {
        const found = hoverAt(read(state), position);
        if (!found || position === (side < 0 ? found.from : found.to)) return null;
        const dom = helpCard(found.help, (topic) => showReference(app, topic));
        return { pos: found.from, end: found.to, above: true, create: () => ({ dom }) };
      },
      { hideOnChange: true },
    ),
  ];
}
