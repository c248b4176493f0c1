import type { Symmetry } from "../read/matrix-market/header";

/** Options of `formatMatrix`. A format ignores those that it has no place for. */
export interface FormatOptions {
  /** One printf conversion for every number, such as `"%.3f"`. By default no digit is lost. */
  readonly format?: string;
  /** The variable to assign to, in `raku-literal`, `matlab`, `latex`, `yacas` and `numpy`. */
  readonly name?: string;
  /** For `csv`, `markdown` and `table`: a label for each row. It stays text there, whatever it holds. */
  readonly rowNames?: readonly string[];
  /** For the same formats: a heading for each column. */
  readonly columnNames?: readonly string[];
  /** For `numpy` and `raku-literal`: whether to start with the imports that the code needs. */
  readonly imports?: boolean;
  /** For `csv`: a comma by default, or a semicolon if `decimal` is a comma. */
  readonly delimiter?: "," | ";" | "\t";
  /** For `csv`, `markdown` and `table`: the decimal mark, a point by default. */
  readonly decimal?: "." | ",";
  /** For `latex`: `"array"` by default, which needs no package and takes any number of columns. */
  readonly environment?: "array" | "matrix" | "pmatrix" | "bmatrix" | "Bmatrix" | "vmatrix" | "Vmatrix";
  /** For `mtx`: `"general"` by default. Any other is checked, and only the lower triangle is written. */
  readonly symmetry?: Symmetry;
}
