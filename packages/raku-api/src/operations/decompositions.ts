// LU, Cholesky, LDLᴴ, QR, the SVD and eigenvalues. The core computes them, and this file gives each cell its Raku type.
import {
  type AnyMatrix,
  ArgumentError,
  type Complex,
  ComplexMatrix,
  type Matrix,
  NotPositiveDefiniteError,
  type Rational,
  RationalMatrix,
  SingularMatrixError,
  cholesky,
  det,
  eig,
  ldl,
  lu,
  qr,
  svd,
} from "@camelin/core";
import { checkSquare, exactRoot, indices } from "@camelin/core/internal";
import { isZero } from "../numbers/tower";
import { COMPLEX, NUM, type Value, atLevel, frozenComplex, widened } from "../numbers/value";
import { settings } from "../settings";
import { Grid } from "../storage/grid";
import { sameDigitsCholesky } from "./same-digits";

type Scalar = number | Rational | Complex;
type LUForm = "Doolittle" | "Crout" | "diagonal";

/** a·b or a/b for two cells of one kind, in the core's arithmetic, where a long fraction does not turn into a Num. */
function multiplyOrDivide(a: Scalar, operation: "multiply" | "divide", b: Scalar): Scalar {
  if (typeof a === "number") return operation === "multiply" ? a * (b as number) : a / (b as number);
  return (a as Rational)[operation](b as Rational);
}

function unitLower(l: AnyMatrix, level: number): Grid {
  return Grid.build(l.rows, l.rows, (i, j) => (i > j ? atLevel(l.get(i, j), level) : BigInt(i === j)));
}

/** L, perhaps D, then U, and the permutation P, with P·A = L·U or L·D·U. */
export function luFactors(a: Grid, form: LUForm, pivot: boolean): { factors: Grid[]; permutation: Grid } {
  const { L, U, rowOrder } = lu(a.core(), { pivoting: pivot ? "partial" : "none" });
  const [n, level] = [a.rows, a.quotientLevel];
  const build = (valueAt: (i: number, j: number) => Value): Grid => Grid.build(n, n, valueAt);
  // Elimination leaves the first row as it is.
  const upperAt = (i: number, j: number): Value => (i === 0 ? a.at(rowOrder[0], j) : atLevel(U.get(i, j), level));
  const permutation = build((i, j) => BigInt(rowOrder[i] === j));
  if (form === "Doolittle") return { factors: [unitLower(L, level), build(upperAt)], permutation };

  // Crout's form divides whole rows of U, so that its ones and zeros are quotients too.
  const constant = (value: bigint): Value => (form === "Crout" ? widened(value, level) : value);
  const unitUpper = build((i, j) => {
    if (i >= j) return constant(BigInt(i === j));
    if (!isZero(U.get(i, i))) return atLevel(multiplyOrDivide(U.get(i, j), "divide", U.get(i, i)), level);
    if (isZero(U.get(i, j))) return constant(0n);
    throw new SingularMatrixError(
      `this singular matrix has no U with a unit diagonal, as pivot ${i} is zero but its row is not`,
    );
  });
  if (form === "diagonal")
    return { factors: [unitLower(L, level), build((i, j) => (i === j ? upperAt(i, i) : 0n)), unitUpper], permutation };
  const lower = build((i, j) =>
    i < j ? 0n : i === j ? upperAt(i, i) : atLevel(multiplyOrDivide(L.get(i, j), "multiply", U.get(j, j)), level),
  );
  return { factors: [lower, unitUpper], permutation };
}

/** L and D of a positive definite matrix. */
function positiveDefiniteLdl(core: AnyMatrix): { L: AnyMatrix; D: AnyMatrix } {
  checkSquare(core, "Cholesky-decomposition");
  if (!(core instanceof RationalMatrix)) {
    cholesky(core);
    return ldl(core);
  }
  try {
    const factors = ldl(core);
    const pivot = factors.D.diagonal().findIndex((cell) => cell.numerator <= 0n);
    if (pivot >= 0) throw new NotPositiveDefiniteError(pivot);
    return factors;
  } catch (error) {
    if (!(error instanceof SingularMatrixError)) throw error;
    // A zero pivot leaves no factors. The first pivot that is not positive has the index of the first such leading
    // principal minor.
    const leadingMinor = (size: number): Rational => det(core.select(indices(size), indices(size)));
    throw new NotPositiveDefiniteError(indices(core.rows).findIndex((k) => leadingMinor(k + 1).numerator <= 0n));
  }
}

export function ldlFactors(a: Grid): [Grid, Grid] {
  const { L, D } = positiveDefiniteLdl(a.core());
  return [
    unitLower(L, a.quotientLevel),
    a.map((value, i, j) => (i !== j ? 0n : i === 0 ? value : atLevel(D.get(i, i), a.quotientLevel))),
  ];
}

/** G = L·√D. For an exact matrix, L and D are exact, and only the square roots are rounded. */
export function choleskyFactor(a: Grid): Grid {
  const core = a.core();
  if (!(core instanceof RationalMatrix)) {
    const { L } = cholesky(core);
    return a.map((_, i, j) => (i < j ? 0n : atLevel(L.get(i, j), a.level)));
  }
  const { L, D } = positiveDefiniteLdl(core) as { L: RationalMatrix; D: RationalMatrix };
  const standard = a.map((_, i, j) =>
    i < j ? 0n : L.get(i, j).compare(0) * exactRoot(L.get(i, j).multiply(L.get(i, j)).multiply(D.get(j, j))),
  );
  return settings.sameDigits ? sameDigitsCholesky(a, standard) : standard;
}

function realFloats(a: Grid, operation: string): Matrix {
  if (a.level === COMPLEX) throw new ArgumentError(`${operation} needs a real matrix, but this one has Complex cells`);
  return a.core(NUM) as Matrix;
}

export function eigenvaluesOf(a: Grid): (number | Complex)[] {
  const core = a.core(Math.max(a.level, NUM));
  return eig(core instanceof ComplexMatrix ? core : (core as Matrix), { vectors: false }).values.map((value) =>
    value.im === 0 ? value.re : frozenComplex(value),
  );
}

export function qrFactors(a: Grid): Grid[] {
  const { Q, R } = qr(realFloats(a, "QR-decomposition"));
  return [Grid.of(Q, NUM), Grid.of(R, NUM)];
}

export function svdFactors(a: Grid): Grid[] {
  const { U, values, V } = svd(realFloats(a, "singular-value-decomposition"));
  return [
    Grid.of(U, NUM),
    Grid.build(values.length, values.length, (i, j) => (i === j ? values[i] : 0)),
    Grid.of(V, NUM),
  ];
}
