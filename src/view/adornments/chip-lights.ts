import { Group, PointLight, SpotLight, type Vector3 } from "three";
import { clamp, RADIANS, toWorld } from "../../world/geometry";
import type { Lamp } from "../../world/looks";
import { toColor, toVector } from "../space";

/** Each light slows every pixel, so only the nearest get one. */
const POINT_LIGHTS = 8;
const SPOT_LIGHTS = 2;
/** A new number of lights means new shaders, so they are switched on this many at a time. */
const BANK = 2;

/** The lights that chips make. */
export class ChipLights extends Group {
  private readonly points = Array.from({ length: POINT_LIGHTS }, () => new PointLight());
  private readonly spots = Array.from({ length: SPOT_LIGHTS }, () => new SpotLight());

  constructor() {
    super();
    this.add(...this.points, ...this.spots, ...this.spots.map(({ target }) => target));
  }

  update(lamps: Lamp[], viewer: Vector3): void {
    const distance = ({ pos, size }: Lamp): number => viewer.distanceTo(toVector(pos)) - size;
    lamps.sort((a, b) => distance(a) - distance(b));
    const [bulbs, beams] = [lamps.filter(({ beam }) => !beam), lamps.filter(({ beam }) => beam)];
    shine(this.points, bulbs);
    shine(this.spots, beams);
  }
}

function shine(lights: (PointLight | SpotLight)[], lamps: Lamp[]): void {
  lights.forEach((light, index) => {
    const lamp = lamps.at(index);
    light.visible = index < Math.ceil(lamps.length / BANK) * BANK;
    light.intensity = 0;
    if (!lamp) return;
    const { pos, size, brightness, color, beam } = lamp;
    light.position.set(...pos);
    light.color.copy(toColor(color));
    // Strong enough to show by daylight, a third of the way out.
    Object.assign(light, { distance: size, decay: 1, intensity: size * clamp(brightness, 0, 12) });
    if (!beam || !(light instanceof SpotLight)) return;
    light.target.position.set(...toWorld([1, 0, 0], { pos, ang: beam.ang }));
    Object.assign(light, { angle: (beam.fov / 2) * RADIANS, penumbra: 0.4 });
  });
}
