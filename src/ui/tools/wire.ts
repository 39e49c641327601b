import { Cable } from "lucide";
import { toVector } from "../../view/space";
import type { Hit, WorldView } from "../../view/world-view";
import { labelOf, outputsOf, sourceOf, type Entity } from "../../world/entity";
import { portTypeLabel, type Port } from "../../world/ports";
import type { App } from "../app";
import { choose } from "../dialogs";
import { byDevice } from "../touch";
import { Lead } from "./lead";
import type { Tool } from "./tool";

interface Source {
  entity: Entity;
  output: Port;
}

/** Two clicks make a wire: one on what gives the value, and one on what takes it. */
export class WireTool implements Tool {
  readonly name = "Wire";
  readonly icon = Cable;
  private source: Source | undefined;
  private readonly lead: Lead;

  constructor(
    private readonly app: App,
    view: WorldView,
  ) {
    this.lead = new Lead(view);
  }

  get hint(): string {
    if (!this.source)
      return byDevice(
        "Click what gives the value · Shift-click for its entity or wirelink",
        "Tap what gives the value",
      );
    const port = `${labelOf(this.source.entity)}: ${this.source.output.name}`;
    return byDevice(
      `Click what takes ${port} · Esc to cancel`,
      `Tap what takes ${port}, or the ground to cancel`,
    );
  }

  deactivate(): void {
    this.source = undefined;
    this.lead.hide();
  }

  move(event: PointerEvent): void {
    if (this.source) this.lead.show(toVector(this.source.entity.pos), event);
  }

  release(event: PointerEvent, hit: Hit | undefined, isClick: boolean): void {
    if (!isClick) return;
    if (!hit || hit.entity.type === "player") return this.deactivate();
    this.app.select(hit.entity);
    void (this.source
      ? this.finish(this.source, hit.entity, event)
      : this.begin(hit.entity, event));
  }

  private async begin(entity: Entity, at: PointerEvent): Promise<void> {
    const items = outputsOf(entity).map((port) => ({
      label: port.name,
      detail: portTypeLabel(port.type),
      value: port,
    }));
    const output =
      entity.outputs.length === 1 && !at.shiftKey
        ? entity.outputs[0]
        : await choose(`From ${labelOf(entity)}`, items, at);
    this.source = output && { entity, output };
  }

  private async finish(source: Source, target: Entity, at: PointerEvent): Promise<void> {
    const { simulation } = this.app;
    const items = target.inputs.map(({ name, type }) => {
      const wire = sourceOf(simulation.entities, target, name);
      const feeder = wire && simulation.entities.get(wire.from);
      const isDisabled = type !== source.output.type;
      const detail = feeder && !isDisabled ? `replaces ${labelOf(feeder)}` : portTypeLabel(type);
      return { label: name, detail, value: name, isDisabled };
    });
    const fitting = items.filter(({ isDisabled }) => !isDisabled);
    if (fitting.length === 0) return simulation.tell("refusal", misfitOf(source, target));
    const input =
      fitting.length === 1 ? fitting[0].value : await choose(`To ${labelOf(target)}`, items, at);
    if (input === undefined) return;
    simulation.send({
      type: "wire",
      wire: { from: `${source.entity.key}.${source.output.name}`, to: `${target.key}.${input}` },
    });
    this.deactivate();
  }
}

function misfitOf({ entity, output }: Source, target: Entity): string {
  const types = [...new Set(target.inputs.map(({ type }) => portTypeLabel(type)))];
  if (types.length === 0) return `${labelOf(target)} has no inputs.`;
  const gives = `${labelOf(entity)}.${output.name} gives ${portTypeLabel(output.type)} values`;
  return `${gives}, but ${labelOf(target)} takes only ${types.join(" and ")} values.`;
}
