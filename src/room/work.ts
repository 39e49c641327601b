// One member's things, as a world file.

import type { Bundle } from "../chip/bundle";
import { joinPath } from "../chip/paths";
import { formatWorld } from "../files/world-file";
import type { Server } from "../sim/server";
import { namer, type EntitySpec } from "../world/layout";
import { constructionOf } from "./construction";
import { handoutTag } from "./handout";
import type { Member } from "./roster";

/** Without `withSealed`, a chip from the shared area is there but has no code. */
export function workOf(server: Server, member: Member, withSealed: boolean): string {
  const { things, wires, constraints } = constructionOf(server, member.player);
  const files = new Map<string, string>();
  const foreign = new Set<string>();
  // The newest chips have the first choice of paths.
  const entities = [...things].reverse().map(({ spec, bundle }): EntitySpec => {
    if (!bundle || (bundle.isSealed && !withSealed)) return withoutGrants(spec, undefined);
    const folder = folderFor(bundle, files);
    for (const { path, text } of bundle.files) {
      files.set(joinPath(folder, path), text);
      if (spec.foreign) foreign.add(joinPath(folder, path));
    }
    const main = joinPath(folder, bundle.main);
    return withoutGrants(spec, files.has(main) ? main : undefined);
  });
  return formatWorld({
    files: Object.fromEntries(files),
    foreign: [...foreign],
    entities: withNamesYielded(entities.reverse(), handoutTag(member)),
    wires,
    constraints,
  });
}

/** Grants name players by id, which mean nothing in another world. */
function withoutGrants(spec: EntitySpec, main: string | undefined): EntitySpec {
  return { ...spec, main, granted: undefined };
}

/** Two chips may run different texts under one path. The second then gets a folder of its own. */
function folderFor({ files: wanted }: Bundle, files: ReadonlyMap<string, string>): string {
  if (wanted.every(({ path, text }) => (files.get(path) ?? text) === text)) return "";
  return namer([...files.keys()].map((path) => path.split("/")[0]))("other");
}

/** Test vectors know things by name, so what came before the latest hand-out gives way to it. */
function withNamesYielded(specs: EntitySpec[], tag: string): EntitySpec[] {
  const latest = Math.max(
    0,
    specs.findIndex(({ id }) => id.endsWith(tag)),
  );
  const wanted = new Set(specs.slice(latest).map(({ name }) => name));
  const freshName = namer(specs.flatMap(({ name }) => name ?? []));
  return specs.map((spec, index) =>
    index < latest && spec.name && wanted.has(spec.name)
      ? { ...spec, name: freshName(`${spec.name} earlier `) }
      : spec,
  );
}
