import type { Entities, Entity } from "./entity";
import { bounded, poseToWorld, relativePose, WORLD_EXTENT, type Pose } from "./geometry";
import type { Mount } from "./mechanics";
import { mountFrame } from "./skeleton";

/** How many ancestors an entity may have. */
export const MAX_CHAIN = 16;

interface Family extends Partial<Pose> {
  children: Set<Entity>;
}

/** Keeps children in place on their parents. The server has one, and a client one for its own. */
export class Hierarchy {
  /** By parent, with the pose that it had when its children were last placed. */
  private readonly families = new Map<number, Family>();

  constructor(
    private readonly entities: Entities,
    private readonly onCarried?: (child: Entity) => void,
  ) {}

  childrenOf({ id }: Entity): Entity[] {
    return [...(this.families.get(id)?.children ?? [])];
  }

  /** Whether it was attached through this hierarchy, so that its local pose is up to date. */
  holds(child: Entity): boolean {
    return this.families.get(child.parent?.id ?? -1)?.children.has(child) ?? false;
  }

  countDescendants({ id }: Entity): number {
    let count = 0;
    for (const child of this.families.get(id)?.children ?? [])
      count += 1 + this.countDescendants(child);
    return count;
  }

  /** False if that would make a loop, or too long a chain. */
  canAttach(child: Entity, parent: Entity): boolean {
    const ancestors = [parent, ...ancestorsOf(this.entities, parent)];
    return !ancestors.includes(child) && ancestors.length + this.depthBelow(child) <= MAX_CHAIN;
  }

  /** The child stays where it is. Without a mount, it is let go. */
  attach(child: Entity, mount?: Mount): void {
    if (child.parent) {
      const siblings = this.families.get(child.parent.id)?.children;
      siblings?.delete(child);
      if (siblings?.size === 0) this.families.delete(child.parent.id);
    }
    const parent = mount && this.entities.get(mount.id);
    child.parent = parent && { ...mount, ...relativePose(child, mountFrame(parent, mount)) };
    if (!parent) return;
    const family = this.families.get(parent.id) ?? { children: new Set() };
    family.children.add(child);
    this.families.set(parent.id, family);
  }

  /** Call when an entity has been given a pose in the world. */
  placed(entity: Entity): void {
    const frame = frameOf(this.entities, entity);
    if (entity.parent && frame)
      entity.parent = { ...entity.parent, ...relativePose(entity, frame) };
    this.carryChildren(entity);
  }

  /** Changes where a child sits on its parent. */
  placeOnParent(child: Entity, { pos, ang }: Partial<Pose>): void {
    const { parent } = child;
    if (!parent) return;
    child.parent = {
      ...parent,
      pos: pos ? bounded(pos, WORLD_EXTENT) : parent.pos,
      ang: ang ? bounded(ang, 1e6) : parent.ang,
    };
    this.carry(child);
  }

  /** Catches up with parents that something else has moved, and lets go of those that have gone. */
  follow(): void {
    for (const [id, family] of this.families) {
      const parent = this.entities.get(id);
      if (!parent) family.children.forEach((child) => this.attach(child));
      else if (parent.pos !== family.pos || parent.ang !== family.ang) this.carryChildren(parent);
    }
  }

  carryChildren(parent: Entity): void {
    const family = this.families.get(parent.id);
    if (!family) return;
    family.pos = parent.pos;
    family.ang = parent.ang;
    for (const child of family.children) this.carry(child);
  }

  private carry(child: Entity): void {
    const frame = frameOf(this.entities, child);
    if (!child.parent || !frame) return;
    const { pos, ang } = poseToWorld(child.parent, frame);
    child.pos = bounded(pos, WORLD_EXTENT);
    child.ang = ang;
    this.onCarried?.(child);
    this.carryChildren(child);
  }

  private depthBelow(entity: Entity): number {
    return Math.max(0, ...this.childrenOf(entity).map((child) => 1 + this.depthBelow(child)));
  }
}

/** The frame that an entity's local pose is in, if it has a parent. */
export function frameOf(entities: Entities, { parent: mount }: Entity): Pose | undefined {
  const parent = mount && entities.get(mount.id);
  return parent && mountFrame(parent, mount);
}

/** Its parent first. */
export function ancestorsOf(entities: Entities, entity: Entity): Entity[] {
  const parent = entity.parent && entities.get(entity.parent.id);
  return parent ? [parent, ...ancestorsOf(entities, parent)] : [];
}
