import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { catalogueOf } from "../../src/api/catalogue";
import { ApiNames } from "../../src/ui/editor/assist/api-names";
import { chipOf, readFile } from "../../src/ui/editor/assist/chip";
import { hoverAt, signatureAt } from "../../src/ui/editor/assist/help";
import { isTakenByEnter } from "../../src/ui/editor/assist/offers";
import { offersAt } from "../../src/ui/editor/assist/text-offers";

const APIS = {
  tutorial: new ApiNames(catalogueOf("tutorial")),
  starfallex: new ApiNames(catalogueOf("starfallex")),
};
const SF = "--@dialect starfallex\n";

/** `marked` has a "‸" where the cursor is. */
function at(marked, { others = {}, path = "main.txt", placed = [] } = {}) {
  const position = marked.indexOf("‸");
  const text = marked.replace("‸", "");
  const files = { ...others, [path]: text };
  const chip = chipOf(files, path, placed);
  const reading = readFile(chip, path, text, APIS[chip.bundle.dialect]);
  const surroundings = { paths: Object.keys(files), bundle: chip.bundle };
  const { from, offers = [] } = offersAt(reading, position, surroundings) ?? {};
  return {
    reading,
    typed: text.slice(from, position),
    labels: offers.map(({ label }) => label),
    offer: (wanted) => offers.find(({ label }) => label === wanted),
    realm: reading.realmAt(position),
    hover: hoverAt(reading, position)?.help,
    signature: signatureAt(reading, position)?.help,
  };
}

