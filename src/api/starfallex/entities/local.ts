import type { Host } from "../../../chip/host";
import type { Entity } from "../../../world/entity";

/** What a client's chips have made, or have changed for that player alone. */
export function localEntitiesOf(_host: Host): Entity[] {
  return [];
}
