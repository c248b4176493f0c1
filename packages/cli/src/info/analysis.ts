// The rank, the determinant and the condition number that `camelin info` reports.
import {
  type AnySparseMatrix,
  ComplexMatrix,
  type FloatFactorization,
  LimitError,
  Matrix,
  RationalMatrix,
  det,
  factorize,
  isDiagonal,
  isPositiveDefinite,
  norm,
  rank,
  svd,
} from "@camelin/core";
import { isSparse, quickCondition, rankTolerance } from "@camelin/core/internal";
import type { Terminal } from "../io/terminal";
import { typeOf } from "../matrices/kinds";
import type { LoadedMatrix } from "../matrices/load";
import { factorWithProgress } from "../solve/direct";

/** For each kind, the largest order at which rank, determinant and condition take a few seconds at most. */
const MAX_ORDER = { float: 1200, sparse: 1200, complex: 500, "complex-sparse": 500, rational: 120 };

type Figures = Partial<{ rank: number; determinant: number | string; condition: number | string; note: string }>;

/** A determinant past the range of a float is written from its logarithm. */
function floatDeterminant(factors: FloatFactorization<Matrix> | FloatFactorization<ComplexMatrix>): number | string {
  const [value, { sign, log }] = [factors.det(), factors.logDet()];
  if (log === -Infinity || (log > Math.log(1e-300) && log < Math.log(Number.MAX_VALUE)))
    return typeof value === "number" ? value : value.toString();
  const part = (share: number): string => {
    if (share === 0) return "0";
    const digits = (log + Math.log(Math.abs(share))) / Math.LN10;
    // Rounding may carry into the exponent.
    const [mantissa, carry] = (Math.sign(share) * 10 ** (digits - Math.floor(digits))).toExponential(7).split("e");
    const exponent = Math.floor(digits) + Number(carry);
    return `${mantissa}e${exponent > 0 ? "+" : ""}${exponent}`;
  };
  return typeof sign === "number"
    ? part(sign)
    : `${part(sign.re)}${sign.im < 0 ? "-" : "+"}${part(Math.abs(sign.im))}i`;
}

/** A determinant other than 0 settles the rank, so only a singular matrix is eliminated again. */
function exactFigures(a: RationalMatrix): Figures {
  const determinant = a.rows === a.columns ? det(a) : undefined;
  const found = determinant && !determinant.isZero() ? a.rows : rank(a);
  const condition = found < Math.min(a.rows, a.columns) ? Infinity : (quickCondition(a) ?? "above 1e15");
  return {
    rank: found,
    determinant: determinant?.toString(),
    condition: condition === Infinity ? "Infinity" : condition,
  };
}

/** The rank and the condition come from one set of singular values, and the determinant agrees with the rank. */
function floatFigures(a: Matrix | ComplexMatrix): Figures {
  const size = norm(a, "max");
  const { values } = svd(size > 1e200 ? a.scale(2 ** -600) : a, { vectors: false });
  const tolerance = rankTolerance(a);
  const condition = values[0] / values[values.length - 1];
  const figures = {
    rank: values.filter((value) => value > tolerance * values[0]).length,
    condition: condition < Infinity ? condition : "Infinity",
  };
  if (a.rows !== a.columns) return figures;
  const factors = factorize(a);
  // A matrix that is only badly scaled has full rank, whatever its singular values say.
  if (figures.rank < a.rows && factors.rcond <= 1e3 * tolerance)
    return { rank: figures.rank, determinant: 0, condition: figures.condition };
  return {
    rank: a.rows,
    determinant: floatDeterminant(factors),
    condition: figures.condition,
  };
}

/** The figures, and the test for definiteness. */
interface Analysis {
  readonly figures: Figures;
  readonly definite: () => boolean;
}

function skippedAnalysis(reason: string): Analysis {
  return { figures: { note: `no rank, determinant or condition, as the matrix ${reason}` }, definite: () => false };
}

/** What one factorization tells of a square sparse matrix that is too large for its singular values. */
function sparseAnalysis(a: AnySparseMatrix, terminal: Terminal): Analysis {
  try {
    const factors = factorWithProgress(a, "auto", terminal);
    if (factors.rcond < Number.EPSILON)
      return {
        figures: { determinant: 0, condition: "Infinity", note: "the matrix is singular to working precision" },
        definite: () => false,
      };
    const condition = factors.cond();
    const note = "the condition is an estimate, in the one-norm";
    return {
      figures: {
        rank: a.rows,
        determinant: floatDeterminant(factors),
        condition: condition < Infinity ? condition : "Infinity",
        note,
      },
      definite: () =>
        factors.method === "cholesky" || (isDiagonal(a) && a.diagonal().every((cell) => Number(cell) > 0)),
    };
  } catch (error) {
    if (error instanceof LimitError) return skippedAnalysis("is too large to factor");
    throw error;
  }
}

export function analyse(a: LoadedMatrix, finite: boolean, terminal: Terminal): Analysis {
  const { rows, columns } = a;
  if (rows * columns === 0) return skippedAnalysis("is empty");
  if (!finite) return skippedAnalysis("has NaN or Infinity");
  if (rows * columns * Math.min(rows, columns) <= MAX_ORDER[typeOf(a)] ** 3 && rows * columns <= 2 ** 23) {
    const dense = isSparse(a) ? a.toDense() : a;
    return {
      figures: dense instanceof RationalMatrix ? exactFigures(dense) : floatFigures(dense),
      definite: () => isPositiveDefinite(dense),
    };
  }
  return isSparse(a) && rows === columns ? sparseAnalysis(a, terminal) : skippedAnalysis("is too large");
}
