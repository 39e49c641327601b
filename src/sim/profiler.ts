import type { Costs } from "../chip/costs";
import type { Failure } from "../chip/failure";
import type { RunId } from "../chip/host";
import type { Instance } from "../chip/instance";
import { Profile } from "../chip/profile";
import { labelOf } from "../world/entity";

/** What one copy of a chip used in one step. */
export interface ChipCosts extends RunId, Costs {
  chip: string;
  /** Whose client it is. The server's copy has none. */
  player?: number;
  /** Its quota, in seconds per tick. */
  limit: number;
  /** Present in the step that stopped it, which is the last to be reported. */
  failure?: Failure;
}

/** Profiles the instances of one Server or Client. */
export class Profiler {
  private readonly profiles = new Map<Instance, Profile>();

  follow(instance: Instance): void {
    if (instance.isRunning) this.profiles.set(instance, new Profile(instance));
  }

  /** What has been used since the last call. */
  take(): ChipCosts[] {
    return [...this.profiles].map(([instance, profile]) => {
      const { entity, run, host, quota, failure, isRunning } = instance;
      if (!isRunning) this.profiles.delete(instance);
      const copy = { entity: entity.id, run, chip: labelOf(entity), player: host.playerId };
      return { ...copy, ...profile.take(), limit: quota.limit, failure };
    });
  }

  stop(): void {
    for (const profile of this.profiles.values()) profile.detach();
  }
}
