// A chip's own meshes and materials on entities. They may change afterwards, so they are followed.

import { libraryError } from "../../../chip/failure";
import type { Instance } from "../../../chip/instance";
import { t } from "../../../lua";
import type { Entity } from "../../../world/entity";
import type { Looks, MaterialLook, MeshLook } from "../../../world/looks";
import { api, onlyOn } from "../../core/declare";
import { entity } from "../../core/entities";
import { perChip } from "../../core/state";
import { change } from "../entities/local";
import { anyMaterial, createdMaterial, type Material } from "../render/material";
import { mesh, type Mesh } from "./mesh";
import { RESTYLING, restyle } from "./restyle";

interface Worn {
  mesh?: Mesh;
  meshMaterial?: Material;
}

/** By entity. */
const wornBy = perChip((chip) => {
  const worn = new Map<number, Worn>();
  chip.cleanups.add(() => {
    for (const id of worn.keys()) {
      const target = chip.host.entities.get(id);
      if (target) change(chip, Object.assign(target, looksOf({})));
    }
  });
  return worn;
});

const meshLooks = new WeakMap<Float32Array, MeshLook>();

function lookOfMesh({ id, vertices }: Mesh): MeshLook {
  let look = meshLooks.get(vertices);
  if (!look) {
    // Ids start again in each world, and the page may still hold a mesh from the last.
    const bytes = vertices.buffer as ArrayBuffer;
    const sum = new Int32Array(bytes).reduce(
      (hash, word) => Math.imul(hash, 31) + word + (hash >>> 15),
      0,
    );
    look = { key: `${id} ${vertices.length} ${sum}`, vertices: new Blob([bytes]) };
    meshLooks.set(vertices, look);
  }
  return look;
}

/** How one of the game's materials is lit and blended is left to its stand-in. */
function lookOfMaterial(material: Material): MaterialLook {
  return material.isLocked ? { path: material.name } : material.look;
}

function looksOf({ mesh: own, meshMaterial }: Worn): Looks {
  return {
    mesh: own?.isValid ? lookOfMesh(own) : undefined,
    meshMaterial: meshMaterial && lookOfMaterial(meshMaterial),
  };
}

function wear(chip: Instance, target: Entity, added: Worn): void {
  const worn = { ...wornBy(chip).get(target.id), ...added };
  restyle(chip, target, looksOf(worn));
  wornBy(chip).set(target.id, worn);
}

/** In either realm, a material "!name" means one that a chip has made on this client. */
export function followMaterialNames(chip: Instance): void {
  for (const target of chip.host.entities.values()) {
    const path = target.material || target.subMaterials?.[0];
    const ownMaterial = path ? createdMaterial(chip.host, path)?.look : undefined;
    if (ownMaterial || target.ownMaterial) change(chip, Object.assign(target, { ownMaterial }));
  }
}

export function followWorn(chip: Instance): void {
  for (const [id, worn] of wornBy(chip)) {
    const target = chip.host.entities.get(id);
    if (target) Object.assign(target, looksOf(worn));
    else wornBy(chip).delete(id);
  }
}

function checkTakesMesh(target: Entity): Entity {
  if (target.type === "hologram" || target.hulls) return target;
  throw libraryError("The entity isn't a hologram or custom-prop");
}

export const wornLibrary = onlyOn("client", [
  api("Entity:setMesh", {
    doc: "Shows a mesh in place of a hologram's or a custom prop's model. Nil brings the model back.",
    params: [entity("self"), t.optional(mesh("mesh"))],
    ...RESTYLING,
    run: (chip, target, own) => wear(chip, checkTakesMesh(target), { mesh: own }),
  }),
  api("Entity:setMeshMaterial", {
    doc: "Sets the material of the entity's mesh. Nil makes it plain.",
    differs: "Only the base texture, lighting and blending show. Vertex colours always do.",
    params: [entity("self"), t.optional(anyMaterial("material"))],
    ...RESTYLING,
    run: (chip, target, meshMaterial) => wear(chip, checkTakesMesh(target), { meshMaterial }),
  }),
]);
