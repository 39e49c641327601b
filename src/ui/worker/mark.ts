// Marks a lesson's tasks, away from the page and from the world that the learner sees.

import type { Context2D } from "../../draw/canvas-painter";
import type { WorldDocument } from "../../files/world-file";
import { checkTask, type Shortfall } from "../../lab/check";
import type { Task } from "../../lab/lesson";

const createContext = (width: number, height: number): Context2D =>
  new OffscreenCanvas(width, height).getContext("2d", { willReadFrequently: true }) as Context2D;

async function checkAll(world: WorldDocument, tasks: Task[]): Promise<void> {
  const results: (Shortfall | undefined)[] = [];
  for (const task of tasks) results.push(await checkTask(world, task, createContext));
  postMessage(results);
}

export function mark(): void {
  onmessage = ({ data }: MessageEvent<{ world: WorldDocument; tasks: Task[] }>) => {
    checkAll(data.world, data.tasks).catch(reportError);
  };
}
