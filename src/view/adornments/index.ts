import { Group, type PerspectiveCamera } from "three";
import type { Entities, Entity } from "../../world/entity";
import type { Lamp } from "../../world/looks";
import { Billboards, type Inks } from "./billboards";
import { ChipLights } from "./chip-lights";
import { drawEffect, drawParticles } from "./effects";
import { drawRopes, Wake } from "./strands";

export function isAdorned({
  ropes,
  lamps,
  particles,
  effects,
  clientEffects,
  trail,
}: Entity): boolean {
  return Boolean(ropes ?? lamps ?? particles ?? effects ?? clientEffects ?? trail);
}

/** What entities add to the scene beside their models. */
export class Adornments extends Group {
  private readonly inks: Inks = { paint: new Billboards(false), glow: new Billboards(true) };
  private readonly lights = new ChipLights();
  private readonly wakes = new Map<number, Wake>();

  constructor() {
    super();
    this.add(this.inks.paint, this.inks.glow, this.lights);
  }

  update(
    adorned: readonly Entity[],
    entities: Pick<Entities, "get">,
    camera: PerspectiveCamera,
    seconds: number,
  ): void {
    const { inks, wakes } = this;
    for (const id of wakes.keys()) if (!entities.get(id)?.trail) wakes.delete(id);
    inks.paint.begin(camera);
    inks.glow.begin(camera);
    const lamps: Lamp[] = [];
    for (const entity of adorned) {
      const { id, pos, trail, particles } = entity;
      if (entity.ropes) drawRopes(inks, entity, entities);
      if (entity.lamps) lamps.push(...entity.lamps);
      if (particles) drawParticles(inks, particles);
      entity.effects?.forEach((effect) => drawEffect(inks, effect, seconds));
      entity.clientEffects?.forEach((effect) => drawEffect(inks, effect, seconds));
      if (!trail) continue;
      const wake = wakes.get(id) ?? new Wake();
      wakes.set(id, wake);
      wake.draw(inks, trail, pos, seconds);
    }
    inks.paint.finish();
    inks.glow.finish();
    this.lights.update(lamps, camera.position);
  }
}
