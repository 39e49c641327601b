import { describe, expect, test } from "vitest";
import { commandLineGateway } from "../../src/cli/web";
import { printedBy, sandbox } from "../sandbox";
import { redirectTo, redPicture, wavOf, webServer } from "../web-server";

/** Runs a chip as the command line does, with only these hosts allowed. */
async function runOnline(code, hosts, options = {}) {
  const world = await sandbox(options);
  world.told = [];
  const gateway = commandLineGateway(hosts, (text) => world.told.push(text));
  world.run(code, { dialect: "starfallex", ...options });
  for (let tick = 0; tick < 6; tick++) {
    for (const request of world.requests.splice(0))
      world.session.submit(await gateway.answer(request), request.player);
    world.ticks(1);
  }
  return world;
}

const get = (url) => `--@server\nhttp.get("${url}", print, function(why) print("failed", why) end)`;

describe("http", () => {
  test("get gives the body, its length, the safe headers and the status, in both realms", async () => {
    const { url, host, seen } = await webServer({ "/a": "héllo" });
    const world = await runOnline(
      `http.get("${url}/a", function(body, size, headers, status)
         print(body, size, headers["Content-Type"], headers.Date, status, http.getActiveRequests())
       end, nil, { Accept = "text/plain" })`,
      [host],
    );
    expect(world.printed).toEqual(Array(2).fill("héllo\t6\ttext/plain\tnil\t200\t0"));
    expect(seen[0].headers.accept).toBe("text/plain");
  });

  test("post and request send forms, bodies and queries", async () => {
    const { url, seen } = await webServer({ "/a": "ok" });
    const world = await runOnline(
      `--@server
       http.post("${url}/a", { q = "a b&c" }, function(body, _, _, status) print(body, status) end)
       http.request("${url}/b", "PUT", function(status) print(status) end, nil, "{}", nil, "application/json")
       http.request("${url}/a", "GET", nil, nil, nil, { n = "1" })`,
      ["127.0.0.1"],
    );
    expect(world.printed).toEqual(["ok\t200", "404"]);
    expect(seen).toMatchObject([
      { method: "POST", body: "q=a%20b%26c" },
      { method: "PUT", body: "{}", headers: { "content-type": "application/json" } },
      { method: "GET", url: "/a?n=1" },
    ]);
  });

  test("a host that is not allowed hears nothing, and the console says so once", async () => {
    const [{ url, host, seen }, other] = [await webServer({ "/a": "x" }), await webServer({})];
    const world = await runOnline(get(`${url}/a`).replace("--@server", ""), [other.host], {
      players: 2,
    });
    expect(seen).toEqual([]);
    expect(world.printed).toEqual(Array(2).fill(expect.stringMatching(/^failed.*not allowed/)));
    expect(world.told).toEqual([expect.stringContaining(`--allow-host ${host}`)]);
  });

  test("a redirect is followed only to an allowed host, and without secrets", async () => {
    const far = await webServer({ "/b": "moved" });
    const near = await webServer({ "/a": redirectTo(`${far.url}/b`) });
    const code = `--@server\nhttp.get("${near.url}/a", print, print, { Authorization = "secret" })`;
    expect((await runOnline(code, [near.host])).printed[0]).toContain(`${far.host} is not allowed`);
    expect(far.seen).toEqual([]);
    expect((await runOnline(code, [near.host, far.host])).printed[0]).toMatch(/^moved/);
    expect(far.seen[0].headers.authorization).toBeUndefined();
  });

  test.each([
    ["/huge", "larger than 16 MB"],
    ["/loop", "redirected over 5 times"],
    ["/cut", "failed ("],
  ])("%s fails with a reason", async (path, reason) => {
    const { url, host } = await webServer({
      "/huge": Buffer.alloc(2 ** 24 + 1),
      "/loop": redirectTo("/loop"),
      "/cut": (response) => response.destroy(),
    });
    expect((await runOnline(get(url + path), [host])).printed[0]).toContain(reason);
  });

  test("a silent server times out, and what is no web address is refused", async () => {
    const { url, host } = await webServer({ "/slow": () => {} });
    const code = `--@server
      http.request("${url}/slow", "GET", nil, print, nil, nil, nil, nil, 0.1)
      http.get("ftp://${host}/a", print, print) http.get("words", print, print)`;
    expect((await runOnline(code, [host])).printed).toEqual([
      `${host} took over 0.1 seconds`,
      expect.stringContaining("invalid url"),
      expect.stringContaining("invalid url"),
    ]);
  });

  test("three may wait at once, and a restart frees them and drops their answers", async () => {
    const code = `--@server
      for i = 1, 3 do print(http.canRequest()) http.get("a", print, print) end
      print(http.canRequest(), http.getMaximumRequests(), (pcall(http.get, "a", print)))`;
    const world = (await sandbox()).run(code).run("--@server\nprint(http.getActiveRequests())");
    expect(world.answer({ error: "late" }).printed).toEqual([
      "true",
      "true",
      "true",
      "false\t3\tfalse",
      "0",
    ]);
  });

  test.each([
    [`http.base64Encode("hi\\255")`, "aGn/"],
    [`http.base64Decode("aG\\nk=")`, "hi"],
    [`http.urlEncode("a b/é(1)")`, "a%20b%2F%C3%A9(1)"],
    [`http.urlDecode("a%20%C3%A9")`, "a é"],
    [
      `http.urlGithubToRaw("https://github.com/a/b/blob/c")`,
      "https://raw.githubusercontent.com/a/b/c",
    ],
    [`http.urlDropboxToRaw("www.dropbox.com/s")`, "dl.dropboxusercontent.com/s"],
    [`http.urlGoogleDriveToRaw("https://drive.google.com/file/d/X/view"):sub(-4)`, "id=X"],
    [`(pcall(http.get, "a", print, nil, { Cookie = "a" }))`, "false"],
  ])("%s", async (expression, expected) => {
    expect(await printedBy(`--@server\nprint(${expression})`)).toEqual([expected]);
  });
});

