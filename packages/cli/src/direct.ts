import {
  type AnyMatrix,
  ComplexMatrix,
  Matrix,
  RationalMatrix,
  type SparseMatrix,
  cholesky,
  cond,
  lstsq,
  lu,
  norm,
  solve,
  toFloat,
} from "@camelin/core";
import { type System, toComplex } from "./system";
import { brief } from "./terminal";

export const DIRECT_METHODS = ["lu", "cholesky", "lstsq"] as const;
export type DirectMethod = (typeof DIRECT_METHODS)[number];

/** A solution, and the lines that say how good it is. */
export interface Answer {
  readonly x: AnyMatrix;
  readonly notes: readonly string[];
}

/** The singular values of a complex matrix cost far more than solving with it. */
const LARGEST_COMPLEX_CONDITION = 300;

export function residualNote<M extends Matrix | ComplexMatrix>(a: M | SparseMatrix, x: M, remainder: M): string {
  const size = norm(remainder, "infinity");
  return `residual: ${brief(size === 0 ? 0 : size / norm(a, "infinity") / norm(x, "infinity"))} (‖b − A·x‖∞ / (‖A‖∞·‖x‖∞))`;
}

export function backwardErrorNote(error: number): string {
  return `backward error: ${brief(error)} (the worst row's |b − A·x| / (|A|·|x| + |b|))`;
}

export function conditionNote(rcond: number): string {
  return `condition: about ${brief(1 / rcond)} (rows and columns scaled)`;
}

function leastSquares<M extends AnyMatrix>(a: M, b: M): Answer {
  const { x, rank, residual } = lstsq(a, b);
  const notes = [
    `method: least squares on ${a.rows}×${a.columns}, of rank ${rank}`,
    `residual: ${brief(residual)} (‖b − A·x‖₂)`,
  ];
  return { x, notes: rank < a.columns ? [...notes, "many solutions fit equally well; this is the shortest"] : notes };
}

function solveComplex(a: ComplexMatrix, b: ComplexMatrix, method: DirectMethod): Answer {
  if (method === "lstsq") return leastSquares(a, b);
  const x = method === "cholesky" ? cholesky(a).solve(b) : solve(a, b);
  const condition = a.rows <= LARGEST_COMPLEX_CONDITION ? [`condition: ${brief(cond(a))}`] : [];
  return { x, notes: [`method: ${method}`, residualNote(a, x, b.subtract(a.multiply(x))), ...condition] };
}

function solveFloats(a: Matrix, b: Matrix, method: DirectMethod): Answer {
  if (method === "lstsq") return leastSquares(a, b);
  const factors = lu(a);
  const x = (method === "cholesky" ? cholesky(a) : factors).solve(b);
  return {
    x,
    notes: [`method: ${method}`, residualNote(a, x, b.subtract(a.multiply(x))), conditionNote(factors.rcond)],
  };
}

/** Solves by a factorization. In fractions, this is always least squares. */
export function solveDirectly({ a, b }: System, method: DirectMethod, exact: boolean): Answer {
  if (exact && a instanceof RationalMatrix && b instanceof RationalMatrix) return leastSquares(a, b);
  if (a instanceof ComplexMatrix || b instanceof ComplexMatrix) return solveComplex(toComplex(a), toComplex(b), method);
  return solveFloats(toFloat(a), toFloat(b), method);
}
