import type { IconNode } from "lucide";
import type { Vector3 } from "three";
import type { Hit } from "../../view/world-view";

/** One way of working in the world. The viewport passes its input to the active one. */
export interface Tool {
  readonly name: string;
  readonly icon: IconNode;
  /** What the user can do now. */
  readonly hint: string;
  /** Set while the tool moves the camera itself: the player seen through, and where they are. */
  readonly viewpoint?: { player: number; focus: Vector3 };
  /** True while the mouse is the tool's, and must not orbit the camera. */
  readonly holdsPointer?: boolean;
  /** Whether every weld and axis is shown, and not only those of the selection. */
  readonly showsConstraints?: boolean;
  activate?(): void;
  deactivate?(): void;
  /** Before each frame is drawn. */
  update?(): void;
  press?(event: PointerEvent, hit: Hit | undefined): void;
  move?(event: PointerEvent): void;
  /** `isClick` says that the pointer has hardly moved since the press. */
  release?(event: PointerEvent, hit: Hit | undefined, isClick: boolean): void;
  /** The press has become a pinch, and will have no release. */
  interrupt?(): void;
  key?(code: string, isDown: boolean): void;
}
