import { Group, SpotLight, type Vector3 } from "three";
import { beamOf } from "../world/devices/lamp";
import type { Entities } from "../world/entity";
import { RADIANS, toWorld } from "../world/geometry";
import { BULB_HEIGHT } from "./models/devices";
import { toColor, toVector } from "./space";

/** Each light slows every pixel, so only the nearest lamps get one. */
const LIGHTS = 3;
const INTENSITY_PER_BRIGHTNESS = 28;

/** The light that lamps throw down around them. */
export class LampLights extends Group {
  private readonly lights = Array.from({ length: LIGHTS }, () => new SpotLight());

  constructor() {
    super();
    for (const light of this.lights) {
      this.add(Object.assign(light, { penumbra: 0.7, decay: 1 }), light.target);
    }
  }

  update(entities: Entities, viewer: Vector3): void {
    const lit = [...entities.values()]
      .filter((entity) => entity.type === "lamp" && beamOf(entity).isOn)
      .sort((a, b) => viewer.distanceTo(toVector(a.pos)) - viewer.distanceTo(toVector(b.pos)));
    this.lights.forEach((light, index) => {
      const lamp = lit.at(index);
      light.visible = lamp !== undefined;
      if (!lamp) return;
      const { color, fov, distance, brightness } = beamOf(lamp);
      light.position.set(...toWorld([0, 0, BULB_HEIGHT], lamp));
      light.target.position.set(...lamp.pos);
      light.color.copy(toColor(color));
      Object.assign(light, {
        angle: (fov / 2) * RADIANS,
        distance,
        intensity: brightness * INTENSITY_PER_BRIGHTNESS,
      });
    });
  }
}
