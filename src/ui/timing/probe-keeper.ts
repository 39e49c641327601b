import type { Command, Frame } from "../../sim/messages";
import { withProbe } from "../../world/probes";
import type { Signal } from "../signal";
import type { Simulation } from "../simulation/simulation";

export type ProbeCommand = Extract<Command, { type: "probe" }>;

/**
 * Keeps probes out of time travel: a rewind does not take them away, and setting one in the past
 * does not end the recording. They are laid over the page's entities until time runs afresh.
 */
export class ProbeKeeper {
  /** By entity key. Present while recorded time is being shown. */
  private wanted: Map<string, string[]> | undefined;
  /** What the world must be told to agree with that. */
  private readonly owed = new Map<string, ProbeCommand>();

  constructor(
    private readonly simulation: Simulation,
    worldOpened: Signal,
  ) {
    worldOpened.listen(() => this.forget());
    simulation.ticked.listen((frame) => this.follow(frame));
    simulation.rewound.listen(() => {
      const latest = [...simulation.latestEntities.values()];
      this.wanted ??= new Map(latest.flatMap(({ key, probes }) => (probes ? [[key, probes]] : [])));
      this.overlay();
    });
  }

  send(...commands: ProbeCommand[]): void {
    const { simulation, wanted } = this;
    if (!wanted) return simulation.send(...commands);
    for (const { key, port, isOn } of commands) {
      const ports = wanted.get(key) ?? simulation.find(key)?.probes ?? [];
      wanted.set(key, withProbe(ports, port, isOn));
    }
    this.overlay();
    // These are the ones that get saved.
    for (const entity of simulation.latestEntities.values())
      entity.probes = wanted.get(entity.key) ?? entity.probes;
    simulation.changed.emit();
  }

  private follow({ isReplay }: Frame): void {
    if (!this.wanted) return;
    this.overlay();
    if (isReplay) return;
    const commands = [...this.owed.values()].filter(({ key }) => this.simulation.find(key));
    if (commands.length > 0) this.simulation.sendAs(this.simulation.me, ...commands);
    this.forget();
  }

  private overlay(): void {
    for (const [key, ports] of this.wanted ?? []) {
      const entity = this.simulation.find(key);
      if (!entity || entity.probes === ports) continue;
      const present = entity.probes ?? [];
      for (const port of [...present, ...ports]) {
        const isOn = ports.includes(port);
        if (isOn !== present.includes(port))
          this.owed.set(`${key}.${port}`, { type: "probe", key, port, isOn });
      }
      entity.probes = ports;
    }
  }

  private forget(): void {
    this.wanted = undefined;
    this.owed.clear();
  }
}