describe("completion", () => {
  test.each([
    ["pri‸", "print while hook", "drawRect"],
    ["local speed = 1\nfunction go(far) sp‸ end\nlater = 2", "speed far go later", "sp"],
    ["do local gone end\nfor i = 1, 2 do end\nlocal own = g‸", "print", "gone i own"],
    ["timer.‸\nx = 1", "create simple", "x print"],
    ["find.in‸", "inSphere", "while"],
    ["KEY.‸", "ENTER", "0 ["],
    ["local r = render\nr.dr‸", "drawRect", "print"],
    ["function math.half() end\nmath.‸", "half floor", "print"],
    ["local t = { a = 1, ['b'] = { c = 2 } }\nt.d = 3\nt.‸", "a b d", "c"],
    ["Vector(1, 2, 3).‸", "x z", "dot"],
    ["chip():getPos():‸", "dot getLength", "setPos __add x"],
    ["local v = chip():getPos() * 2 + Vector()\nv:‸", "cross", "setPos"],
    ["local a, b = worldToLocal(w, x, y, z)\nb:‸", "getForward", "cross"],
    ["local h\nfunction f() h:‸ end\nh = Matrix()", "translate", "cross"],
    ["local function at() return Vector() end\nat():‸", "dot", "setPos"],
    ["hook.add('playersay', '', function(who, text) who:‸ end)", "getName getPos", "upper"],
    ["hook.add('PlayerSay', '', function(who, text) text:‸ end)", "upper Trim", "getPos"],
    ["('a'):rep(2):‸", "upper", "getPos"],
    ["function f(thing) thing:getShootPos():‸ end", "dot", "setPos"],
    ["local A = class('A')\nfunction A:go() self.n = 1 end\nA:new():‸", "go", "getPos n"],
    ["local M = {}\nM.__index = M\nfunction M:go() end\nsetmetatable({}, M):‸", "go", "getPos"],
    ["wire.adjustInputs({ 'At' }, { 'VECTOR' })\nwire.ports.At:‸", "dot", "setPos"],
    ["wire.adjustPorts({ A = 'number' }, { Q = 'number' })\nwire.ports.‸", "A Q", "__index"],
    ['hook.add("‸', "Think Render", "print hudlink"],
    ['--@server\nhook.remove("th‸", "id")', "Think", "Render"],
    ["--@inc‸", "include includedir", "requiresv"],
    ["--@server\nr‸", "require", "render"],
    ["if CLIENT then w‸ end", "while", "wire"],
    ["ti‸", "timer", "time"],
  ])("%j", (code, offered, withheld) => {
    const { labels } = at(SF + code);
    expect(labels).toEqual(expect.arrayContaining(offered.split(" ")));
    expect(labels.filter((label) => withheld.split(" ").includes(label))).toEqual([]);
  });

  test.each([
    "-- pri‸",
    "// timer.‸",
    "/* a\npri‸ */",
    "--[==[ ]] pri‸",
    "print('pri‸')",
    "x = [[\npri‸]]",
    "hook.add('think', 'th‸')",
    "--@name pri‸",
    "x = 1.‸",
    "x = 'a' ..‸",
    "local pri‸",
    "local a, pri‸ = 1",
    "local function pri‸",
    "function f(pri‸)",
    "for pri‸",
    "goto pri‸",
    "print(‸",
  ])("offers nothing in %j", (code) => expect(at(code).labels).toEqual([]));

  test("follows the tutorial's dialect", () => {
    expect(at('hook("‸")').labels).toContain("hudlink");
    expect(at("ents.self():‸").labels).toContain("pos");
    expect(at("vgui.create('DFrame'):‸").labels).toContain("SetTitle");
  });

  test("labels methods by type when the receiver may be of several", () => {
    expect(at(`${SF}thing:‸`).offer("getPos").detail).toMatch(/^Entity, .*PhysObj/);
    const { offer } = at(`${SF}chip():‸`);
    expect(offer("getShootPos").detail).toBe("Player");
    expect(offer("getShootPos").rank).toBeLessThan(offer("getPos").rank);
  });

  test("marks what is not simulated", () => {
    expect(at("game.‸").offer("getAmmoID").isSimulated).toBe(false);
    expect(at("game.‸").offer("getMap").isSimulated).toBe(true);
    expect(at("s‸").offer("socket").isSimulated).toBe(false);
  });

  test("keeps one chip's additions to a library from the next", () => {
    at("function math.half() end\nchip().mine = 1\nwire.adjustInputs({ 'A' }, {})");
    expect(at("math.‸").labels).not.toContain("half");
    expect(at("chip().‸").labels).toEqual([]);
    expect(at("wire.ports.‸").labels).toEqual([]);
  });

  const others = {
    "lib/a.txt": "shared = 1\nreturn { twice = function(n) end }",
    "lib/b.txt": "hidden = 1",
  };

  test("offers paths", () => {
    const include = at("--@include lib/‸", { others });
    expect(include).toMatchObject({ typed: "lib/", labels: ["lib/a.txt", "lib/b.txt"] });
    expect(at("--@includedir ‸", { others }).labels).toEqual(["lib"]);
    expect(at("--@requiresv ‸", { others, path: "lib/c.txt" }).labels).toEqual(["a.txt", "b.txt"]);
    const { offer } = at("--@include lib/a.txt\ndofile('‸')", { others });
    expect([offer("lib/a.txt").detail, offer("lib/b.txt").detail]).toEqual([
      undefined,
      "not included",
    ]);
  });

  test("knows what included files define and return", () => {
    const head = "--@include lib/a.txt\n";
    expect(at(`${head}require("lib/a.txt").‸`, { others }).labels).toEqual(["twice"]);
    expect(at(`${head}s‸`, { others }).labels).toContain("shared");
    expect(at(`${head}s‸`, { others }).labels).not.toContain("hidden");
  });

  test("Enter takes only what goes on from an unfinished word", () => {
    expect(isTakenByEnter("drawr", ["drawRect"])).toBe(true);
    expect(isTakenByEnter("else", ["elseif", "else"])).toBe(false);
    expect(isTakenByEnter("dt", ["dotProduct"])).toBe(false);
  });
});

describe("the realm at the cursor", () => {
  test.each([
    ["‸", undefined],
    ["--@client\n‸", "client"],
    ["if SERVER then ‸", "server"],
    ["if SERVER then else ‸ end", "client"],
    ["if !SERVER && ready then ‸ end", "client"],
    ["if SERVER and ready then else ‸ end", undefined],
    ["if SERVER or ready then ‸ end", undefined],
    ["if SERVER then elseif ready then ‸ end", "client"],
    ["if SERVER then end ‸", undefined],
    ["if SERVER then go() return end ‸", "client"],
    ["if SERVER then elseif CLIENT then return end ‸", "server"],
    ["if SERVER then if done then return end end ‸", undefined],
    ["function f() if CLIENT then return end ‸ end", "server"],
    ["function f() if CLIENT then return end end ‸", undefined],
    ["hook.add('render', '', function() ‸ end)", "client"],
  ])("%j", (code, realm) => expect(at(SF + code).realm).toBe(realm));

  test("depends on the kind of a tutorial chip", () => {
    expect(at("wire.createInputs() ‸").realm).toBe("server");
    expect(at("render.clear() ‸").realm).toBe("client");
    expect(at("--@shared\nrender.clear() ‸").realm).toBeUndefined();
    expect(at("‸", { placed: [{ main: "main.txt", kind: "hud" }] }).realm).toBe("client");
  });

  test("an included file has its chip's dialect and realm", () => {
    const others = { "main.txt": "--@server\n--@include lib.txt" };
    const { realm, labels } = at("ti‸", {
      others,
      path: "lib.txt",
      placed: [{ main: "main.txt" }],
    });
    expect([realm, labels.includes("time")]).toEqual(["server", false]);
  });
});

