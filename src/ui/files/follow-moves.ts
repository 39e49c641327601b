import { pathAfter, type Move } from "../../chip/paths";
import type { Command } from "../../sim/messages";
import type { App } from "../app";

/** Keeps chips pointing at their files. This is never a step to undo, which would part them again. */
export function keepChipsWithFiles({ workspace, simulation, worldOpened }: App): void {
  let moves: Move[] = [];
  let wasRewound = false;
  // These name each chip, so they still work in a world that has to be started again meanwhile.
  const commandsForStrays = (made: Move[]): Command[] =>
    simulation.ownChips.flatMap(({ key, settings }) => {
      if (settings.main === undefined || workspace.files.has(settings.main)) return [];
      const main = made.reduce((path, move) => pathAfter(move, path), settings.main);
      return workspace.files.has(main) ? { type: "configure", key, settings: { main } } : [];
    });

  workspace.moved.listen((move) => {
    moves.push(move);
    simulation.sendAs(simulation.me, { type: "moveFiles", move }, ...commandsForStrays([move]));
  });
  worldOpened.listen(() => (moves = []));
  // Going on from before a rename takes the rename out of the run, though not out of the files.
  simulation.rewound.listen(() => (wasRewound = true));
  simulation.changed.listen(() => {
    if (!wasRewound || simulation.latestEntities !== simulation.entities) return;
    wasRewound = false;
    const commands = commandsForStrays(moves);
    if (commands.length > 0) simulation.sendAs(simulation.me, ...commands);
  });
}
