import { Group, type Intersection, type Object3D } from "three";
import { DEVICES, type DeviceType } from "../world/devices";
import { isLocal, type Entities, type Entity } from "../world/entity";
import { isHidden } from "../world/looks";
import { SCREEN_PIXELS } from "../world/screen-space";
import { createSpeaker, createThruster, createWheel } from "./models/actuators";
import { createButton, createConstant, createLamp, createProcessor } from "./models/devices";
import {
  createIndicator,
  createLight,
  createNumberScreen,
  createSevenSegment,
  createTextScreen,
} from "./models/displays";
import {
  createGps,
  createKeyboard,
  createNumpadInput,
  createRanger,
  createSpeedometer,
} from "./models/instruments";
import { withNameTag } from "./models/name-tag";
import type { TextureSource } from "./models/outfit";
import { dispose, type Model } from "./models/parts";
import { createPlayer } from "./models/player";
import { Prop } from "./models/prop";
import { createScreen } from "./models/screen";
import { createEmitter, createHud, createRing } from "./models/stations";
import { SEEN_FROM_AFAR, Surface } from "./painter/gl-painter";
import { setPose } from "./space";

interface Shown {
  entity: Entity;
  /** The model is built again when one of these changes. */
  type: Entity["type"];
  path: string;
  hullCount: number | undefined;
  model: Model;
  surface?: Surface;
}

function isCurrent(shown: Shown, { key, type, model, hulls }: Entity): boolean {
  return (
    key === shown.entity.key &&
    type === shown.type &&
    model === shown.path &&
    hulls?.length === shown.hullCount
  );
}

/** A screen shows its picture whatever its alpha. A Prop deals with alpha itself. */
export function isSeen(entity: Entity): boolean {
  return !isHidden(entity) && (entity.color[3] > 0 || entity.type === "screen");
}

/** Keeps one model in the scene for each entity. */
export class EntityModels extends Group {
  readonly shown = new Map<number, Shown>();

  /** Without `textureOf`, what a chip has drawn or loaded cannot be shown on a model. */
  constructor(private readonly textureOf: TextureSource = () => undefined) {
    super();
  }

  /** `hidden` is the player whose eyes the camera is in. */
  update(entities: Entities, seconds: number, hidden?: number): void {
    for (const [id, shown] of this.shown) {
      const entity = entities.get(id);
      if (entity && isCurrent(shown, entity)) continue;
      if (shown.model instanceof Prop) shown.model.free();
      else dispose(shown.model);
      shown.surface?.dispose();
      this.shown.delete(id);
    }
    for (const entity of entities.values()) {
      const shown = this.shown.get(entity.id) ?? this.show(entity);
      const { model } = shown;
      const { pos, ang } = entity;
      // A client's own entities arrive as new objects in each frame.
      shown.entity = entity;
      setPose(model, entity.type === "player" ? { pos, ang: [0, ang[1], 0] } : entity);
      model.visible = entity.id !== hidden && isSeen(entity);
      model.update?.(entity, seconds);
    }
  }

  /** The visible entity that a ray's intersection belongs to, unless only a client has it. */
  entityOf({ object }: Intersection): Entity | undefined {
    let part: Object3D = object;
    while (part.parent && part.parent !== this) part = part.parent;
    const entity = this.shown.get(part.userData.id as number)?.entity;
    return part.visible && entity && !isLocal(entity) ? entity : undefined;
  }

  private show(entity: Entity): Shown {
    const { type, model: path, hulls } = entity;
    const shown = {
      entity,
      type,
      path,
      hullCount: hulls?.length,
      ...build(entity, this.textureOf),
    };
    shown.model.userData.id = entity.id;
    this.shown.set(entity.id, shown);
    this.add(shown.model);
    return shown;
  }
}

const DEVICE_MODELS: Partial<Record<DeviceType, () => Model>> = {
  hud: createHud,
  emitter: createEmitter,
  button: createButton,
  constant: createConstant,
  numpad_input: createNumpadInput,
  keyboard: createKeyboard,
  lamp: createLamp,
  light: createLight,
  indicator: createIndicator,
  seven_segment: createSevenSegment,
  number_screen: createNumberScreen,
  text_screen: createTextScreen,
  ranger: createRanger,
  speedometer: createSpeedometer,
  gps: createGps,
  thruster: createThruster,
  wheel: createWheel,
  speaker: createSpeaker,
  stargate: createRing,
};

function build(entity: Entity, textureOf: TextureSource): { model: Model; surface?: Surface } {
  switch (entity.type) {
    case "player":
      return { model: createPlayer(entity.id) };
    case "processor":
      return {
        model: entity.model === DEVICES.processor.model ? createProcessor() : new Prop(textureOf),
      };
    case "screen": {
      const surface = new Surface(SCREEN_PIXELS, SCREEN_PIXELS, SEEN_FROM_AFAR);
      return { model: createScreen(surface.texture), surface };
    }
    default: {
      const create = DEVICE_MODELS[entity.type];
      return { model: create ? withNameTag(create()) : new Prop(textureOf) };
    }
  }
}
