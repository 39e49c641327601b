import { describe, expect, test } from "vitest";
import { parseAction } from "../../src/sim/actions";
import { BUTTONS } from "../../src/world/buttons";
import { printedBy, runChip, sandbox } from "../sandbox";

const dialect = "starfallex";
const press = (code, isDown = true, isBound = true) => ({ type: "press", code, isDown, isBound });
const stride = { forward: 1, left: 0, run: false, jump: false };

/** A chip that prints each of these hooks with its arguments. */
const listening = (realm, ...events) =>
  `--@${realm}\n${events.map((name) => `hook.add("${name}", "", function(...) print("${name}", ...) end)`).join("\n")}`;

test.each([
  ["me:getName(), me:getUserID(), me:getSteamID(), me:isBot()", "Player 1 1 STEAM_0:0:1 false"],
  ["me:getTeam(), me:getTeamName(), team.getColor(1001).b", "1001 Unassigned 100"],
  ["#team.getPlayers(1001), team.getNumPlayers(0), team.exists(7)", "1 0 false"],
  ["me:getFOV(), me:getArmor(), me:getWalkSpeed(), me:getRunSpeed()", "70 0 200 400"],
  [
    "me:getShootPos() - me:getPos(), me:getAimVector() == me:getAngles():getForward()",
    "0 0 64 true",
  ],
  ["eyePos() == me:getShootPos(), eyeVector():dot(eyeAngles():getForward()) > 0.9999", "true true"],
  [
    "me:getActiveWeapon():getClass(), me:getActiveWeapon():getPrintName()",
    "weapon_physgun Physics Gun",
  ],
  ["#me:getWeapons(), me:getWeapon('gmod_tool'):getToolMode()", "4 starfall_processor"],
  [
    "me:getWeapon('gmod_tool'):clip1(), me:getActiveWeapon():maxClip1(), isValid(me:getWeapon('x'))",
    "-1 -1 false",
  ],
  ["me:inVehicle(), isValid(me:getVehicle()), me:isAlive()", "false false true"],
  [
    "game.getMap(), game.getTickInterval(), game.getTickCount(), game.hasFocus()",
    "gm_flatgrass 0.015 0 true",
  ],
  ["me:getPlayerColor(), me:isSpeaking(), me:isFrozen()", "0.24 0.34 0.41 false false"],
  ["game.getWorld():entIndex(), game.serverFrameTime()", "0 0.015 0"],
  ["game.getSunInfo().z > 0.5, select(2, game.getSunInfo())", "true 1"],
  [
    "input.getKeyName(15), input.lookupKeyBinding(33), input.lookupBinding('+attack')",
    "e +forward 107 MOUSE1",
  ],
  ["input.getCursorVisible(), input.getCursorPos()", "false 640 360"],
  ["input.screenToVector(640, 360):dot(eyeVector()) > 0.999", "true"],
])("%s", async (expression, expected) => {
  const [line] = await printedBy(`--@client\nlocal me = player() print(${expression})`);
  expect(line.replaceAll("\t", " ")).toBe(expected);
});

