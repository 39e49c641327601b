import type { Dialect } from "../chip/detect";
import { isPermission, PRIVILEGES } from "../world/permissions";

const GRANTED_TO = {
  anyone: undefined,
  owner: "On a client, only the chip's owner has it until it is granted.",
  hud: "On a client, a player has it while linked to the chip's HUD, or once they grant it.",
};

/** A permission's name, and who has it. The tutorial's own mean nothing in the other dialect. */
export function describePermission(name: string | undefined, dialect: Dialect): string | undefined {
  if (name === undefined) return undefined;
  if (isPermission(name)) {
    const rule = "The chip registers it, and the player grants it.";
    return dialect === "tutorial" ? `\`${name}\`. ${rule}` : undefined;
  }
  const { client, needsEntity } = PRIVILEGES.get(name) ?? {};
  const rules = [
    needsEntity && "The chip's owner must own the entity.",
    client && GRANTED_TO[client.to],
  ];
  return [`\`${name}\`.`, ...rules].filter(Boolean).join(" ");
}
