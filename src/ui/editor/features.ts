import type { Extension } from "@codemirror/state";
import type { ScriptKind } from "../../chat/script-kind";
import type { App } from "../app";
import { breakpointGutter } from "../debugger/gutter";
import { referenceOnF1 } from "../reference/f1";
import { markIfFromDisk } from "../watch/from-disk";
import { assist } from "./assist";
import { problemsFeature } from "../problems";

/** What the rest of the page adds to the editor of each file. A chip's has no `kind`. */
export const FEATURES: ((app: App, path: string, kind: ScriptKind | undefined) => Extension)[] = [
  assist,
  breakpointGutter,
  referenceOnF1,
  markIfFromDisk,
  problemsFeature,
];