describe("input", () => {
  test("buttons have the numbers of KEY and MOUSE", async () => {
    const numberOf = (code) => BUTTONS.find((button) => button.code === code).number;
    const codes = ["KeyA", "Numpad0", "Space", "ArrowUp", "F12", "Mouse2", "WheelDown"];
    expect(codes.map(numberOf)).toEqual([11, 37, 65, 88, 103, 108, 113]);
  });

  test("a key reaches its own client as a button, and both realms as an action", async () => {
    const code = `${listening("shared", "KeyPress", "KeyRelease", "InputPressed", "InputReleased")}
      hook.add("KeyPress", "state", function(who)
        print(who:keyDown(4), who:isCrouching(), who:isSprinting(), CLIENT and input.isKeyDown(83))
      end)`;
    const world = (await runChip(code))
      .send(press("ControlLeft"))
      .send(press("ControlLeft", false));
    expect(world.printed).toEqual([
      "KeyPress\tPlayer [1][Player 1]\t4",
      "true\ttrue\tfalse\tfalse",
      "InputPressed\t83",
      "KeyPress\tPlayer [1][Player 1]\t4",
      "true\ttrue\tfalse\ttrue",
      "KeyRelease\tPlayer [1][Player 1]\t4",
      "InputReleased\t83",
      "KeyRelease\tPlayer [1][Player 1]\t4",
    ]);
  });

  test("a tap within one tick is not lost, and another player's is not seen", async () => {
    const world = await runChip(listening("client", "InputPressed", "InputReleased"), {
      players: 2,
    });
    world.session.submit(press("KeyB"), 2);
    world.send(press("KeyG"), press("KeyG", false)).ticks(3);
    expect(world.printed).toEqual(["InputPressed\t17", "InputReleased\t17"]);
  });

  test("the mouse, the wheel and the chat box raise their hooks", async () => {
    const code = `${listening("client", "MouseMoved", "MouseWheeled", "StartChat", "FinishChat")}
      hook.add("InputPressed", "", function() print(input.isMouseDown(107), input.getCursorPos()) end)`;
    const world = (await runChip(code)).send(
      { type: "mouse", by: [3, -4], cursor: [10, 20] },
      { type: "wheel", steps: -1 },
      { type: "typing", isTyping: true },
      { type: "typing", isTyping: false },
      press("Mouse0"),
    );
    expect(world.printed).toEqual([
      "MouseMoved\t3\t-4",
      "MouseWheeled\t-1",
      "StartChat\tfalse",
      "FinishChat",
      "true\t10\t20",
    ]);
  });

  test("a chip can lock the controls and free the cursor, until Alt or its end", async () => {
    const world = await runChip(`--@client
      input.lockControls(true) input.enableCursor(true)
      print(input.isControlLocked(), input.canLockControls(), input.getCursorVisible())`);
    const controls = () => world.frame.sights.locals.find(({ id }) => id === 1).controls;
    expect(world.printed).toEqual(["true\tfalse\ttrue"]);
    expect(controls()).toEqual({ isLocked: true, hasCursor: true });
    world.send(press("AltLeft"));
    expect(controls()).toEqual({ isLocked: false, hasCursor: true });
    world.run("--@client").ticks(1);
    expect(controls()).toEqual({ isLocked: false, hasCursor: false });
  });

  test("using a screen that is set to, locks the controls", async () => {
    const world =
      await runChip(`if SERVER then chip():getLinkedComponents()[1]:setComponentLocksControls(true) return end
  hook.add("render", "", function() render.drawText(0, 0, tostring(input.isControlLocked())) end)`);
    expect(world.texts).toEqual(["false"]);
    expect(world.use("screen1").texts).toEqual(["true"]);
  });

  test("another player's chip may not", async () => {
    const world = await runChip("--@client\ninput.lockControls(true)", { players: 2 });
    expect(world.errors).toEqual([expect.stringContaining("Permission input.lockcontrols")]);
  });
});

describe("a player's body", () => {
  const player = (world) => world.entity("player:1");

  test("moves as a chip has set it to", async () => {
    const world = await runChip("--@server\nowner():setRunSpeed(1000) owner():setJumpPower(500)");
    world.send({ type: "steer", stride: { ...stride, run: true, jump: true }, aim: [0, 90, 0] });
    expect(player(world).vel).toEqual([expect.closeTo(0), expect.closeTo(1000), 491]);
  });

  test("flies on from a shove, and looks where it is turned", async () => {
    const world = await runChip(
      `--@server
      local start = owner():getPos()
      owner():addVelocity(Vector(0, 100, 300))
      owner():setEyeAngles(Angle(90, 0, 0))
      timer.simple(0.5, function()
        local moved = owner():getPos() - start
        print(math.round(moved.y / 10), moved.z > 60, owner():getEyeTrace().HitWorld)
      end)`,
      { ticks: 40 },
    );
    expect(world.printed).toEqual(["5\ttrue\ttrue"]);
  });

  test("dies without health, and comes back", async () => {
    const world = await runChip(`${listening("server", "PlayerDeath", "PlayerSpawn")}
      owner():setHealth(0)
      timer.create("", 2, 2, function() print(owner():isAlive(), owner():getDeaths()) end)`);
    const me = "Player [1][Player 1]";
    expect(world.seconds(4.1).printed).toEqual([
      `PlayerDeath\t${me}\t${me}\t${me}`,
      "false\t1",
      `PlayerSpawn\t${me}`,
      "true\t1",
    ]);
  });

  test("is changed only by its owner's chips", async () => {
    const world = await runChip("--@server\nplayer(2):kill()", { players: 2 });
    expect(world.errors).toEqual([expect.stringContaining("does not own")]);
  });

  test("can see through an entity, and be posed on a client", async () => {
    const world = await runChip(
      `if SERVER then owner():setViewEntity(chip()) else player():setAnimation("wave") end`,
      { dialect },
    );
    expect(player(world).viewEntity).toBe(world.entity().id);
    expect(world.frame.sights.locals).toMatchObject([{ id: 1, animation: { name: "wave" } }]);
  });
});