describe("pictures", () => {
  const load = (bytes) =>
    commandLineGateway([], () => {}).answer({
      url: `data:;base64,${bytes.toString("base64")}`,
      as: "image",
    });

  test.each(["png", "jpeg", "webp"])("a %s in a data URL needs no host", async (format) => {
    const { result } = await load(redPicture(format));
    expect(result).toMatchObject({ width: 2, height: 1 });
    expect(result.rgba[0]).toBeGreaterThan(240);
  });

  test("a large one is scaled down, and an enormous or broken one refused", async () => {
    expect((await load(redPicture("png", 4096, 2))).result).toMatchObject({
      width: 2048,
      height: 1,
    });
    const enormous = redPicture("png").fill(1, 16, 24);
    expect((await load(enormous)).result.error).toContain("too large");
    expect((await load(Buffer.from("\x89PNG", "latin1"))).result.isUnreadable).toBe(true);
  });
});

describe("bass.loadURL", () => {
  test("plays and analyses what it fetched", async () => {
    const { url, host } = await webServer({ "/a.wav": wavOf(2756.25, 2), "/b.wav": "text" });
    const world = await runOnline(
      `--@client
       bass.loadURL("${url}/a.wav", "3d noblock", function(sound)
         local fft = sound:getFFT(0)
         print(sound:getLength(), sound:isOnline(), sound:isBlockStreamed(), #fft, math.round(fft[17], 1), fft[40] < 0.01, math.round(sound:getLevels(), 1))
       end)
       bass.loadURL("${url}/b.wav", "3d", print)
       bass.loadURL("${url}/c.wav", "3d", function(...) print(bass.soundsLeft(), ...) end)`,
      [host],
    );
    expect(world.printed).toEqual([
      "2\ttrue\tfalse\t128\t0.5\ttrue\t0.5",
      "nil\t41\tBASS_ERROR_FILEFORM",
      "19\tnil\t2\tBASS_ERROR_FILEOPEN",
    ]);
  });

  test("loadFile plays a file that the chip wrote", async () => {
    const code = `--@client
      local path = file.writeTemp("a.wav", http.base64Decode("${wavOf(440, 0.5, 8000).toString("base64")}"))
      bass.loadFile(path, "3d", function(sound) print(sound:getLength(), sound:isOnline()) end)`;
    expect((await runOnline(code, [])).printed).toEqual(["0.5\tfalse"]);
  });
});

describe("--@include URL as name", () => {
  test("fetches code and data, and what that code includes, and then starts", async () => {
    const routes = { "/inner": "return 21", "/data": "not Lua" };
    const { url, host, seen } = await webServer(routes);
    routes["/outer"] = `--@include ${url}/inner as inner.txt\r\nreturn require("inner.txt") * 2`;
    const code = `--@include ${url}/outer as Lib\n--@includedata ${url}/data as d.txt\n--@include own.txt
      print(require("Lib"), require("own.txt"))`;
    const world = await runOnline(code, [host], { files: { "own.txt": "return 1" } });
    expect(world.errors).toEqual([]);
    expect(world.printed).toEqual(["42\t1", "42\t1"]);
    expect(seen).toHaveLength(3);
  });

  test("a refusal, a missing file or a missing name is the chip's error, at that line", async () => {
    const { url, host } = await webServer({ "/nosy": "--@include diary.txt" });
    const failure = async (include, hosts) => {
      const world = await runOnline(`\n--@include ${url}/${include}`, hosts, {
        files: { "diary.txt": "" },
      });
      return [...world.errors, ...world.told].join("\n");
    };
    expect(await failure("a as a", [])).toMatch(/^main.txt:2: Could not fetch.*--allow-host.*$/);
    expect(await failure("a as a", [host])).toMatch(/^main.txt:2: .*status 404$/);
    expect(await failure("a", [host])).toMatch(/^main.txt:2: a URL needs a name/);
    expect(await failure("nosy as a", [host])).toMatch(/^a:1: .*may include only other URLs/);
  });
});
