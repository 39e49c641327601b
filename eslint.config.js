import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

/** A folder of `src` imports only from the rows above its own. */
const LAYERS = [
  ["math"],
  ["lua", "world", "draw"],
  ["chip"],
  ["api"],
  ["check"],
  ["sim"],
  ["files"],
  ["chat"],
  ["lab", "room"],
  ["view", "remote"],
  ["classroom"],
  ["ui", "cli"],
  ["exports"],
];
const FIRST_LAYER_WITH_A_DOM = LAYERS.findIndex((layer) => layer.includes("view"));
const RUNS_LUA = ["lua", "chip", "api", "check"];
const RUNS_IN_NODE = ["classroom", "cli", "exports"];

const PLATFORM_GLOBALS = `window document navigator location localStorage performance process fetch
  setTimeout setInterval requestAnimationFrame`.split(/\s+/);

const UNREPEATABLE = [
  "MemberExpression[object.name='Math'][property.name='random']",
  "MemberExpression[object.name='Date'][property.name='now']",
  "NewExpression[callee.name='Date'][arguments.length=0]",
];

/** Squares, and whole powers of two, are the same everywhere. */
const ROUNDED_BY_THE_ENGINE = [
  "MemberExpression[object.name='Math'][property.name=/^(a?(sin|cos|tan)|exp|log|pow|cbrt)/]",
  "BinaryExpression[operator='**'][left.value!=2][right.value!=2]",
];

function layerRules(folder, row) {
  const forbidden = LAYERS.slice(row)
    .flat()
    .concat(folder === "view" ? RUNS_LUA : [], folder === "ui" ? RUNS_IN_NODE : [])
    .filter((other) => other !== folder);
  const patterns = [
    {
      // A selector's pattern may hold no slash.
      regex: `^(\\.\\.\\x2f)+(${forbidden.join("|")})(\\x2f|$)`,
      message: `${folder} may not import that.`,
    },
  ];
  if (!RUNS_IN_NODE.includes(folder))
    patterns.push({ regex: "^node:", message: `${folder} must also run in a browser.` });
  const syntax = patterns.map(({ regex, message }) => ({
    selector: `ImportExpression[source.value=/${regex}/]`,
    message,
  }));
  const names = [];

  if (row < FIRST_LAYER_WITH_A_DOM) {
    const message = "The simulation has no DOM, and only its own clock and random numbers.";
    names.push(...PLATFORM_GLOBALS.map((name) => ({ name, message })));
    syntax.push(...UNREPEATABLE.map((selector) => ({ selector, message })));
  }
  if (row < FIRST_LAYER_WITH_A_DOM && folder !== "math") {
    const message = "Engines round this differently. Use src/math.";
    syntax.push(...ROUNDED_BY_THE_ENGINE.map((selector) => ({ selector, message })));
  }
  return {
    "no-restricted-imports": ["error", { patterns }],
    "no-restricted-globals": ["error", ...names],
    "no-restricted-syntax": ["error", ...syntax],
  };
}

export default defineConfig(
  { ignores: ["dist"] },
  js.configs.recommended,
  {
    files: ["**/*.{js,mjs}"],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
  { files: ["*.ts"], extends: [typescript.configs.recommended] },
  {
    files: ["src/**/*.ts"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }],
      "@typescript-eslint/only-throw-error": [
        "error",
        { allow: ["LuaError", "FatalError", "LibraryError"], allowThrowingUnknown: true },
      ],
      // Opcodes and tags are read from arrays of numbers.
      "@typescript-eslint/no-unsafe-enum-comparison": "off",
    },
  },
  LAYERS.flatMap((layer, row) =>
    layer.map((folder) => ({ files: [`src/${folder}/**/*.ts`], rules: layerRules(folder, row) })),
  ),
);
