import { norm } from "@camelin/core";
import { copyCells } from "@camelin/core/internal";
import { nonzeroPivotCount } from "../algorithms/complete-pivoting";
import { type Numeric, perlMessage } from "../arguments";
import {
  basisAsColumns,
  readTridiagonal,
  realEigenvalues,
  tridiagonalEigenpairs,
  tridiagonalEigenvalues,
  tridiagonalForm,
  tridiagonalToDense,
} from "../operations/eigenvalues";
import {
  decompose,
  determinantFromFactors,
  equilibrateRows,
  generalSolution,
  inverseFromFactors,
  storedFactors,
} from "../operations/elimination";
import { type IterationMethod, iterate } from "../operations/iteration";
import { asCore, checkSameSize, columnVector, shapeError, squareMatrix } from "../storage/matrix-data";
import {
  type MatrixStorage,
  type Operand,
  cellsForWriting,
  createLike,
  dataOf,
  stateOf,
} from "../storage/matrix-storage";
import { MatrixArithmetic } from "./arithmetic";

function solveBy<M extends MatrixStorage>(
  method: IterationMethod,
  a: M,
  x0: MatrixStorage,
  b: Operand,
  weight: Numeric,
  epsilon: Numeric,
): M | undefined {
  const x = iterate(method, stateOf(a), dataOf(x0, method), dataOf(b, method), weight, epsilon);
  if (x) cellsForWriting(x0).set(x);
  return x && createLike(a, columnVector(copyCells(x)));
}

/** The methods of `MatrixReal` that solve equations and find eigenvalues. */
export abstract class MatrixSolving extends MatrixArithmetic {
  /** Copies of this matrix and of b, with each equation divided by its largest magnitude. */
  normalize(b: Operand): [matrix: this, vector: this] {
    const [matrix, vector] = equilibrateRows(stateOf(this), dataOf(b, "normalize"));
    return [createLike(this, matrix), createLike(this, vector)];
  }

  /** The factors L and R under complete pivoting, packed in one new matrix that remembers the exchanges. */
  decompose_LR(): this {
    const { n, cells, pivots } = decompose(stateOf(this));
    const factors = createLike(this, squareMatrix(n, cells));
    stateOf(factors).pivots = pivots;
    return factors;
  }

  /**
   * On an LR matrix: the dimension of the solution space of A·x = b, one solution, and a matrix whose first
   * `dimension` columns span that space. `undefined` if there is no solution.
   * @example
   * const LR = MatrixReal.new_from_rows([[1, 1], [2, 2]]).decompose_LR();
   * const b = MatrixReal.new_from_cols([[3, 6]]);
   * const [dimension, x, base] = LR.solve_LR(b)!;
   * dimension; // 1
   * x.as_list(); // [ 3, 0 ]
   * base.column(1).as_list(); // [ -1, 1 ]
   */
  solve_LR(b: Operand): [dimension: number, x: this, base: this] | undefined {
    const found = generalSolution(stateOf(this), dataOf(b, "solve_LR"));
    return found && [found[0], createLike(this, found[1]), createLike(this, found[2])];
  }

  /** On an LR matrix: the inverse of the matrix that was decomposed, or `undefined` with a warning. */
  invert_LR(): this | undefined {
    const result = inverseFromFactors(storedFactors(stateOf(this), "invert_LR"));
    return result && createLike(this, result);
  }

  /** On an LR matrix: the determinant of the matrix that was decomposed. */
  det_LR(): number {
    return determinantFromFactors(storedFactors(stateOf(this), "det_LR"));
  }

  /** On an LR matrix: the number of pivots that are not exactly zero. */
  order_LR(): number {
    return nonzeroPivotCount(storedFactors(stateOf(this), "order_LR"));
  }

  /** The same as `order_LR`. */
  rank_LR(): number {
    return this.order_LR();
  }

  /** The one-norm of this matrix times that of its inverse. Near 1e16, no digit of a solution can be trusted. */
  condition(inverse: Operand): number {
    const [a, b] = [stateOf(this), dataOf(inverse, "condition")];
    if (a.rows !== a.columns) throw shapeError(perlMessage("condition", "1st matrix is not quadratic"), a);
    if (b.rows !== b.columns) throw shapeError(perlMessage("condition", "2nd matrix is not quadratic"), b);
    checkSameSize(a, b, "condition");
    return this.norm_one() * norm(asCore(b), "one");
  }

  /**
   * Solves A·x = b by Jacobi's iteration from x0, until a step is below epsilon, and leaves x in x0 too.
   * `undefined`, with a warning, unless A is strictly diagonally dominant.
   */
  solve_GSM(x0: MatrixStorage, b: Operand, epsilon: Numeric): this | undefined {
    return solveBy("solve_GSM", this, x0, b, 1, epsilon);
  }

  /** As `solve_GSM`, by Gauss–Seidel. */
  solve_SSM(x0: MatrixStorage, b: Operand, epsilon: Numeric): this | undefined {
    return solveBy("solve_SSM", this, x0, b, 1, epsilon);
  }

  /** As `solve_SSM`, with each step scaled by a weight between 0 and 2. `undefined` if that diverges. */
  solve_RM(x0: MatrixStorage, b: Operand, weight: Numeric, epsilon: Numeric): this | undefined {
    return solveBy("solve_RM", this, x0, b, weight, epsilon);
  }

  /** The eigenvalues of a symmetric matrix, in Perl's order, and its unit eigenvectors as columns. */
  sym_diagonalize(): [values: this, vectors: this] {
    const [values, vectors] = tridiagonalEigenpairs(tridiagonalForm(stateOf(this), true));
    return [createLike(this, values), createLike(this, vectors)];
  }

  /** The eigenvalues of a symmetric matrix, as a column in Perl's order. */
  sym_eigenvalues(): this {
    return createLike(this, tridiagonalEigenvalues(tridiagonalForm(stateOf(this), false)));
  }

  /** A tridiagonal T and an orthogonal Q with A = Q·T·Qᵀ, for a symmetric A. */
  householder(): [T: this, Q: this] {
    const form = tridiagonalForm(stateOf(this), true);
    return [
      createLike(this, tridiagonalToDense(form)),
      createLike(this, basisAsColumns(stateOf(this).rows, form.basis)),
    ];
  }

  /** The T of `householder` alone. */
  householder_tridiagonal(): this {
    return createLike(this, tridiagonalToDense(tridiagonalForm(stateOf(this), false)));
  }

  /**
   * As `sym_diagonalize`, for a symmetric tridiagonal matrix. With `householder`'s Q, the vectors are the original's.
   * @param Q The identity if it is left out.
   */
  tri_diagonalize(Q?: Operand): [values: this, vectors: this] {
    const [values, vectors] = tridiagonalEigenpairs(
      readTridiagonal(stateOf(this), true, Q && dataOf(Q, "tri_diagonalize")),
    );
    return [createLike(this, values), createLike(this, vectors)];
  }

  /** The eigenvalues of a symmetric tridiagonal matrix. */
  tri_eigenvalues(): this {
    return createLike(this, tridiagonalEigenvalues(readTridiagonal(stateOf(this), false)));
  }

  /** The eigenvalues of a triangular or symmetric matrix; for any other, `undefined` with a warning. */
  eigenvalues(): this | undefined {
    const values = realEigenvalues(stateOf(this));
    return values && createLike(this, values);
  }
}
