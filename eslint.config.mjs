import { readdirSync } from "node:fs";
import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

/** Imports point one way, and reach another package only through its exports. */
function mayImport(files, packages, forbidden = []) {
  const patterns = [
    {
      regex: `^(camelin|@camelin/(?!(${packages.join("|")})$))`,
      message: "Imports point one way: see the architecture page.",
    },
    { regex: "\\.\\./(core|parsers|matrixreal-api|vectorreal|raku-api|cli)/", message: "Use the package's exports." },
    ...forbidden.map((regex) => ({ regex, message: "This layer must not depend on that." })),
  ];
  return { files, rules: { "no-restricted-imports": ["error", { patterns }] } };
}

const NODE = "^node:";
const CORE = ["core", "core/errors", "core/internal"];
const PARSERS = [...CORE, "parsers", "parsers/printf", "parsers/internal"];

// Inside the core, a layer imports only those before it, and so does a subject within its layer.
const LAYERS = ["scalar", "storage", "kernels", "routines", "matrix", "functions"];
const SUBJECTS = {
  routines: [
    "product",
    "norms",
    "arithmetic",
    "structure",
    "compressed",
    "statistics",
    "scaling",
    "systems",
    "lu",
    "cholesky",
    "qr",
    "eigen",
    "svd",
    "polynomials",
    "exact",
    "rank",
    "least-squares",
    "matrix-functions",
    "paths",
    "sparse",
    "iterative",
    "preconditioners",
    "multigrid",
    "sparse-eigen",
  ],
  functions: [
    "blocks",
    "statistics",
    "structure",
    "systems",
    "qr",
    "svd",
    "norms",
    "eigen",
    "rank",
    "least-squares",
    "matrix-functions",
    "paths",
    "iterative",
    "sparse-eigen",
  ],
};

function coreLayers() {
  const after = (list, k) => list.slice(k + 1).map((name) => `^(\\.\\./)+${name}/`);
  return LAYERS.flatMap((layer, k) => {
    const above = [NODE, "^(\\.\\./)+(index|internal)$", ...after(LAYERS, k)];
    const subjects = SUBJECTS[layer] ?? [];
    const folders = layer in SUBJECTS ? readdirSync(`${import.meta.dirname}/packages/core/src/${layer}`) : [];
    const unlisted = folders.filter((name) => !subjects.includes(name) && !name.startsWith("."));
    if (unlisted.length > 0) throw new Error(`give ${layer}/${unlisted[0]} its place in SUBJECTS`);
    return [
      mayImport([`packages/core/src/${layer}/**`], [], above),
      ...subjects.map((subject, j) =>
        mayImport([`packages/core/src/${layer}/${subject}/**`], [], [...above, ...after(subjects, j)]),
      ),
    ];
  });
}

export default defineConfig(
  { ignores: ["**/dist/", "**/generated/", "**/.vitepress/cache/", "apps/docs/api/", "api-report/", "coverage/"] },
  js.configs.recommended,
  { files: ["**/*.{js,mjs,cjs}"], languageOptions: { globals: globals.node } },
  { files: ["test/browser/**"], languageOptions: { globals: globals.browser } },
  { files: ["test/front-end/programs/*.spec.js"], languageOptions: { globals: globals.jest } },
  {
    files: ["**/*.{ts,tsx}"],
    ignores: ["packages/core/assembly/**", "test/**"],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { project: "./tsconfig.json", tsconfigRootDir: import.meta.dirname } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-invalid-void-type": ["error", { allowAsThisParameter: true }],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true, allowBoolean: true }],
      "@typescript-eslint/unified-signatures": ["error", { ignoreOverloadsWithDifferentJSDoc: true }],
    },
  },
  // AssemblyScript has its own types, which its compiler checks. A test checks those of the tests.
  {
    files: ["packages/core/assembly/**", "test/*.ts", "test/front-end/**/*.ts"],
    extends: [typescript.configs.recommended],
  },
  // A rest parameter would tell TypeScript that further arguments are welcome, where these files check that there are none.
  { files: ["packages/vectorreal/src/**"], rules: { "prefer-rest-params": "off" } },
  mayImport(["packages/core/src/**"], [], [NODE]),
  mayImport(
    ["packages/core/src/{cancellation,checks,errors,lazy,limits,options}.ts"],
    [],
    [NODE, `^\\./(${LAYERS.join("|")})/`],
  ),
  ...coreLayers(),
  mayImport(["packages/parsers/src/**"], CORE, [NODE]),
  mayImport(["packages/{matrixreal-api,raku-api}/src/**"], PARSERS, [NODE]),
  mayImport(["packages/vectorreal/src/**"], [...PARSERS, "matrixreal-api"], [NODE]),
  mayImport(
    ["packages/cli/src/**"],
    ["core", "core/internal", "parsers", "parsers/internal", "parsers/xlsx", "parsers/hdf5"],
  ),
);
