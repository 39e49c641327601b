import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createCanvas, loadImage } from "@napi-rs/canvas";
import { expect, onTestFinished, test } from "vitest";
import { webServer } from "../web-server";
import { folderWith, startServer } from "./command";

const run = (code, ...args) =>
  folderWith({ "main.txt": code }).wirefall("run", "main.txt", ...args);

test("prints go to standard output, and nothing else does", () => {
  expect(run("print('a', 1) print('é')", "--at", "1 say hi")).toMatchObject({
    status: 0,
    stdout: "a\t1\né\n",
    stderr: "",
  });
});

test("an error goes to standard error, with status 1", () => {
  const { status, stdout, stderr } = run("print('first')\nerror('boom')");
  expect({ status, stdout }).toEqual({ status: 1, stdout: "first\n" });
  expect(stderr).toBe("main.txt:2: boom\n\tmain.txt:2: in main chunk\n");
});

test("a chip may remove itself", () => {
  expect(run("--@server\nprint('bye') chip():remove()")).toMatchObject({
    status: 0,
    stdout: "bye\n",
  });
});

test("api lists each name, as text or as JSON", () => {
  const { wirefall } = folderWith({});
  expect(wirefall("api").stdout).toMatch(/^Vector:dot +full +tutorial, starfallex$/m);
  expect(JSON.parse(wirefall("api", "--json").stdout)).toContainEqual({
    owner: "ents",
    name: "self",
    kind: "function",
    dialects: ["tutorial"],
    support: "full",
  });
});

test("--ticks counts thinks", () => {
  expect(run("hook('think', '', function() print('x') end)", "--ticks", "3").stdout).toBe(
    "x\nx\nx\n",
  );
});

test("--json gives one object, also when a chip fails", () => {
  const code = `--@shared
    if SERVER then
      wire.createInputs({ "In" }, { "vector" }) wire.createOutputs({ "Out" }, { "vector" })
      hook("input", "", function(_, value) wire.ports.Out = value * 2 end)
      chat.listen(function(text) error(text) end)
    else
      setClipboardText("")
      hook("starfall_used", "", function() print(render.cursorPos()) end)
      hook("render", "", function() render.drawText("Default", 0, 0, "shown") end)
    end`;
  const actions = ["2 input In 1, 2, 3", "3 use 10 20.5", "4 say two words"].flatMap((action) => [
    "--at",
    action,
  ]);
  const { status, stdout } = run(code, "--json", ...actions);
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toEqual({
    prints: [{ tick: 3, realm: "client", text: "10\t20.5" }],
    errors: [
      { file: "main.txt", line: 5, realm: "server", message: "Callback errored with: two words" },
    ],
    outputs: { Out: [2, 4, 6] },
    texts: ["shown"],
    chat: [{ from: "Player 1", text: "two words" }],
    unsupported: ["setClipboardText"],
  });
});

test("--png saves the screen", async () => {
  const { cwd, wirefall } = folderWith({
    "a.txt":
      "hook.add('render', '', function() render.setRGBA(0, 200, 0) render.drawRect(0, 0, 256, 512) end) --@client",
  });
  expect(wirefall("run", "a.txt", "--png", "out.png").status).toBe(0);
  const image = await loadImage(join(cwd, "out.png"));
  const context = createCanvas(image.width, image.height).getContext("2d");
  context.drawImage(image, 0, 0);
  expect([image.width, ...context.getImageData(255, 511, 2, 1).data]).toEqual([
    512, 0, 200, 0, 255, 0, 0, 0, 255,
  ]);
});

test("--wire connects a device before the chip starts", () => {
  const code = `wire.createInputs({ "L", "B" }, { "wirelink", "normal" })
    print(wire.ports.L:entity():class(), wire.getInputSource(ents.self(), "B"))`;
  expect(run(code, "--wire", "L=lamp", "--wire", "B=button").stdout).toBe(
    "gmod_wire_lamp\tEntity [67][gmod_wire_button]\tOut\n",
  );
});

