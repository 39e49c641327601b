// A task is marked by what the code does in a run of its own, never by how it is written.

import { scriptKindOf } from "../chat/script-kind";
import { CanvasPainter, type ContextFactory } from "../draw/canvas-painter";
import { layOut } from "../draw/fonts";
import { IDENTITY, replay, type DrawList } from "../draw/list";
import { commandsToOpen } from "../files/open-world";
import type { WorldDocument } from "../files/world-file";
import { parseAction } from "../sim/actions";
import { FIRST_PLAYER, Session } from "../sim/session";
import { TICK_SECONDS } from "../world/clock";
import { JUDGES, type Mismatch } from "./expectations";
import type { Task } from "./lesson";
import type { Expectation, Step } from "./steps";
import { Trial } from "./trial";

/** Enough for a message to go to a client and back, and for the result to be drawn. */
const SETTLING_TICKS = 5;

/** Why a task is not done yet. */
export interface Shortfall extends Mismatch {
  /** What had been done to the world by then. */
  after: string[];
  hint?: string;
}

/** Runs the files of `world` through a task's check. Nothing is returned if they pass. */
export async function checkTask(
  world: WorldDocument,
  task: Task,
  createContext: ContextFactory,
): Promise<Shortfall | undefined> {
  const { id: chip = "" } = world.entities.find((entity) => entity.main) ?? {};
  const missing = world.entities.find((entity) => entity.main && !(entity.main in world.files));
  if (missing)
    return {
      after: [],
      expected: `there is a file ${missing.main}`,
      happened: "it has been renamed or deleted",
    };
  const files = { ...world.files, ...task.files };

  const session = await Session.start();
  try {
    const trial = new Trial(session, new CanvasPainter(createContext));
    for (const command of commandsToOpen({ ...world, files })) session.submit(command);
    if (Object.keys(files).some((path) => scriptKindOf(path, new Set(Object.keys(files)))))
      (await import("./trial-chat")).addChat(trial, files);
    trial.advance(1);
    const after: string[] = [];
    for (const step of task.check) {
      const mismatch =
        perform(trial, step, step.on ?? chip, after) ||
        troubleIn(trial) ||
        judge(trial, step, step.on ?? chip);
      if (mismatch) return { ...mismatch, after, hint: trial.failure?.hint ?? trial.hint };
    }
    return undefined;
  } finally {
    session.dispose();
  }
}

function perform(trial: Trial, step: Step, key: string, story: string[]): Mismatch | false {
  const { session } = trial;
  const player = (session.viewer = step.by ?? FIRST_PLAYER);
  const tell = (action: string): number =>
    story.push(player === FIRST_PLAYER ? action : `Player ${player}: ${action}`);

  if (step.do !== undefined) {
    tell(step.on ? `${step.do} (${step.on})` : step.do);
    for (const { command } of parseAction(`0 ${step.do}`, () => key)) {
      if (trial.chat && command.type === "say") trial.chat.type(command.text, player);
      else session.submit(command, player);
    }
  }
  if (step.try !== undefined) {
    tell(`run ${step.try.trim().replaceAll("\n", "; ")}`);
    trial.evaluate(trial.entity(key), step.try);
  }
  if (step.click !== undefined) {
    const { list, texts } = trial.pictureOf(trial.entity(key));
    const place = placeOfText(list, step.click);
    if (!place)
      return (
        troubleIn(trial) || {
          expected: `there is "${step.click}" to click`,
          happened: `the HUD shows ${texts.join(", ") || "nothing"}`,
        }
      );
    tell(`click "${step.click}"`);
    for (const kind of ["press", "release"] as const) {
      session.submit(
        { type: "gui", event: { kind, ...place, isRight: false, isDouble: false } },
        player,
      );
    }
  }
  if (step.type !== undefined) {
    tell(`type "${step.type}" and press Enter`);
    for (const typed of [...step.type, "Enter"])
      session.submit({ type: "gui", event: { kind: "key", key: typed } }, player);
  }

  if (step.wait !== undefined) tell(`wait ${step.wait} s`);
  if (step.ticks) tell(step.ticks === 1 ? "wait a tick" : `wait ${step.ticks} ticks`);
  trial.advance(
    step.ticks ?? (step.wait === undefined ? SETTLING_TICKS : Math.round(step.wait / TICK_SECONDS)),
  );
  return false;
}

function troubleIn({ failure, refusal, chat }: Trial): Mismatch | false {
  if (failure)
    return {
      expected: `the ${chat ? "code" : "chip"} runs without an error`,
      happened: `${failure.file}:${failure.line}: ${failure.message}`,
    };
  return refusal !== undefined && { expected: "that can be done", happened: refusal };
}

function judge(trial: Trial, step: Step, key: string): Mismatch | false {
  for (const name of Object.keys(JUDGES) as Expectation[]) {
    const mismatch =
      step[name] !== undefined && JUDGES[name](step[name] as never, trial, trial.entity(key));
    if (mismatch) return mismatch;
  }
  return false;
}

/** The middle of the last place where `text` is drawn. */
export function placeOfText(list: DrawList, text: string): { x: number; y: number } | undefined {
  let transform = IDENTITY;
  let place: { x: number; y: number } | undefined;
  replay(list, {
    setTransform: (next) => (transform = next),
    text(font, x, y, line) {
      if (line === text)
        place = {
          x: transform[4] + x + layOut(font, line) / 2,
          y: transform[5] + y + font.size / 2,
        };
    },
  });
  return place;
}
