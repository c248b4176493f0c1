// The direct methods: a factorization for a square system, and least squares.
import {
  type AnyMatrix,
  type Factorized,
  type Matrix,
  RationalMatrix,
  type SparseMatrix,
  type SparseOptions,
  backwardError,
  cholesky,
  factorize,
  lstsq,
  lu,
  norm,
} from "@camelin/core";
import { isSparse } from "@camelin/core/internal";
import { type Terminal, threeDigits, withProgress } from "../io/terminal";
import { type FloatMatrix, roundFractions, toDenseFloats } from "../matrices/kinds";
import type { System } from "./system";

const FACTORIZATIONS = { auto: factorize, lu, cholesky };
export type FactorMethod = keyof typeof FACTORIZATIONS;

export const DIRECT_METHODS = ["lu", "cholesky", "lstsq"] as const;
export type DirectMethod = (typeof DIRECT_METHODS)[number];

/** A solution, and the lines that say how good it is. */
export interface Solution {
  readonly x: AnyMatrix;
  readonly notes: readonly string[];
}

export function backwardErrorNote(error: number): string {
  return `backward error: ${threeDigits(error)} (the worst row's |b − A·x| / (|A|·|x| + |b|))`;
}

/** Factors a square matrix of floats, with its progress on a terminal if it is sparse. */
export function factorWithProgress<M extends FloatMatrix>(
  a: M,
  method: FactorMethod,
  terminal: Terminal,
): Factorized<M> {
  const factor = FACTORIZATIONS[method] as unknown as (a: M, options?: SparseOptions) => Factorized<M>;
  if (!isSparse(a)) return factor(a);
  let done = false;
  return withProgress(terminal, (show) => {
    show?.(() => "factoring: ordering the rows and columns");
    const factors = factor(a, {
      onProgress: (fraction) => {
        if (!done) show?.(() => `factoring: ${Math.floor(100 * fraction)}%`);
      },
    });
    // Solving may factor again, after the progress line has been cleared.
    done = true;
    return factors;
  });
}

/** Solves a square system of any kind in floats, by one factorization. */
export function solveByFactors(system: System, method: FactorMethod, terminal: Terminal): Solution {
  // The casts are safe: every step below also accepts complex operands, and returns the wider kind.
  const [a, b] = [roundFractions(system.a) as Matrix | SparseMatrix, toDenseFloats(system.b) as Matrix];
  const factors = factorWithProgress(a, method, terminal);
  const x = factors.solve(b);
  const residual = norm(b.subtract((a as Matrix).multiply(x)), "infinity");
  const size = "storedEntries" in factors ? `, sparse, with ${factors.storedEntries} entries in the factors` : "";
  const notes = [
    `method: ${method === "auto" ? factors.method : method}${size}`,
    `residual: ${threeDigits(residual && residual / norm(a, "infinity") / norm(x, "infinity"))} (‖b − A·x‖∞ / (‖A‖∞·‖x‖∞))`,
    backwardErrorNote(backwardError(a, x, b)),
    `condition: about ${threeDigits(1 / factors.rcond)} (rows and columns scaled)`,
  ];
  return { x, notes };
}

/** Solves by direct least squares: in fractions if `exact` is set and both A and b are exact. */
export function leastSquares({ a, b }: System, exact: boolean): Solution {
  const staysExact = exact && a instanceof RationalMatrix && b instanceof RationalMatrix;
  const { x, rank, residual } = staysExact ? lstsq(a, b) : lstsq(roundFractions(a), toDenseFloats(b));
  const notes = [
    `method: least squares on ${a.rows}×${a.columns}, of rank ${rank}`,
    `residual: ${threeDigits(residual)} (‖b − A·x‖₂)`,
  ];
  return { x, notes: rank < a.columns ? [...notes, "many solutions fit equally well; this is the shortest"] : notes };
}
