import type { App } from "../app";
import { createCaptureControls } from "../capture/controls";

/** More ways to share, each a control at the foot of the Share dialog. `close` closes the dialog. */
export const SHARE_EXTRAS: ((app: App, close: () => void) => HTMLElement)[] = [
  createCaptureControls,
];
