import { checkFinite, checkSquare } from "../../checks";
import { type Solver, floatSide } from "../../matrix/kinds";
import { Matrix, cellsOf, wrapMatrix } from "../../matrix/matrix";
import { compressedOf, engineOf } from "../../matrix/sparse-base";
import type { SparseMatrix } from "../../matrix/sparse-matrix";
import type { Request, SparseFactors } from "../../routines/sparse/factorization";

export function factorSparse(a: SparseMatrix, request: Request, operation: string): SparseFactors {
  checkSquare(a, operation);
  checkFinite(compressedOf(a).values, operation);
  return engineOf(a).factor(compressedOf(a), request);
}

/** The right-hand side is checked before the factors are asked for. */
export function sparseSolver(a: SparseMatrix, factors: () => SparseFactors): Solver<Matrix> {
  function solve(b: Matrix): Matrix;
  function solve(b: ArrayLike<number>): number[];
  function solve(b: Matrix | ArrayLike<number>): Matrix | number[] {
    const side = floatSide(a, b);
    const x = wrapMatrix(a.rows, side.columns, factors().solver.solve(cellsOf(side), side.columns));
    return b instanceof Matrix ? x : x.toFlat();
  }
  return solve;
}
