import type { ChipReport, Command } from "../../sim/messages";
import { labelOf } from "../../world/entity";
import { allowedBy } from "../../world/permissions";
import type { App } from "../app";
import { confirmAction } from "../dialogs";

/** Asks the user when a chip's permission request is raised: by using the chip, or by the chip itself. */
export function showPermissionPrompts({ simulation, worldOpened }: App): void {
  /** How many times each start of a chip has asked each player. */
  const shown = new Map<string, number>();
  let isOpen = false;
  let worlds = 0;
  worldOpened.listen(() => {
    shown.clear();
    worlds++;
  });

  async function consider({ entity: id, request }: ChipReport): Promise<void> {
    const [entity, player, world] = [simulation.entities.get(id), simulation.viewer, worlds];
    const run = entity?.chip?.run;
    const asker = `${run} ${player}`;
    if (!entity || !request || isOpen || request.prompts <= (shown.get(asker) ?? 0)) return;
    const wishes = new Intl.ListFormat("en").format(
      request.names.flatMap((name) => allowedBy(name) ?? []),
    );
    const reason = request.description && ` It says: “${request.description}”`;
    isOpen = true;
    const isGranted = await confirmAction(
      `Grant permissions to ${labelOf(entity)}?`,
      `The chip wants to ${wishes}.${reason}`,
      "Grant",
    );
    isOpen = false;
    if (world !== worlds) return;
    shown.set(asker, request.prompts);
    if (!isGranted || simulation.entities.get(id)?.chip?.run !== run) return;
    const grant = (permission: string): Command => ({
      type: "grant",
      key: entity.key,
      permission,
      isGranted,
    });
    simulation.sendAs(player, ...request.names.map(grant));
  }

  simulation.ticked.listen(({ reports = [] }) =>
    reports.forEach((report) => void consider(report)),
  );
}
