import { Cable } from "lucide";
import { BufferGeometry, Line, LineDashedMaterial, Plane, Vector3 } from "three";
import { toVector } from "../../view/space";
import type { Hit, WorldView } from "../../view/world-view";
import { labelOf, outputsOf, sourceOf, type Entity } from "../../world/entity";
import { portTypeLabel, type Port } from "../../world/ports";
import type { App } from "../app";
import { choose } from "../dialogs";
import type { Tool } from "./tool";

const GROUND = new Plane(new Vector3(0, 0, 1));

/** Two clicks make a wire: one on what gives the value, and one on what takes it. */
export class WireTool implements Tool {
  readonly name = "Wire";
  readonly icon = Cable;
  private source: { entity: Entity; output: Port } | undefined;
  private readonly lead = new Line(
    new BufferGeometry(),
    new LineDashedMaterial({ color: "#1d2433", dashSize: 4, gapSize: 3, depthTest: false }),
  );

  constructor(
    private readonly app: App,
    private readonly view: WorldView,
  ) {
    view.scene.add(Object.assign(this.lead, { visible: false, frustumCulled: false }));
  }

  get hint(): string {
    if (!this.source) return "Click what gives the value";
    return `Click what takes ${labelOf(this.source.entity)}: ${this.source.output.name} · Esc to cancel`;
  }

  deactivate(): void {
    this.source = undefined;
    this.lead.visible = false;
  }

  move(event: PointerEvent): void {
    if (!this.source) return;
    const ray = this.view.rayAt(event);
    const end = this.view.pick(ray)?.point ?? ray.intersectPlane(GROUND, new Vector3());
    if (!end) return;
    this.lead.geometry.setFromPoints([toVector(this.source.entity.pos), end]);
    this.lead.computeLineDistances().visible = true;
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
    const output = await choose(`From ${labelOf(entity)}`, items, at);
    this.source = output && { entity, output };
  }

  private async finish(
    source: { entity: Entity; output: Port },
    target: Entity,
    at: PointerEvent,
  ): Promise<void> {
    const { simulation } = this.app;
    const items = target.inputs.map(({ name, type }) => ({
      label: name,
      detail: portTypeLabel(type) + (sourceOf(simulation.entities, target, name) ? ", wired" : ""),
      value: name,
      isDisabled: type !== source.output.type,
    }));
    const fits = items.some(({ isDisabled }) => !isDisabled);
    const title = fits
      ? `To ${labelOf(target)}`
      : `${labelOf(target)} has no ${portTypeLabel(source.output.type)} input`;
    const input = await choose(title, items, at);
    if (input === undefined) return;
    simulation.send({
      type: "wire",
      wire: { from: `${source.entity.key}.${source.output.name}`, to: `${target.key}.${input}` },
    });
    this.deactivate();
  }
}
