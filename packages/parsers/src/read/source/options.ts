import {
  ArgumentError,
  type ComplexMatrix,
  type ComplexSparseMatrix,
  type Matrix,
  type RationalMatrix,
  type SparseMatrix,
} from "@camelin/core";
import { checkChoice, checkFunction, describe } from "@camelin/core/internal";
import { FORMAT_NAMES, type FormatName } from "../../formats";

/** The result of `parseMatrix` for each `type`. */
export interface MatrixTypes {
  float: Matrix;
  rational: RationalMatrix;
  complex: ComplexMatrix;
  sparse: SparseMatrix;
  "complex-sparse": ComplexSparseMatrix;
  /**
   * Complex if a cell is; rational for fractions and for integers that float64 would round; sparse for coordinates.
   * Complex coordinates stay sparse only if the dense matrix would be past the limit.
   */
  auto: Matrix | RationalMatrix | ComplexMatrix | SparseMatrix | ComplexSparseMatrix;
}

/** The kind of matrix to read. */
export type MatrixType = keyof MatrixTypes;

/** Options of `parseMatrix`. */
export interface ParseOptions<T extends MatrixType = MatrixType> {
  /**
   * The format of a text.
   * @defaultValue It is detected.
   */
  readonly format?: FormatName;
  /**
   * The kind of matrix to make. `"auto"` chooses it by the cells: see `MatrixTypes`.
   * @defaultValue `"float"`, or `"auto"` where all the matrices of a file are read.
   */
  readonly type?: T;
  /**
   * The decimal mark of a table. The other mark then separates thousands.
   * @defaultValue It is inferred.
   */
  readonly decimal?: "." | ",";
  /**
   * Whether a table's first row is a header.
   * @defaultValue It is inferred.
   */
  readonly header?: boolean;
  /**
   * Whether a table's first column holds labels; or the index, from 0, or the name of the column that does.
   * @defaultValue It is inferred.
   */
  readonly labels?: boolean | number | string;
  /**
   * What a table's blank or `NA` cells are: a number, or `"mirror"` for the cell across the diagonal.
   * @defaultValue None: such cells are refused.
   */
  readonly missing?: number | "mirror";
  /**
   * Which matrix to read, where the input holds several.
   * @defaultValue The only matrix, or every one where all are read.
   */
  readonly variable?: string;
  /**
   * Told of all that is skipped, such as a variable that is no matrix or a table's header, and of text that has two readings.
   * @defaultValue None: nothing is reported.
   */
  readonly onWarning?: (message: string) => void;
}

/** A matrix, and the names that its table gave. */
export interface Table<M = MatrixTypes["float"]> {
  /** The numbers, without labels and header. */
  readonly matrix: M;
  /** A label for each row, if there were any. */
  readonly rowNames: string[] | undefined;
  /** A heading for each column, if there were any. */
  readonly columnNames: string[] | undefined;
}

export function checkOptions(options: ParseOptions): void {
  if (typeof options !== "object" || (options as unknown) === null) {
    throw new ArgumentError(`expected options such as { format: "csv" }, got ${describe(options)}`);
  }
  const { format, type, decimal, labels, missing, variable, onWarning } = options;
  if (format !== undefined) checkChoice(format, FORMAT_NAMES, "the format");
  if (type !== undefined)
    checkChoice(type, ["float", "rational", "complex", "sparse", "complex-sparse", "auto"], "the type");
  if (decimal !== undefined) checkChoice(decimal, [".", ","], "the decimal mark");
  if (typeof labels === "number" && !(Number.isInteger(labels) && labels >= 0))
    throw new ArgumentError(`expected a column's index from 0 as the option labels, got ${labels}`);
  if (missing !== undefined && typeof missing !== "number")
    checkChoice(missing, ["mirror"], "the option missing, if it is no number,");
  if (variable !== undefined && typeof variable !== "string")
    throw new ArgumentError(`expected a name as the option variable, got ${describe(variable)}`);
  if (onWarning !== undefined) checkFunction(onWarning);
}
