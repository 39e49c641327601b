import { Footprints } from "lucide";
import { Vector3 } from "three";
import { aimCamera, fromVector, toVector } from "../../view/space";
import type { WorldView } from "../../view/world-view";
import { deviceOf } from "../../world/devices";
import { isSeat } from "../../world/devices/prop";
import { eyePosition, FIELD_OF_VIEW, labelOf, type Entity } from "../../world/entity";
import { clamp, type Angles } from "../../world/geometry";
import type { App } from "../app";
import { byDevice, isFinger } from "../touch";
import { controlsOf, type Controls } from "./chip-input";
import type { Tool } from "./tool";

export const WALK_KEYS = ["KeyW", "KeyA", "KeyS", "KeyD"];

const DEGREES_PER_PIXEL = 0.14;
const REACH = 120;
/** How much of the way to the player's eyes the camera moves in each frame, to hide the ticks. */
const SMOOTHING = 0.55;

/** First person: walk, jump, look around and use things. */
export class WalkTool implements Tool {
  readonly name = "Walk";
  readonly icon = Footprints;
  readonly holdsPointer = true;
  readonly viewpoint = { player: 0, focus: new Vector3() };
  private aim: Angles = [0, 0, 0];
  private turns: number | undefined;
  private readonly held = new Set<string>();
  private pressed: Entity | undefined;
  private target: Entity | undefined;

  constructor(
    private readonly app: App,
    private readonly view: WorldView,
  ) {
    view.canvas.addEventListener("blur", () => this.letGo());
  }

  get hint(): string {
    if (this.controls.isLocked) return "A chip has locked your controls · Alt to take them back";
    if (this.player?.seat !== undefined)
      return byDevice("E to get up · Esc to stop", "Press Use to get up");
    if (this.target) return `${byDevice("E to use", "Use")} ${labelOf(this.target)}`;
    return byDevice(
      "WASD walk · Space jump · Shift run · E use · Esc to stop",
      "Drag to look around · Choose Move to stop",
    );
  }

  private get controls(): Controls {
    return controlsOf(this.app.simulation);
  }

  private get player(): Entity | undefined {
    return this.app.simulation.entities.get(this.viewpoint.player);
  }

  activate(): void {
    this.viewpoint.player = this.app.simulation.viewer;
    const { player } = this;
    this.aim = player?.ang ?? this.aim;
    if (player) this.viewpoint.focus.set(...eyePosition(player));
    Object.assign(this.view.camera, { fov: FIELD_OF_VIEW }).updateProjectionMatrix();
    this.app.simulation.sendAs(this.viewpoint.player, { type: "point" });
    if (matchMedia("(any-pointer: fine)").matches) this.press();
  }

  deactivate(): void {
    this.letGo();
    if (document.pointerLockElement) document.exitPointerLock();
  }

  update(): void {
    const { player, view, viewpoint } = this;
    const eyes = this.app.simulation.entities.get(player?.viewEntity ?? -1);
    if (player) viewpoint.focus.lerp(toVector(eyePosition(eyes ?? player)), SMOOTHING);
    this.followTurns(player);
    if (this.controls.isLocked) this.letGo();
    aimCamera(view.camera, { pos: fromVector(viewpoint.focus), ang: eyes?.ang ?? this.aim });
    view.camera.updateMatrixWorld();
    const hit = view.pick(view.rayAt());
    const isUsable =
      hit &&
      hit.distance < REACH &&
      (deviceOf(hit.entity)?.onUse !== undefined ||
        isSeat(hit.entity) ||
        hit.entity.chip ||
        hit.entity.settings.link);
    this.target = isUsable ? hit.entity : undefined;
  }

  /** Where the browser refuses to lock the pointer, dragging looks around instead. */
  press(event?: PointerEvent): void {
    if (this.controls.hasCursor || (event && isFinger(event))) return;
    void Promise.resolve(this.view.canvas.requestPointerLock()).catch(() => {});
  }

  move({ movementX, movementY, buttons }: PointerEvent): void {
    if (this.controls.isLocked) return;
    if (document.pointerLockElement !== this.view.canvas && buttons === 0) return;
    const [pitch, yaw] = this.aim;
    this.aim = [
      clamp(pitch + movementY * DEGREES_PER_PIXEL, -89, 89),
      (yaw - movementX * DEGREES_PER_PIXEL) % 360,
      0,
    ];
    this.steer();
  }

  key(code: string, isDown: boolean): void {
    if (this.controls.isLocked) return;
    if (isDown) this.held.add(code);
    else this.held.delete(code);
    const isGettingUp = code === "KeyE" && isDown && this.player?.seat !== undefined;
    if (isGettingUp) this.app.simulation.sendAs(this.viewpoint.player, { type: "stand" });
    else if (code === "KeyE") this.use(isDown ? this.target : undefined);
    this.steer();
  }

  /** Takes up an aim that the world has given the player, as a seat or a chip does. */
  private followTurns(player: Entity | undefined): void {
    if (!player || player.turns === this.turns) return;
    this.turns = player.turns;
    this.aim = player.ang;
  }

  private letGo(): void {
    if (this.held.size === 0) return;
    this.held.clear();
    this.use(undefined);
    this.steer();
  }

  private use(entity: Entity | undefined): void {
    const { simulation } = this.app;
    if (this.pressed)
      simulation.sendAs(this.viewpoint.player, {
        type: "use",
        key: this.pressed.key,
        isPressed: false,
      });
    if (entity)
      simulation.sendAs(this.viewpoint.player, { type: "use", key: entity.key, isPressed: true });
    this.pressed = entity;
  }

  private steer(): void {
    const down = (code: string): number => Number(this.held.has(code));
    const stride = {
      forward: down("KeyW") - down("KeyS"),
      left: down("KeyA") - down("KeyD"),
      run: this.held.has("ShiftLeft") || this.held.has("ShiftRight"),
      jump: this.held.has("Space"),
    };
    this.app.simulation.sendAs(this.viewpoint.player, { type: "steer", stride, aim: this.aim });
  }
}
