import { PerspectiveCamera, type Vector3 } from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import type { WorldView } from "../../view/world-view";
import { add, clamp, RADIANS, rotate, type Pose, type Vec3 } from "../../world/geometry";
import { ARROWS } from "../arrows";

const FIELD_OF_VIEW = 42;
const NARROWEST_ASPECT = 1.4;
export const HOME = { eye: [345, -150, 122], focus: [0, 5, 52] } as const;
const KEY_TURN = 7.5 * RADIANS;
const KEY_ZOOM = 0.85;
const LOWEST_EYE = 8;
const FOCUS_RANGE = [100, 600] as const;
const VISITING_DISTANCE = 250;
/** How far from the focus towards the viewer new things appear. */
const SPAWN_AHEAD = 0.22;

/** From top to bottom. A narrow view gets a wider one, so that it shows as much from side to side. */
export function fieldOfView(aspect: number): number {
  const widening = Math.max(NARROWEST_ASPECT / aspect, 1);
  return (2 * Math.atan(Math.tan((FIELD_OF_VIEW * RADIANS) / 2) * widening)) / RADIANS;
}

/** The camera that circles a point. It keeps its place while another tool has the view. */
export class Orbit {
  private readonly eye = new PerspectiveCamera(FIELD_OF_VIEW);
  private readonly controls: OrbitControls;

  constructor(private readonly view: WorldView) {
    this.controls = new OrbitControls(this.eye, view.canvas);
    Object.assign(this.controls, {
      enableDamping: !matchMedia("(prefers-reduced-motion)").matches,
      dampingFactor: 0.25,
      screenSpacePanning: false,
      minDistance: 40,
      maxDistance: 2500,
      maxPolarAngle: 100 * RADIANS,
    });
    this.goHome();
  }

  get focus(): Vector3 {
    return this.controls.target;
  }

  /** A spot on the ground in front of the viewer, turned to the nearest 15 degrees to face them. */
  get spawnPoint(): Pose {
    const { x, y } = this.focus.clone().lerp(this.eye.position, SPAWN_AHEAD);
    const yaw = Math.atan2(this.eye.position.y - y, this.eye.position.x - x) / RADIANS;
    return { pos: [x, y, 0], ang: [0, 15 * Math.round(yaw / 15), 0] };
  }

  set isEnabled(enabled: boolean) {
    this.controls.enabled = enabled;
  }

  /** Whether one pointer turns it. Two fingers pan and zoom either way. */
  set mayTurn(mayTurn: boolean) {
    this.controls.enableRotate = mayTurn;
  }

  /** Shift+arrows circle, and + and − zoom. Tells whether the key was one of them. */
  steer({ key, shiftKey }: KeyboardEvent): boolean {
    const { controls } = this;
    const arrow = shiftKey ? ARROWS[key] : undefined;
    if (arrow) {
      controls.rotateLeft(-arrow.x * KEY_TURN);
      controls.rotateUp(-arrow.y * KEY_TURN);
    } else if (key === "+" || key === "=") controls.dollyIn(KEY_ZOOM);
    else if (key === "-") controls.dollyOut(KEY_ZOOM);
    else return false;
    return true;
  }

  goHome(): void {
    this.eye.position.set(...HOME.eye);
    this.focus.set(...HOME.focus);
  }

  /** Looks at a place as it looks at the middle of the world at first. */
  survey([x, y]: Vec3): void {
    this.eye.position.set(...add(HOME.eye, [x, y, 0]));
    this.focus.set(...add(HOME.focus, [x, y, 0]));
  }

  /** It then circles what is in the middle of that view, at about the usual height. */
  lookFrom({ pos, ang }: Pose): void {
    const drop = -rotate([1, 0, 0], ang)[2];
    const distance = clamp((pos[2] - HOME.focus[2]) / Math.max(drop, 1e-3), ...FOCUS_RANGE);
    this.eye.position.set(...pos);
    this.focus.set(...add(pos, rotate([distance, 0, 0], ang)));
  }

  /** Moves close to a place, and looks at it from the same side as before. */
  visit([x, y]: Vec3): void {
    const away = this.eye.position.clone().sub(this.focus).setLength(VISITING_DISTANCE);
    this.focus.set(x, y, HOME.focus[2]);
    this.eye.position.copy(this.focus).add(away);
  }

  /** Puts the view's camera where this one is. */
  apply(): void {
    const { camera } = this.view;
    this.controls.update();
    this.eye.position.z = Math.max(this.eye.position.z, LOWEST_EYE);
    camera.position.copy(this.eye.position);
    camera.lookAt(this.focus);
    Object.assign(camera, { fov: fieldOfView(camera.aspect) }).updateProjectionMatrix();
  }
}
