import { Group, type Intersection, type Object3D } from "three";
import { DEVICES } from "../world/devices";
import type { Entities, Entity } from "../world/entity";
import { SCREEN_PIXELS } from "../world/screen-space";
import { createButton, createConstant, createLamp, createProcessor } from "./models/devices";
import { createPlayer } from "./models/figure";
import { dispose, type Model } from "./models/parts";
import { createProp } from "./models/prop";
import { createScreen } from "./models/screen";
import { createEmitter, createHud, createRing } from "./models/stations";
import { SEEN_FROM_AFAR, Surface } from "./painter/gl-painter";
import { setPose } from "./space";

interface Shown {
  entity: Entity;
  /** The model is built again when this changes. */
  look: string;
  model: Model;
  surface?: Surface;
}

const lookOf = ({ type, model }: Entity): string => `${type} ${model}`;

/** Keeps one model in the scene for each entity. */
export class EntityModels extends Group {
  readonly shown = new Map<number, Shown>();

  /** `hidden` is the player whose eyes the camera is in. */
  update(entities: Entities, seconds: number, hidden?: number): void {
    for (const [id, { entity, look, model, surface }] of this.shown) {
      if (entities.get(id) === entity && look === lookOf(entity)) continue;
      dispose(model);
      surface?.dispose();
      this.shown.delete(id);
    }
    for (const entity of entities.values()) {
      const { model } = this.shown.get(entity.id) ?? this.show(entity);
      const { pos, ang } = entity;
      setPose(model, { pos, ang: entity.type === "player" ? [0, ang[1], 0] : ang });
      model.visible = entity.id !== hidden;
      model.update?.(entity, seconds);
    }
  }

  /** The visible entity that a ray's intersection belongs to. */
  entityOf({ object }: Intersection): Entity | undefined {
    let part: Object3D = object;
    while (part.parent && part.parent !== this) part = part.parent;
    return part.visible ? this.shown.get(part.userData.id as number)?.entity : undefined;
  }

  private show(entity: Entity): Shown {
    const shown = { entity, look: lookOf(entity), ...build(entity) };
    shown.model.userData.id = entity.id;
    this.shown.set(entity.id, shown);
    this.add(shown.model);
    return shown;
  }
}

function build(entity: Entity): { model: Model; surface?: Surface } {
  switch (entity.type) {
    case "player":
      return { model: createPlayer(entity.id) };
    case "prop":
    case "hologram":
      return { model: createProp(entity) };
    case "hud":
      return { model: createHud() };
    case "emitter":
      return { model: createEmitter() };
    case "stargate":
      return { model: createRing() };
    case "button":
      return { model: createButton() };
    case "constant":
      return { model: createConstant() };
    case "lamp":
      return { model: createLamp() };
    case "processor":
      return {
        model: entity.model === DEVICES.processor.model ? createProcessor() : createProp(entity),
      };
    case "screen": {
      const surface = new Surface(SCREEN_PIXELS, SCREEN_PIXELS, SEEN_FROM_AFAR);
      return { model: createScreen(surface.texture), surface };
    }
  }
}
