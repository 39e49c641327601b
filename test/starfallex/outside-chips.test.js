import { describe, expect, test } from "vitest";
import { printedBy, runChip, sandbox } from "../sandbox";

const grant = (world, permission, isGranted = true) =>
  world.send({ type: "grant", key: "chip", permission, isGranted });
const allPrinted = (world) =>
  world.lines("print").map(({ spans }) => spans.map(({ text }) => text).join(""));

describe("permissions", () => {
  test("the server's depend on who owns the entity", async () => {
    const code = `--@server
      print(hasPermission("prop.create"), hasPermission("entities.setPos", chip()))
      print(hasPermission("entities.setPos", entity(2))) print(hasPermission("entities.setPos"))
      print((hasPermission("navmesh.save")), (pcall(hasPermission, "flying")))`;
    expect(await printedBy(code, { players: 2 })).toEqual([
      "true\ttrue",
      "false\tYou're not the owner of this prop",
      "false\tEntity is invalid",
      "false\tfalse",
    ]);
  });

  test("a client's are for anyone, for the owner, or for those linked to the HUD", async () => {
    const code = `--@client\nhook.add("drawhud", "", function() end)
      print((hasPermission("bass.loadURL", "a")), (hasPermission("file.read")), (hasPermission("render.hud")))`;
    expect(allPrinted(await runChip(code, { players: 2 }))).toEqual([
      "true\ttrue\ttrue",
      "true\tfalse\tfalse",
    ]);
  });

  test("a request is raised by use, and each change of grant runs the hook", async () => {
    const code = `--@client
      setupPermissionRequest({ "notification", "http.get" }, "Please ", true)
      hook.add("permissionrequest", "", function() print(permissionRequestSatisfied(), (hasPermission("notification"))) end)`;
    const world = (await runChip(code)).use().ticks(11);
    expect(world.frame.reports).toMatchObject([
      { request: { names: ["notification", "http.get"], description: "Please", prompts: 1 } },
    ]);
    grant(grant(world, "notification"), "http.get").run(code).ticks(2);
    grant(world, "notification", false);
    expect(world.printed).toEqual(["false\ttrue", "true\ttrue", "true\ttrue", "false\tfalse"]);
  });

  test("sendPermissionRequest asks once, and only through a HUD", async () => {
    const code = `--@client\nsetupPermissionRequest({ "file.read" }, "")
      print((pcall(sendPermissionRequest)), (pcall(sendPermissionRequest)), (pcall(setupPermissionRequest, { "prop.create" }, "")))`;
    expect(await printedBy(code)).toEqual(["false\tfalse\tfalse"]);
    const world = await runChip(`${code} hook.add("drawhud", "", function() end)`);
    expect(world.printed).toEqual(["true\tfalse\tfalse"]);
    expect(world.hints).toEqual(["The chip asks to be granted: file.read."]);
  });
});

describe("a chip's life", () => {
  test("restart on the server starts every copy again, and then must cool down", async () => {
    const code = `hook.add("removed", "", function() print("bye") end) print(SERVER and pcall(restart))`;
    const { printed } = await runChip(code, { dialect: "starfallex" });
    expect(printed.map((line) => line.split("\t")[0])).toEqual([
      "true",
      "false",
      "bye",
      "false",
      "bye",
      "false",
    ]);
  });

  test("restart on a client starts only that copy again", async () => {
    const code = `print(SERVER and "server" or "client") if CLIENT then pcall(restart) end`;
    expect(await printedBy(code, { dialect: "starfallex" })).toEqual([
      "server",
      "client",
      "client",
    ]);
  });

  test("other chips hear of a failure in either realm, and can restart the chip", async () => {
    const world = (await sandbox()).run(`hook.add("starfallerror", "", function(ent, who, message)
      print(SERVER, ent ~= chip(), who == owner(), message) if SERVER then pcall(restart, ent) end end)`);
    world.run(`--@server\nerror("boom")`, { key: "a" }).ticks(5);
    expect(world.printed).toEqual(
      Array(2)
        .fill(["true", "false"])
        .flat()
        .map((realm) => `${realm}\ttrue\tfalse\tSF:main.txt:2: boom`),
    );
    world.run(`--@client\nerror("bang")`, { key: "b" }).ticks(2);
    expect(world.printed[4]).toBe("true\ttrue\ttrue\tSF:main.txt:2: bang");
  });

  test("setName and setAuthor last on that client, through changes from the server", async () => {
    const world = (await sandbox()).run(`--@name Old\n--@client\nsetName("New") setAuthor("Me")`);
    const shown = () => world.frame.changes.changed.findLast(({ key }) => key === "chip").chip;
    expect(shown()).toMatchObject({ title: "New", author: "Me" });
    world.send({ type: "freeze", key: "chip", frozen: true });
    expect(shown().title).toBe("New");
    expect(world.entity().chip.title).toBe("Old");
  });
});

test("no odd argument makes an open Sound, Bass or File fault", async () => {
  const world = await runChip(
    `--@client
     local odd = { 0 / 0, 1 / 0, -1 / 0, 1e300, -1, 0, 0.5, "", "x", true, Vector(0 / 0, 1 / 0, 1e300) }
     local function shake(type, object)
       for name, method in pairs(getMethods(type)) do
         for _, value in ipairs(odd) do
           if name ~= "stop" and name ~= "destroy" and name ~= "close" then
             pcall(object.play, object) pcall(method, object, value, value, value) pcall(method, object, value)
           end
         end
       end
       print(type)
     end
     shake("Sound", sound.create(chip(), "loop.wav"))
     shake("File", file.open("a.dat", "w")) shake("File", file.open("a.dat", "r"))
     bass.loadFile("a.wav", "3d", function(channel) shake("Bass", channel) end)`,
    { enforceQuota: false, ticks: 1 },
  );
  expect(world.printed).toEqual(["Sound", "File", "File", "Bass"]);
  const numbers = world.frame.sounds.flatMap(({ volume, pitch, pan, offset, pos = [] }) => [
    volume,
    pitch,
    pan,
    offset,
    ...pos,
  ]);
  expect(numbers.filter((number) => !Number.isFinite(number))).toEqual([]);
});
