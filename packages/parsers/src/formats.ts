/** The names of the text formats that are both read and written. */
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

/** A text format, `"table"`, which is a second name for `"raku"`, or `"markdown"`, which is read as `"csv"` is. */
export type FormatName = Format | "table" | "markdown";

/** The formats that `encodeMatrix` writes. */
export type BinaryFormat = "npy" | "npz" | "mat";

export const FORMAT_NAMES: readonly FormatName[] = /* @__PURE__ */ (FORMATS as readonly FormatName[]).concat(
  "table",
  "markdown",
);
