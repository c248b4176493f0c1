import { SingularMatrixError } from "../../errors";
import { positionsIn } from "../../kernels/permutation";
import { EPSILON } from "../../kernels/scaling";
import { lazy } from "../../lazy";
import type { ComplexMatrix } from "../../matrix/complex-matrix";
import { type Solver, adjoint, checkFiniteCells, solverFor, times } from "../../matrix/kinds";
import { type Matrix, cellsOf, wrapMatrix } from "../../matrix/matrix";
import { realForm } from "../../matrix/real-form";
import { solveTriangle, triangleCondition } from "../../routines/qr/triangle";
import { checkRepresentable } from "../../routines/systems/condition";
import { backwardError } from "../systems/backward-error";
import { keptSolver } from "../systems/lu";

/** A·P = Q·R. */
export interface Factors<M> {
  readonly Q: M;
  readonly R: M;
  readonly columnOrder: readonly number[];
}

/** Least squares with the matrix of these factors, whose R is square, or the shortest solution with its adjoint. */
export function solveByFactors<M extends Matrix | ComplexMatrix>(
  { Q, R, columnOrder }: Factors<M>,
  b: M,
  ofAdjoint: boolean,
): M {
  const form = realForm(R);
  const divided = (given: M): M => {
    const side = form.side(given);
    const x = solveTriangle(side.rows, cellsOf(form.matrix(R)), cellsOf(side), side.columns, ofAdjoint);
    return form.fromSide(wrapMatrix(side.rows, side.columns, x));
  };
  if (ofAdjoint) return times(Q, divided(b.select(columnOrder) as M));
  return divided(adjoint(times(adjoint(b), Q))).select(positionsIn(Int32Array.from(columnOrder))) as M;
}

/**
 * Reflections are accurate in norm, not row by row. So a square system whose rows are in very different units, or that
 * seems singular, is left to the solver behind `solve`.
 */
export function qrSolver<M extends Matrix | ComplexMatrix>(
  a: M,
  given: Factors<M>,
  factor: (a: M) => Factors<M>,
): Solver<M> {
  const form = realForm(a);
  const [wide, n] = [a.rows < a.columns, Math.min(a.rows, a.columns)];
  const factors = lazy(() =>
    wide ? factor(adjoint(a)) : { ...given, Q: given.Q.slice([], [0, n]) as M, R: given.R.slice([0, n]) as M },
  );
  const rcond = lazy(() => triangleCondition(form.parts * n, cellsOf(form.matrix(factors().R))));
  const careful = lazy(() => keptSolver(a));
  return solverFor(a, (b) => {
    checkFiniteCells(b, "solve");
    const x = rcond() > Math.max(a.rows, a.columns) * EPSILON && solveByFactors(factors(), b, wide);
    if (a.rows === a.columns)
      return x && backwardError(form.matrix(a), form.side(x), form.side(b)) <= 8 * (n + 2) * EPSILON ? x : careful()(b);
    if (!x)
      throw new SingularMatrixError(
        `the ${wide ? "rows" : "columns"} are dependent to working precision: use lstsq`,
        rcond(),
      );
    checkRepresentable(cellsOf(form.side(x)), "solve");
    return x;
  });
}
