import { libraryError } from "../../../chip/failure";
import type { Instance } from "../../../chip/instance";
import { charge, LuaTable, t } from "../../../lua";
import { isLocal, WORLD_ID, type Entity } from "../../../world/entity";
import { ZERO } from "../../../world/geometry";
import { MAX_CHAIN } from "../../../world/hierarchy";
import type { Mount } from "../../../world/mechanics";
import { NO_ENTITY } from "../../../world/ports";
import { attachmentsOf, bonesOf } from "../../../world/skeleton";
import { entity, wrapEntity } from "../../core/entities";
import { attachmentNamed, boneNamed } from "./bones";
import { hierarchyOf } from "./local";
import { getter, method, refusePlayer } from "./method";

const COST_PER_ENTITY = 10;
const PARENTING_COST = 2000;
/** The game's EF.BONEMERGE. */
export const BONE_MERGE = 1;

type Spot = number | string | undefined;

const spot = (name: string): t.Param<Spot> => t.optional(t.either(name, t.number, t.string));

function mountOn(parent: Entity, attachment: Spot, bone: Spot): Mount {
  const { id } = parent;
  if (attachment !== undefined && bone !== undefined)
    throw libraryError("Arguments `attachment` and `bone` are mutually exclusive!");
  // A stand-in lacks most of what the real model has, and its origin then serves.
  if (bone !== undefined) {
    const index = typeof bone === "string" ? boneNamed(parent, bone) : bone;
    return index !== undefined && index in bonesOf(parent) ? { id, bone: index } : { id };
  }
  const index = typeof attachment === "string" ? attachmentNamed(parent, attachment) : attachment;
  return index && index - 1 in attachmentsOf(parent) ? { id, attachment: index } : { id };
}

export function setParent({ host }: Instance, child: Entity, mount?: Mount): void {
  if (!host.world && !isLocal(child))
    throw libraryError("Only clientside holograms can be parented in the CLIENT realm!");
  refusePlayer(child);
  const hierarchy = hierarchyOf(host);
  charge(COST_PER_ENTITY * host.entities.size);
  const parent = mount && host.entities.get(mount.id);
  if (parent?.type === "player" && child.type !== "hologram")
    throw libraryError("Only holograms can be parented to players!");
  if (parent && !hierarchy.canAttach(child, parent))
    throw libraryError(`A chain of parents cannot loop, or be longer than ${MAX_CHAIN}`);
  if (host.world) host.world.setParent(child, mount);
  else hierarchy.attach(child, mount);
  const isMerged = ((child.effectFlags ?? 0) & BONE_MERGE) !== 0;
  if (isMerged || mount?.attachment) hierarchy.placeOnParent(child, { pos: ZERO, ang: ZERO });
}

function childrenOf({ host }: Instance, { id }: Entity): Entity[] {
  charge(COST_PER_ENTITY * host.entities.size);
  return [...host.entities.values()].filter(({ parent }) => parent?.id === id);
}

export const parentingLibrary = [
  method("Entity:setParent", {
    doc: "Makes it follow an entity from where it is now, or snaps it to an attachment. With nil, it stops following.",
    differs: "An attachment or bone that the stand-in lacks is taken as its origin.",
    params: [t.optional(entity("parent")), spot("attachment"), spot("bone")],
    permission: "entities.setParent",
    cost: PARENTING_COST,
    run(chip, self, parent, attachment, bone) {
      const isLetGo = !parent || parent.id === WORLD_ID;
      setParent(chip, self, isLetGo ? undefined : mountOn(parent, attachment, bone));
    },
  }),
  method("Entity:unparent", {
    doc: "Makes it stop following its parent.",
    permission: "entities.setParent",
    cost: PARENTING_COST,
    run: (chip, self) => setParent(chip, self),
  }),
  getter("Entity:getParent", "Entity", "Returns what it follows, or an invalid entity.", (self) =>
    wrapEntity(self.parent?.id ?? NO_ENTITY),
  ),
  getter(
    "Entity:getAttachmentParent",
    "number",
    "Returns the attachment of its parent that it follows, or 0.",
    (self) => self.parent?.attachment ?? 0,
  ),
  getter("Entity:getChildren", "table", "Lists the entities that follow it.", (self, chip) =>
    LuaTable.list(childrenOf(chip, self).map(({ id }) => wrapEntity(id))),
  ),
];
