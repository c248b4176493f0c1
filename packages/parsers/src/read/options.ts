import type { ComplexMatrix, Matrix, RationalMatrix, SparseMatrix } from "@camelin/core";
import type { Format } from "../formats";

/** The result of `parseMatrix` for each `type`. */
export interface MatrixTypes {
  float: Matrix;
  rational: RationalMatrix;
  complex: ComplexMatrix;
  sparse: SparseMatrix;
  /** Complex if a cell is; rational for fractions and for integers that float64 would round; sparse for coordinates. */
  auto: Matrix | RationalMatrix | ComplexMatrix | SparseMatrix;
}

/** The kind of matrix to read. */
export type MatrixType = keyof MatrixTypes;

/** Options of `parseMatrix`. */
export interface ParseOptions<T extends MatrixType = MatrixType> {
  /** Detected if left out. */
  readonly format?: Format;
  /** `"float"` by default. */
  readonly type?: T;
  /** The decimal mark of a table. The other mark then separates thousands. Inferred if left out. */
  readonly decimal?: "." | ",";
  /** Whether a table's first row is a header. Inferred if left out. */
  readonly header?: boolean;
  /** Whether a table's first column holds labels. Inferred if left out. */
  readonly labels?: boolean;
  /** Told of each title, header and label column that is skipped. */
  readonly onWarning?: (message: string) => void;
}
