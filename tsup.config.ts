import { library } from "./scripts/bundle-options";

// One run over the workspaces' sources, so that every subpath of the umbrella shares one core.
const libraries = {
  index: "packages/core/src/index.ts",
  parsers: "packages/parsers/src/index.ts",
  "parsers-xlsx": "packages/parsers/src/xlsx.ts",
  "parsers-hdf5": "packages/parsers/src/hdf5.ts",
  matrixreal: "packages/matrixreal-api/src/index.ts",
  vectorreal: "packages/vectorreal/src/index.ts",
  "vectorreal-pure": "packages/vectorreal/src/pure.ts",
  raku: "packages/raku-api/src/index.ts",
};

export default {
  ...library({ ...libraries, camelin: "packages/cli/src/camelin.ts" }),
  dts: { entry: libraries },
  noExternal: [/^@camelin\//],
};
