import { pathOf, Recorder, tellingSide } from "../lab/recorder";
import type { Side } from "../lab/terminals";
import { vcdLines } from "../lab/vcd";
import type { Entities, Entity } from "../world/entity";
import type { EntitySpec } from "../world/layout";
import { isProbed } from "../world/probes";
import { checkWritable, writeLines } from "./disk";

const CHANGES_KEPT = 2_000_000;

function isNotable(entity: Entity, side: Side): boolean {
  return entity.chip !== undefined || (entity.name !== "" && side === tellingSide(entity));
}

/** Records a run for `--vcd`: the probed ports, or if there are none, named things and chips. */
export class Dump {
  private readonly recorder: Recorder;

  /** Throws a Refusal if `path` cannot be written, so that no long run is wasted. */
  constructor(
    private readonly path: string,
    specs: EntitySpec[],
  ) {
    checkWritable(path);
    const hasProbes = specs.some(({ probes }) => probes?.length);
    this.recorder = new Recorder({
      isWatched: ({ probes, name, chip }) => Boolean(hasProbes ? probes : name || chip),
      capacityOf: (entity, side, port) =>
        (hasProbes ? isProbed(entity, port) : isNotable(entity, side)) ? CHANGES_KEPT : 0,
    });
  }

  follow(tick: number, entities: Entities): void {
    this.recorder.record(tick, entities);
  }

  save(): void {
    const channels = [...this.recorder.channels];
    writeLines(this.path, vcdLines(channels, this.recorder.end));
    if (channels.length === 0)
      console.error(
        `wirefall: ${this.path} has no signals, as no port is probed, named or a chip's`,
      );
    for (const channel of channels.filter(({ trace }) => trace.hasForgotten)) {
      console.error(
        `wirefall: ${pathOf(channel).join(".")} changed over ${CHANGES_KEPT} times, so ${this.path} has it only from tick ${channel.trace.ticks[0]}`,
      );
    }
  }
}
