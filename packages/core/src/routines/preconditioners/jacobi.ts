// The Jacobi preconditioner, M = diag(A).
import { maxAbs } from "../../kernels/reductions";
import { type Compressed, transposeCompressed } from "../../storage/compressed";
import { type FloatCompressed, magnitudesOf, splitParts } from "../../storage/float-compressed";
import { rowTwoNorms } from "../compressed/norms";
import { diagonalOf } from "../compressed/parts";
import { type ApproximateInverse, type Failure, breakdown } from "../iterative/method";
import { complexReciprocals } from "./substitution";

/** The diagonal, or a breakdown if it holds a zero. */
export function nonzeroDiagonal(a: Compressed): Float64Array | Failure {
  const diagonal = diagonalOf(a);
  const zero = diagonal.indexOf(0);
  return zero < 0 ? diagonal : breakdown(`the diagonal cell of row ${zero} is zero, and this method divides by it`);
}

export function jacobiPreconditioner(a: FloatCompressed): ApproximateInverse | Failure {
  const [n, diagonal] = [a.rows, nonzeroDiagonal(magnitudesOf(a))];
  if ("reason" in diagonal) return diagonal;
  const factors = a.imaginary && complexReciprocals(splitParts(a).map(diagonalOf));
  const divide = (x: Float64Array, y: Float64Array): void => {
    if (!factors) for (let i = 0; i < n; i++) y[i] = x[i] / diagonal[i];
    for (let i = 0; factors && i < n; i++) {
      y[i] = x[i] * factors[0][i] - x[n + i] * factors[1][i];
      y[n + i] = x[i] * factors[1][i] + x[n + i] * factors[0][i];
    }
  };
  return { cells: 0, load: () => divide };
}

/** The Jacobi preconditioner of AᵀA, for least squares, up to a constant factor. */
export function columnScaling(a: Compressed): ApproximateInverse {
  const norms = rowTwoNorms(transposeCompressed(a));
  const unit = maxAbs(norms);
  const divide = (x: Float64Array, y: Float64Array): void => {
    for (let j = 0; j < y.length; j++) y[j] = norms[j] && x[j] * (unit / norms[j]) * (unit / norms[j]);
  };
  return { cells: 0, load: () => divide };
}
