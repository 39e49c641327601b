/** What a chip must be allowed to do. Server ones only bind chips that came from someone else. */
export const PERMISSIONS = {
  SET_PLAYER_POSITION: { realm: "server", allows: "move you" },
  REMOVE_ENTITIES: { realm: "server", allows: "remove your things" },
  PLAY_CLIENT_SOUNDS: { realm: "client", allows: "play sounds to you" },
  DRAW_HALOS: { realm: "client", allows: "draw halos around things" },
} as const;

export type Permission = keyof typeof PERMISSIONS;

export function isPermission(name: string): name is Permission {
  return Object.hasOwn(PERMISSIONS, name);
}