describe("seats", () => {
  const seated = async (code) => {
    const world = await sandbox();
    world.build([{ id: "seat", type: "prop", seat: true, pos: [0, 300, 100], frozen: true }]);
    const seat = `local seat = entity(${world.entity("seat").id})`;
    const events = listening("server", "PlayerEnteredVehicle", "PlayerLeaveVehicle");
    return world.run(`${events}\n${seat} owner():enterVehicle(seat) ${code}`).ticks(2);
  };
  const hooksOf = (world) => world.printed.map((line) => line.split("\t")[0]);

  test("carry their driver", async () => {
    const world = await seated("print(seat:getDriver() == owner(), owner():getVehicle() == seat)");
    expect(world.printed[0]).toBe("true\ttrue");
    world.send({ type: "place", key: "seat", pose: { pos: [500, 0, 200] } }).ticks(1);
    expect(world.entity("player:1").pos).toEqual([500, 0, 176]);
    expect(hooksOf(world.send({ type: "stand" })).slice(1)).toEqual([
      "PlayerEnteredVehicle",
      "PlayerLeaveVehicle",
    ]);
  });

  test("hold them while locked", async () => {
    const world = await seated("seat:lock() timer.simple(0.2, function() seat:unlock() end)");
    expect(world.send({ type: "stand" }).entity("player:1").seat).toBeDefined();
    expect(world.seconds(0.2).send({ type: "stand" }).entity("player:1").seat).toBeUndefined();
  });

  test.each([
    ["seat:ejectDriver()", false],
    ["seat:killDriver()", true],
    ["seat:remove()", false],
  ])("are left by %s", async (code, isDead) => {
    const world = await seated(code);
    expect(hooksOf(world)).toEqual(["PlayerEnteredVehicle", "PlayerLeaveVehicle"]);
    expect(world.entity("player:1").diedAt !== undefined).toBe(isDead);
  });
});

test("using a seat sits down, with the use key", async () => {
  const world = await runChip(listening("server", "KeyPress", "PlayerUse", "PlayerEnteredVehicle"));
  world.build([{ id: "seat", type: "prop", seat: true }]).use("seat");
  expect(world.printed.map((line) => line.split("\t")[0])).toEqual([
    "KeyPress",
    "PlayerUse",
    "PlayerEnteredVehicle",
  ]);
});

test.each([
  ["server", "enableHud(owner(), true)"],
  ["client", "enableHud(nil, true)"],
  ["client", "render.setHUDActive(true)"],
])("on the %s, %s links the owner to a HUD", async (realm, code) => {
  const world = await runChip(
    `if ${realm.toUpperCase()} then ${code} end
    if SERVER then  timer.simple(0.1, function() print(owner():isHUDActive()) end) end`,
    { ticks: 10 },
  );
  expect([world.printed.at(-1), world.errors]).toEqual(["true", []]);
});

test("damage raises PlayerHurt, and counts as a kill when it is fatal", async () => {
  const world = await runChip(
    `${listening("server", "PlayerHurt")}
    timer.create("", 0.05, 2, function() owner():applyDamage(60, owner()) end)`,
    { ticks: 10 },
  );
  expect(world.printed.map((line) => line.split("\t").slice(3).join(" "))).toEqual([
    "40 60",
    "-20 60",
  ]);
  expect(world.entity("player:1").traits).toEqual({ deaths: 1, frags: -1 });
});

test("--at presses and releases keys by the game's names", () => {
  const commandOf = (text) => parseAction(text, () => "chip")[0].command;
  expect(commandOf("1 press w")).toEqual(press("KeyW"));
  expect(commandOf("1 release MOUSE2")).toEqual(press("Mouse2", false));
  expect(() => commandOf("1 press any")).toThrow("there is no key any");
});

test("joining, dragging and leaving raise their hooks", async () => {
  const events = `PlayerConnect PlayerInitialSpawn PlayerSpawn PhysgunPickup OnPhysgunPickup
    PlayerDisconnect PlayerDisconnected`.split(/\s+/);
  const world = (await runChip(listening("server", ...events))).send({ type: "join" });
  world.send({ type: "grab", key: "chip", isHeld: true }).send({ type: "leave", player: 2 });
  expect(world.printed.map((line) => line.split("\t")[0])).toEqual(events);
  expect(world.printed.at(-1)).toBe("PlayerDisconnected\tPlayer [2][Player 2]");
});

test("notifications are lines in the console", async () => {
  const world = await runChip(`--@client
    notification.addLegacy("Hello", 0, 5)
    notification.addProgress("a", "Loading") notification.kill("a")`);
  expect(world.hints).toEqual(["Notice: Hello", "Under way: Loading", "Done: Loading"]);
});
