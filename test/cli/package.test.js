import { execFileSync, execSync, spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";

const project = fs.mkdtempSync(join(tmpdir(), "wirefall-project-"));
const installed = join(project, "node_modules/wirefall");
const read = (path) => fs.readFileSync(join(installed, path), "utf8");
const write = (path, text) => fs.writeFileSync(join(project, path), text);
const node = (...args) => spawnSync(process.execPath, args, { cwd: project, encoding: "utf8" });
const example = (language) =>
  fs.readFileSync("docs/programs.md", "utf8").split(`\`\`\`${language}\n`)[1].split("```")[0];

let paths, manifest;

// As `npm install` would leave it, with only the declared dependencies in reach.
beforeAll(() => {
  const output = execSync(`npm pack --json --ignore-scripts --pack-destination "${project}"`);
  const [{ filename, files }] = JSON.parse(output);
  paths = files.map(({ path }) => path);
  fs.mkdirSync(installed, { recursive: true });
  execFileSync("tar", ["-xzf", `../../${filename}`, "--strip-components=1"], { cwd: installed });
  manifest = JSON.parse(read("package.json"));
  for (const name of Object.keys(manifest.dependencies)) {
    const link = join(project, "node_modules", name);
    fs.mkdirSync(dirname(link), { recursive: true });
    fs.symlinkSync(resolve("node_modules", name), link, "junction");
  }
}, 60_000);

afterAll(() => fs.rmSync(project, { recursive: true }));

test("the packed file holds the builds and their licences, and no sources", () => {
  expect(paths).toContain("dist/app/index.html");
  const others = paths.filter((path) => !path.startsWith("dist/"));
  expect(others.sort()).toEqual(["LICENSE", "README.md", "package.json"]);
  const [app, cli] = ["app", "cli"].map((build) => read(`dist/${build}/licences.txt`));
  for (const name of ["three", "elkjs", "fengari", "dejavu-fonts-ttf", "@fontsource/roboto"])
    expect(app).toContain(`\n${name} `);
  expect(app).toContain("SIL OPEN FONT LICENSE");
  for (const name of ["@dimforge/rapier3d-compat", "@colyseus/core", "commander"])
    expect(cli).toContain(`\n${name} `);
});

test("its command draws text from another project", () => {
  write("sign.txt", 'hook.add("Render", "", function() render.drawText(0, 0, "Hi") end)');
  const command = join(installed, manifest.bin.wirefall);
  const run = node(command, "run", "sign.txt", "--ticks", "2", "--png", "sign.png", "--json");
  expect(run).toMatchObject({ stderr: "", status: 0 });
  expect(JSON.parse(run.stdout).texts).toEqual(["Hi"]);
  expect(fs.readFileSync(join(project, "sign.png"), "latin1").slice(1, 4)).toBe("PNG");
});

test("the program in the docs prints what it says, and nothing else", () => {
  write("double.txt", example("lua"));
  write("example.mjs", example("js"));
  const stdout = [...example("js").matchAll(/\/\/ (.*\n)/g)].map(([, line]) => line).join("");
  expect(node("example.mjs")).toMatchObject({ stdout, stderr: "", status: 0 });
});

test("its types stand alone, accept that program and refuse a wrong one", () => {
  write("typed.mts", `declare const console: { log(value: unknown): void };\n${example("js")}`);
  write("wrong.mts", 'import { open } from "wirefall";\n(await open("a.txt")).step("1");');
  const options = "--noEmit --strict --module nodenext --lib es2020".split(" ");
  const tsc = resolve("node_modules/typescript/bin/tsc");
  const { stdout } = node(tsc, ...options, "typed.mts", "wrong.mts");
  expect(stdout).toMatch(/^wrong\.mts\(2,\d+\): error TS2345: [^\n]*\n$/);
});