test("several chips run in order, with includes from --root however they were saved", () => {
  const { wirefall } = folderWith({
    "chips/a.txt": Buffer.from("\ufeff--@require LIB/Hello.txt\r\nprint('a')", "utf16le"),
    "chips/b.txt": "print('b')",
    "lib/hello.txt": Buffer.from("\xa0print('h\xe9')\r", "latin1"),
  });
  expect(wirefall("run", "chips/a.txt", "chips/b.txt", "--root", ".").stdout).toBe("hé\na\nb\n");
  expect(wirefall("run", "chips/a.txt").stderr).toMatch(/^a\.txt:1: .*LIB\/Hello\.txt.*--root/);
});

test("a world runs", () => {
  const { wirefall } = folderWith({
    "w.wirefall": readFileSync(new URL("../files/samples/version-1.wirefall", import.meta.url)),
  });
  expect(JSON.parse(wirefall("run", "w.wirefall", "--json").stdout).outputs).toEqual({ Sum: 70 });
});

test.each([
  [["run"], "name a chip"],
  [["run", "gone.txt"], "cannot read gone.txt: no such file"],
  [["run", "picture.txt"], "picture.txt is a PNG image"],
  [["run", "broken.wirefall"], "broken.wirefall: line 1 is not valid JSON"],
  [["run", "a.txt", "--ticks", "many"], "whole number"],
  [["run", "a.txt", "--at", "soon"], '--at "soon"'],
  [["run", "a.txt", "--at", "1 input B 1"], 'no input "B". Its inputs are A.'],
  [["run", "a.txt", "--at", "1 input A one"], '"one" is not a valid number'],
  [["run", "a.txt", "--wire", "A=toaster"], "one of: processor"],
  [["run", "a.txt", "--png", "a.png"], "--png needs a screen"],
  [["fly"], "unknown command"],
])("%j is a bad call", (args, message) => {
  const { wirefall } = folderWith({
    "a.txt": "wire.createInputs({ 'A' }, { 'normal' })",
    "picture.txt": Buffer.from("\x89PNG\0", "latin1"),
    "broken.wirefall": "{",
  });
  expect(wirefall(...args)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});

test("serve compresses scripts, and gives pages and workers each their policy", async () => {
  const { url, stop } = await startServer();
  onTestFinished(stop);
  const page = await fetch(url);
  const text = await page.text();
  const policy = page.headers.get("Content-Security-Policy");
  expect(policy).toMatch(/^default-src 'none'; script-src 'self';/);
  expect(text).toContain(`http-equiv="Content-Security-Policy" content="${policy}"`);

  const script = await fetch(url + /assets\/main-[\w-]+\.js/.exec(text)[0]);
  expect(script.headers.get("Content-Security-Policy")).toContain("connect-src 'self' ws: wss:");
  const sent = Number(script.headers.get("Content-Length"));
  expect(sent).toBeLessThan((await script.text()).length / 2);
});

test("serve gives the app on loopback, and nothing outside it", async () => {
  const { url, stop } = await startServer();
  onTestFinished(stop);
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:/);
  expect(await (await fetch(url)).text()).toContain("<title>Wirefall</title>");
  expect((await fetch(`${url}..%2fcli/wirefall.js`)).status).toBe(404);
  const second = folderWith({}).wirefall("serve", "--port", new URL(url).port);
  expect(second).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("that port is in use"),
  });
});

test("a chip reaches only the hosts that --allow-host names", async () => {
  const { url, host, seen } = await webServer({ "/a": "fetched" });
  const { wirefallLater } = folderWith({
    "a.txt": `--@server\nhttp.get("${url}/a", function(body) print(body) end, function() print("refused") end)`,
  });
  const run = (...flags) => wirefallLater("run", "a.txt", ...flags);
  expect(await run()).toEqual({
    stdout: "refused\n",
    stderr: expect.stringContaining(`--allow-host ${host}`),
  });
  expect(seen).toEqual([]);
  expect(await run("--allow-host", host)).toEqual({ stdout: "fetched\n", stderr: "" });
  await expect(run("--allow-host", url)).rejects.toMatchObject({ code: 2 });
});