describe("signature help", () => {
  test.each([
    ["timer.simple(‸", "delay: number"],
    ["timer.simple(math.max(1, 2), ‸)", "callback: function"],
    ["Vector():dot(‸)", "other: Vector"],
    ["Vector({ 1, 2, ‸ })", "x?: number"],
    ["later(1, ‸)\nfunction later(a, b) end", "b"],
    ["local t = {}\nfunction t:go(a) end\nt:go(‸)", "a"],
    ["local A = class('A')\nfunction A:initialize(size) end\nA:new(‸)", "size"],
    ["hook.run('a', 1, 2, ‸)", "...arguments"],
    ["hook.add('PlayerSay', '', function(who, ‸) end)", "text: string"],
  ])("%j", (code, param) => {
    const { params, current } = at(SF + code).signature;
    expect(params[current]).toBe(param);
  });

  test.each(["print(1)‸", "timer.simple(1, function() ‸ end)", "timer.simple(1, function() ‸"])(
    "is absent in %j",
    (code) => expect(at(code).signature).toBeUndefined(),
  );

  test("is the dialect's own", () => {
    expect(at("render.drawText(‸").signature.params[0]).toMatch(/^font/);
    expect(at(`${SF}render.drawText(‸`).signature.params[0]).toMatch(/^x/);
  });
});

describe("hover", () => {
  test("gives the realm, and says when it is the wrong one", () => {
    const { hover } = at("--@server\nrender.draw‸Rect()");
    expect(hover).toMatchObject({ topic: "render.drawRect", label: "Client only" });
    expect(hover.cautions).toEqual([expect.stringContaining("runs on the server")]);
  });

  test("says what the game lacks, and what is guessed", () => {
    expect(at(`${SF}set‸fenv()`).hover.cautions.join()).toContain("game does not have");
    expect(at(`${SF}thing:get‸Pos()`).hover.cautions.join()).toContain("A guess");
  });

  test("knows hooks, enums' members and the chip's own functions", () => {
    expect(at("hook.add('th‸ink')").hover.topic).toBe("hook Think");
    expect(at("KEY.EN‸TER").hover).toMatchObject({ result: "number = 64", topic: "KEY" });
    expect(
      at("x = 1 -- no\n-- Adds\n-- up.\nlocal function sum(a) end\ns‸um()").hover,
    ).toMatchObject({ doc: "Adds\nup.", params: ["a"], label: "Local" });
  });

  test("a local hides the library's name", () => {
    expect(at("local print = 1\nx = pr‸int").hover).toMatchObject({ result: "number" });
  });
});

test("any text can be read, at any position", () => {
  const pieces =
    `if then else elseif end function local return for in do repeat until goto :: ( ) { }
    [ ] [[ ]] . : , = - and ! " ' \\ -- /* --@include a b self SERVER hook.add setmetatable require
    class wire.ports __index constructor __proto__ 1 ...`.split(/\s+/);
  const text = fc.array(fc.constantFrom(...pieces, " ", " ", "\n"), { maxLength: 40, size: "max" });
  fc.assert(
    fc.property(text, text, (before, after) => {
      const { reading } = at(`${before.join(" ")}‸${after.join(" ")}`);
      for (const { from, to, name } of reading.uses)
        expect(reading.text.slice(from, to)).toBe(name.label);
    }),
    { seed: 1, numRuns: 200 },
  );
  for (const opener of ["(", "{", "do ", "f(function() "])
    expect(at(`${opener.repeat(5000)} pri‸`).labels).toContain("print");
});
