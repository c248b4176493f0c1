/** Each subpath of the umbrella, with the workspace package that it mirrors. */
export const ENTRIES = {
  camelin: "@camelin/core",
  "camelin/parsers": "@camelin/parsers",
  "camelin/parsers/xlsx": "@camelin/parsers/xlsx",
  "camelin/parsers/hdf5": "@camelin/parsers/hdf5",
  "camelin/matrixreal": "@camelin/matrixreal-api",
  "camelin/vectorreal": "@camelin/vectorreal",
  "camelin/vectorreal/pure": "@camelin/vectorreal/pure",
  "camelin/raku": "@camelin/raku-api",
};
