import { pathOf, portsOn, Recorder, type Channel } from "../../lab/recorder";
import type { Entity } from "../../world/entity";
import { isProbed } from "../../world/probes";
import type { Signal } from "../signal";
import type { Simulation } from "../simulation/simulation";
import { ProbeKeeper } from "./probe-keeper";

/** Up to this many entities, every port is recorded, so that a new probe has a past. */
const SMALL_WORLD = 200;
const CHANGES_KEPT = { probed: 100_000, other: 2_000 };
const LONGEST_TEXT = 200;
const TICKS_BETWEEN_SWEEPS = 1000;

/** One line of the timing diagram. It has no channel while its entity has no such port. */
export interface Probe {
  entity: Entity;
  port: string;
  label: string;
  channel?: Channel;
}

/** Records the page's world from its first tick, whether or not the timing diagram is open. */
export class Recording {
  readonly keeper: ProbeKeeper;
  private recorder = this.createRecorder();

  constructor(
    private readonly simulation: Simulation,
    worldOpened: Signal,
  ) {
    this.keeper = new ProbeKeeper(simulation, worldOpened);
    worldOpened.listen(() => (this.recorder = this.createRecorder()));
    simulation.ticked.listen(({ tick, isReplay }) => {
      if (isReplay) return;
      this.recorder.record(tick, simulation.entities);
      if (tick % TICKS_BETWEEN_SWEEPS === 0)
        this.recorder.dropIdle(({ entity, port }) => isProbed(entity, port));
    });
  }

  /** The last tick recorded. After a rewind it is ahead of the world. */
  get end(): number {
    return this.recorder.end;
  }

  get probes(): Probe[] {
    const probed = [...this.simulation.entities.values()].filter(({ probes }) => probes);
    return probed.flatMap((entity) =>
      [...new Set(entity.probes)].flatMap((port) => this.probesOn(entity, port)),
    );
  }

  /** A chip may have an input and an output with the same name. */
  private probesOn(entity: Entity, port: string): Probe[] {
    const isInput = portsOn(entity, "input").some(({ name }) => name === port);
    const isOutput = portsOn(entity, "output").some(({ name }) => name === port) || !isInput;
    const sides = (["input", "output"] as const).filter((side) =>
      side === "input" ? isInput : isOutput,
    );
    return sides.map((side) => ({
      entity,
      port,
      label: pathOf({ entity, side, port }).join("."),
      channel: this.recorder.find(entity.key, side, port),
    }));
  }

  private createRecorder(): Recorder {
    const isSmall = (): boolean => this.simulation.entities.size <= SMALL_WORLD;
    return new Recorder({
      longestText: LONGEST_TEXT,
      isWatched: ({ probes }) => probes !== undefined || isSmall(),
      capacityOf(entity, _side, port) {
        if (isProbed(entity, port)) return CHANGES_KEPT.probed;
        return isSmall() ? CHANGES_KEPT.other : 0;
      },
    });
  }
}
