/** The tutorial's permissions. Server ones only bind chips that came from someone else. */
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

/** What a StarfallEx chip would like one player to grant. */
export interface PermissionRequest {
  names: string[];
  description: string;
  showsOnUse: boolean;
  /** How many times the player was to be asked. */
  prompts: number;
}

/** Who has one of StarfallEx's permissions before anything is granted. */
export interface Privilege {
  /** Present for those that a player may grant on their own client. */
  client?: { to: "anyone" | "owner" | "hud"; allows: string };
  /** The chip's owner must own the entity. */
  needsEntity?: boolean;
  /** Who may use it on the server, if not everyone. */
  server?: "admin" | "nobody";
}

const CLIENT_PRIVILEGES = {
  anyone: {
    "bass.loadFile": "play sound files",
    "bass.loadURL": "play sounds from the web",
    convar: "read console variables",
    "effect.create": "show effects",
    "entities.emitSound": "play sounds from things",
    "entities.setRenderProperty": "change how things look",
    "file.writeTemp": "write temporary files",
    "hologram.create": "make holograms",
    "http.get": "read from the web",
    input: "see which keys you press",
    "light.create": "make lights",
    "material.create": "make materials",
    "material.datacreate": "make materials from its own data",
    "material.imagecreate": "make materials from images",
    "material.load": "load materials",
    "material.urlcreate": "load pictures from the web",
    mesh: "make meshes",
    "particle.create": "show particles",
    "particleEffect.attach": "attach particles to things",
    "render.effects": "use drawing effects",
    "render.fog": "draw fog",
    "render.offscreen": "draw with no screen",
    "render.renderView": "draw the world from another place",
    "render.renderscene": "draw before each frame",
    "render.screen": "draw on screens",
    "sound.create": "make sounds",
    "sound.emitSound": "play sounds from any place",
  },
  owner: {
    enablehud: "link you to its HUD",
    "file.exists": "see whether a saved file exists",
    "file.existsInGame": "see whether a game file exists",
    "file.find": "list your saved files",
    "file.findInGame": "list game files",
    "file.isDir": "see whether a saved folder exists",
    "file.open": "open your saved files, to read or change them",
    "file.read": "read your saved files",
    "file.rename": "rename your saved files",
    "file.size": "see the sizes of your saved files",
    "file.time": "see when your saved files were changed",
    "file.write": "write and delete your saved files",
    "http.post": "post to the web",
    "http.request": "send any kind of web request",
    "input.bindings": "read your key bindings",
    "input.chat": "see keys while you chat",
    "input.emulate": "press keys for you",
    "player.getFriendStatus": "see who your friends are",
    "render.captureImage": "capture what is drawn",
    sql: "use your database",
  },
  hud: {
    "bass.play2D": "play sounds that come from no place",
    "input.enablecursor": "show the cursor",
    "input.lockcontrols": "lock your controls",
    notification: "show notifications",
    "render.calcview": "move your camera",
    "render.calcviewmodelview": "move your weapon's camera",
    "render.hud": "draw over your view",
    "render.screeneffect": "add effects to your view",
    "render.screenshake": "shake your view",
  },
};

/** `"a": "x y"` stands for `a.x` and `a.y`. */
const namesIn = (groups: Record<string, string>): string[] =>
  Object.entries(groups).flatMap(([group, members]) =>
    members.split(/\s+/).map((member) => `${group}.${member}`),
  );

const FOR_EVERYONE = namesIn({
  console: "command",
  darkrp: `giveMoney lawHooks lockdownHooks lockpickHooks moneyPrinterHooks playerWalletChanged
    requestMoney`,
  entities: "setPlayerRenderProperty",
  game: "bulletDamage",
  navarea: "create",
  nextbot: "create",
  prop: "create createCustom createRagdoll",
  trace: "decal",
  wire: "getInputs getOutputs setInputs setOutputs wirelink.read wirelink.write",
}).concat("find");

const ON_OWN_ENTITIES = namesIn({
  constraints: "any axis ballsocket ballsocketadv elastic keepupright nocollide rope slider weld",
  entities: `applyDamage applyForce blockDamage canTool doNotDuplicate emitSound enableDrag
    enableGravity enableMotion ignite remove setAngles setContents setDamping setHealth setInertia
    setMass setMaxHealth setParent setPersistent setPos setRenderProperty setSolid setVelocity use`,
  hologram: "modify setMoveType setRenderProperty",
  npcs: "giveweapon modify",
  particleEffect: "attach",
  player: "dropweapon exitVehicle",
  vehicle: "eject kill lock strip thirdPerson use",
  wire: "createWire deleteWire read trigger wirelink",
});

const FOR_ADMINS_ON_OWN_ENTITIES = namesIn({
  entities: "getTable preventTransmit",
  player: `addVelocity enterVehicle giveweapon ignite modifyMovementProperties setArmor
    setEyeAngles setHealth setMaxArmor setMaxHealth setPos setammo`,
});

/** StarfallEx's permissions, with the game's defaults. */
export const PRIVILEGES: ReadonlyMap<string, Privilege> = (() => {
  const all = new Map<string, Privilege>();
  const add = (names: string[], rule: Privilege): void =>
    names.forEach((name) => all.set(name, { ...all.get(name), ...rule }));
  for (const to of ["anyone", "owner", "hud"] as const) {
    for (const [name, allows] of Object.entries(CLIENT_PRIVILEGES[to]))
      add([name], { client: { to, allows } });
  }
  add(FOR_EVERYONE, {});
  add(ON_OWN_ENTITIES, { needsEntity: true });
  add(FOR_ADMINS_ON_OWN_ENTITIES, { needsEntity: true, server: "admin" });
  add(["game.blastDamage", "navarea.openlist"], { server: "admin" });
  add(namesIn({ navmesh: "generate load modify reset save" }), { server: "nobody" });
  return all;
})();

/** What granting a permission of either dialect lets a chip do. Nothing, if nobody can grant it. */
export function allowedBy(name: string): string | undefined {
  return isPermission(name) ? PERMISSIONS[name].allows : PRIVILEGES.get(name)?.client?.allows;
}
