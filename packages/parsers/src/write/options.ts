import type { Symmetry } from "../read/matrix-market/header";

/** Options of `formatMatrix`. A format ignores those that it has no place for. */
export interface FormatOptions {
  /**
   * One printf conversion for every number, such as `"%.3f"`.
   * @defaultValue None: no digit is lost.
   */
  readonly format?: string;
  /**
   * The variable to assign to, in `raku-literal`, `matlab`, `latex`, `yacas` and `numpy`.
   * @defaultValue None: only the matrix is written.
   */
  readonly name?: string;
  /**
   * For `csv`, `markdown` and `table`: a label for each row. It stays text there, whatever it holds.
   * @defaultValue None.
   */
  readonly rowNames?: readonly string[];
  /**
   * For the same formats: a heading for each column.
   * @defaultValue None.
   */
  readonly columnNames?: readonly string[];
  /**
   * For `numpy` and `raku-literal`: whether to start with the imports that the code needs.
   * @defaultValue `false`
   */
  readonly imports?: boolean;
  /**
   * For `csv`: what stands between two cells.
   * @defaultValue A comma, or a semicolon if `decimal` is a comma.
   */
  readonly delimiter?: "," | ";" | "\t";
  /**
   * For `csv`, `markdown` and `table`: the decimal mark.
   * @defaultValue `"."`
   */
  readonly decimal?: "." | ",";
  /**
   * For `latex`: the environment. `"array"` needs no package and takes any number of columns.
   * @defaultValue `"array"`
   */
  readonly environment?: "array" | "matrix" | "pmatrix" | "bmatrix" | "Bmatrix" | "vmatrix" | "Vmatrix";
  /**
   * For `mtx`: the symmetry to declare. Any but `"general"` is checked, and only the lower triangle is written.
   * @defaultValue `"general"`
   */
  readonly symmetry?: Symmetry;
}
