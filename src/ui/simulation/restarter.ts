import type { Command } from "../../sim/messages";
import type { App } from "../app";
import type { Order } from "../worker/protocol";

const RELAPSE_MILLISECONDS = 60_000;
const MAX_RESTARTS_IN_A_ROW = 3;
const KEEPS_STOPPING = "The simulation keeps stopping. Your work is saved; reload to go on.";

/** Brings the world back after its worker has died. */
export class Restarter {
  private restartedAt = -Infinity;
  private restartsInARow = 0;

  constructor(private readonly app: App) {}

  /** Builds the world again in a new worker. If that dies too, chips are left stopped. */
  restart(reason: string, unobeyed: Order[]): void {
    const { app } = this;
    const { simulation, workspace } = app;
    const isAgain = performance.now() - this.restartedAt < RELAPSE_MILLISECONDS;
    this.restartsInARow = isAgain ? this.restartsInARow + 1 : 1;
    this.restartedAt = performance.now();
    if (this.restartsInARow > MAX_RESTARTS_IN_A_ROW) {
      app.room.line?.end(KEEPS_STOPPING);
      return simulation.tell("refusal", KEEPS_STOPPING);
    }
    if (simulation.isShared) return void this.rejoin(reason);
    const runsChips = this.restartsInARow < MAX_RESTARTS_IN_A_ROW;
    const isSafe = ({ type }: Command): boolean =>
      // The new world has no history to go through.
      !["quota", "answer", "undo", "redo"].includes(type) && (runsChips || type !== "run");
    const withLatestCode = (command: Command): Command =>
      command.type === "run" && workspace.files.has(command.bundle.main)
        ? { ...command, bundle: app.bundle(command.bundle.main) }
        : command;
    const again = (commands: Command[]): Command[] =>
      commands
        .filter(isSafe)
        .map(withLatestCode)
        .map((command) =>
          command.type === "edit" ? { ...command, commands: again(command.commands) } : command,
        );

    app.startWorld(app.work.world, runsChips);
    for (const { player, commands } of unobeyed) simulation.sendAs(player, ...again(commands));
    const chips = runsChips ? "Its chips have the usual CPU quota." : "Its chips are stopped.";
    simulation.tell("notice", `The world was started again, because ${reason}. ${chips}`);
  }

  /** A room's world has lost nothing. */
  private async rejoin(reason: string): Promise<void> {
    const { room, simulation } = this.app;
    await room.rejoin().then(
      () => simulation.tell("notice", `You joined the room again, because ${reason}.`),
      ({ message }: Error) => room.line?.end(message),
    );
  }
}
