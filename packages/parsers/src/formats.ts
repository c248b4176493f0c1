/** The names of the formats that can be read and written. */
export const FORMATS = [
  "raku",
  "raku-literal",
  "matrixreal",
  "matlab",
  "latex",
  "yacas",
  "numpy",
  "json",
  "csv",
  "mtx",
] as const;

/** A text format. */
export type Format = (typeof FORMATS)[number];
