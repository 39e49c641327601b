import { libraryError } from "../../chip/failure";
import type { Instance } from "../../chip/instance";
import type { DrawList } from "../../draw/list";
import { Recorder, type Rgba } from "../../draw/recorder";
import type { Entity } from "../../world/entity";
import { event } from "../core/event";
import { perChip } from "../core/state";

/** One frame of one screen. */
export interface Picture {
  list: DrawList;
  /** The strings that the chip drew. */
  texts: string[];
}

export const renderEvent = event("Render", {
  doc: "Runs in every frame for each screen that shows the chip. Drawing is only possible here.",
  realm: "client",
});

export const renderState = perChip(() => ({
  recorder: new Recorder(),
  /** The screen being drawn, during the render hook. */
  screen: undefined as Entity | undefined,
  texts: [] as string[],
  backgrounds: new Map<number, Rgba>(),
}));

/** Where drawing goes. Throws outside the render hook. */
export function canvasOf(chip: Instance): Recorder {
  const { recorder, screen } = renderState(chip);
  if (!screen) throw libraryError("Not in rendering hook.");
  return recorder;
}

/** Runs the render hook for one screen. A screen keeps no picture from frame to frame. */
export function renderScreen(chip: Instance, screen: Entity): Picture {
  const state = renderState(chip);
  state.recorder.setColor(255, 255, 255, 255);
  state.recorder.clear(state.backgrounds.get(screen.id) ?? [0, 0, 0, 255]);
  state.screen = screen;
  state.texts = [];
  renderEvent.fire(chip);
  state.screen = undefined;
  return { list: state.recorder.finish(), texts: state.texts };
}
