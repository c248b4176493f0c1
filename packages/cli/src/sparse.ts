import {
  ComplexMatrix,
  LimitError,
  Matrix,
  SingularMatrixError,
  type SparseFactorization,
  type SparseMatrix,
  backwardError,
  cholesky,
  factorize,
  lu,
  toFloat,
} from "@camelin/core";
import { type Answer, backwardErrorNote, conditionNote, residualNote } from "./direct";
import { solveSingular, solveUnfactored } from "./fallback";
import type { IterationFlags } from "./iterate";
import type { Loaded } from "./load";
import { type Terminal, withProgress } from "./terminal";

const FACTORIZATIONS = { auto: factorize, lu, cholesky };
type Method = keyof typeof FACTORIZATIONS;

/** Up to here a singular system is refused, since `--method lstsq` can give its shortest solution. */
const LARGEST_REFUSED = 2500;

export function factorWithProgress(a: SparseMatrix, method: Method, terminal: Terminal): SparseFactorization {
  const factor: typeof factorize = FACTORIZATIONS[method];
  let done = false;
  return withProgress(terminal, (show) => {
    show?.(() => "factoring: ordering the rows and columns");
    const factors = factor(a, {
      onProgress: (share) => {
        if (!done) show?.(() => `factoring: ${Math.floor(100 * share)}%`);
      },
    });
    // Solving may factor again, when the line is gone.
    done = true;
    return factors;
  });
}

function solveReal(a: SparseMatrix, b: Matrix, method: Method, flags: IterationFlags, terminal: Terminal): Answer {
  try {
    const { method: used, storedEntries, rcond, solve } = factorWithProgress(a, method, terminal);
    const x = solve(b);
    const notes = [
      `method: ${used}, sparse, with ${storedEntries} entries in the factors`,
      residualNote(a, x, b.subtract(a.multiply(x))),
      backwardErrorNote(backwardError(a, x, b)),
      conditionNote(rcond),
    ];
    return { x, notes };
  } catch (error) {
    if (method !== "auto") throw error;
    if (error instanceof LimitError) return solveUnfactored(a, b, flags, terminal);
    if (error instanceof SingularMatrixError && a.rows > LARGEST_REFUSED)
      return solveSingular(a, b, error, flags, terminal);
    throw error;
  }
}

/** Solves a square sparse system. The real and imaginary parts of a right-hand side are columns of their own. */
export function solveSparse(
  a: SparseMatrix,
  b: Loaded,
  method: Method,
  flags: IterationFlags,
  terminal: Terminal,
): Answer {
  if (!(b instanceof ComplexMatrix)) return solveReal(a, toFloat(b), method, flags, terminal);
  const parts = Matrix.fromFunction(b.rows, 2 * b.columns, (i, j) => b.get(i, j >> 1)[j % 2 === 0 ? "re" : "im"]);
  const { x, notes } = solveReal(a, parts, method, flags, terminal);
  const part = (i: number, j: number): number => Number(x.get(i, j));
  return { x: b.map((_, i, j) => ({ re: part(i, 2 * j), im: part(i, 2 * j + 1) })), notes };
}
