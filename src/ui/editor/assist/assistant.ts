import "../../styles/assist.css";
import type { EditorState, Extension, Text } from "@codemirror/state";
import { hoverTooltip, ViewPlugin } from "@codemirror/view";
import type { ScriptKind } from "../../../chat/script-kind";
import { isChipKind } from "../../../world/devices/chips";
import type { App } from "../../app";
import { showReference } from "../../reference/show";
import { apiMarks } from "./api-marks";
import { ApiNames } from "./api-names";
import type { ApiName, Catalogues } from "./catalogue";
import { chipOf, readFile, type Placed } from "./chip";
import { completion } from "./completion";
import { hoverAt } from "./help";
import { helpCard } from "./help-card";
import type { Offers } from "./offers";
import type { Reading } from "./reading";
import { readScript, scriptOf, scriptOffersAt } from "./script";
import { signatureHelp } from "./signature-help";
import { offersAt } from "./text-offers";

const apis: Partial<Record<ApiName, ApiNames>> = {};

function placedChips({ simulation }: App): Placed[] {
  return simulation.ownChips.flatMap(({ type, settings: { main, pinned } }) =>
    main !== undefined && isChipKind(type) ? { main, kind: pinned ? type : undefined } : [],
  );
}

/** What is known of one text of a file. */
interface Study {
  reading: Reading;
  offersAt(position: number, isAsked: boolean): Offers | undefined;
}

export function assistant(
  app: App,
  path: string,
  kind: ScriptKind | undefined,
  catalogues: Catalogues,
): Extension {
  const namesOf = (api: ApiName): ApiNames => (apis[api] ??= new ApiNames(catalogues[api]));
  const studyText = (text: string): Study => {
    const files = { ...app.workspace.record, [path]: text };
    if (kind) {
      const script = scriptOf(files, path, kind);
      const reading = readScript(script, namesOf(kind));
      return {
        reading,
        offersAt: (position, isAsked) => scriptOffersAt(reading, position, script, isAsked),
      };
    }
    const chip = chipOf(files, path, placedChips(app));
    const reading = readFile(chip, path, text, namesOf(chip.bundle.dialect));
    const surroundings = { paths: Object.keys(files), bundle: chip.bundle };
    return {
      reading,
      offersAt: (position, isAsked) => offersAt(reading, position, surroundings, isAsked),
    };
  };
  let latest: (Study & { doc: Text }) | undefined;
  const study = ({ doc }: EditorState): NonNullable<typeof latest> =>
    latest?.doc === doc ? latest : (latest = { doc, ...studyText(doc.toString()) });
  const read = (state: EditorState): Reading => study(state).reading;

  return [
    // Other files may change while this one is put away.
    ViewPlugin.define(() => ({ destroy: () => (latest = undefined) })),
    apiMarks(read),
    signatureHelp(read),
    completion(({ state, pos, explicit }) => study(state).offersAt(pos, explicit)),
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
