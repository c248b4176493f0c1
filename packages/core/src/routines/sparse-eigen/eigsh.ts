// Some eigenpairs of A·x = λ·M·x, for a symmetric A and a positive semidefinite M: the job of ARPACK's dsaupd and dseupd.
// lowest.ts finds either end of the spectrum, the top as the bottom of −A, and nearest.ts finds interior eigenvalues.
// symmetric-pairs.ts extracts and checks the pairs.
import { ArgumentError } from "../../errors";
import { scaleInto } from "../../kernels/elementwise";
import { norm2 } from "../../kernels/reductions";
import { exponentOf, timesPowerOfTwo } from "../../scalar/float";
import type { Compressed } from "../../storage/compressed";
import type { Apply } from "../iterative/method";
import { scaled } from "../scaling/scaling";
import { PRODUCT_ROUNDOFF } from "./krylov-schur";
import { lowestSubspaces } from "./lowest";
import { Mass, unitExponents } from "./mass";
import { nearestSubspaces } from "./nearest";
import { type ScaledOperator, accurateProduct, functionOperator, negatedOperator, scaledMatrix } from "./operator";
import { Pencil } from "./pencil";
import { type Request, findAndExtract, signOfLargest } from "./rayleigh-ritz";
import { type SymmetricPair, SymmetricPairs } from "./symmetric-pairs";

/** An end of the spectrum, or a target to be near. */
export type SymmetricWhich = "largest" | "smallest" | number;

interface SymmetricEigenpairs {
  /** Ascending. With a singular mass, there may be fewer than were asked for. */
  readonly values: number[];
  /** Row-major, with one eigenvector in each row. */
  readonly vectors: Float64Array;
  readonly residuals: number[];
}

/** The operator for unknowns that are divided by these powers of two. */
function inUnits(a: ScaledOperator, exponents: Int32Array): ScaledOperator {
  const { n, matrix, scale } = a;
  const times = (x: Float64Array, y: Float64Array): void => {
    for (let i = 0; i < n; i++) y[i] = timesPowerOfTwo(x[i], exponents[i]);
  };
  const apply: Apply = (x, y) => {
    times(x, y);
    a.apply(y.slice(), y);
    times(y, y);
  };
  const rescaled = matrix
    ? scaledMatrix(scaled(matrix, { rows: exponents, columns: exponents }))
    : functionOperator("eigsh", n, apply);
  return { ...rescaled, scale: scale * rescaled.scale };
}

function findPairs(
  a: ScaledOperator,
  mass: Mass | undefined,
  target: SymmetricWhich,
  request: Request,
): SymmetricPair[] {
  const { n, matrix } = a;
  const problem = { n, count: request.count, applyMass: mass?.apply, hasSingularMass: mass?.isSingular };
  const subspaces = (maxSteps: number): Iterable<Float64Array[]> => {
    if (typeof target === "number")
      return nearestSubspaces(
        new Pencil(matrix as Compressed, mass?.matrix),
        { ...problem, symmetric: true },
        target,
        maxSteps,
      );
    const smallest = target === "smallest";
    const signed = smallest ? a : negatedOperator(a);
    const [apply, applyAccurately] = [signed.apply, accurateProduct(signed)].map((product): Apply => (x, y) => {
      product(x, y);
      mass?.solve(y, y);
    });
    const pencil = matrix && (() => new Pencil(signed.matrix as Compressed, mass?.matrix));
    const products = { apply, applyAccurately, matrix: mass ? undefined : signed.matrix, roundoff: PRODUCT_ROUNDOFF };
    return lowestSubspaces({ ...problem, ...products, pencil, tryZeroShift: smallest }, maxSteps);
  };
  const distance = (value: number): number =>
    typeof target === "number" ? Math.abs(value - target) : target === "largest" ? -value : value;
  const pairs = new SymmetricPairs(a, mass, request.count, distance);
  return findAndExtract(request, {
    symmetric: true,
    subspaces,
    extract: (subspace) => pairs.fromSubspace(subspace),
    dense: pairs.denseSolvers(),
  });
}

/**
 * The results are those of A and M before scaling. Without a mass, M is the identity. If `which` is a number, A must be
 * a matrix.
 * @throws NotPositiveDefiniteError if the mass is not positive semidefinite.
 */
export function partialSymmetricEigen(
  given: ScaledOperator,
  givenMass: Compressed | undefined,
  which: SymmetricWhich,
  request: Request,
): SymmetricEigenpairs {
  const { n } = given;
  // The mass is first brought near 1 as a whole, by an even power of two, so that A cannot overflow in the new units.
  const half = givenMass ? exponentOf(scaledMatrix(givenMass).scale) >> 1 : 0;
  const nearOne = givenMass && scaledMatrix(givenMass, timesPowerOfTwo(1, 2 * half)).matrix;
  const units = nearOne ? unitExponents(given.matrix ?? nearOne, nearOne) : new Int32Array(n);
  const a = nearOne ? inUnits(given, units) : given;
  const mass = nearOne && new Mass(scaled(nearOne, { rows: units, columns: units }));
  if (mass?.isSingular && (which === "largest" || !a.matrix))
    throw new ArgumentError(
      a.matrix
        ? 'the mass is singular, so the largest eigenvalues are infinite: pass "smallest" or a number as which'
        : "the mass is singular, so eigsh needs A as a matrix",
    );

  const valueExponent = exponentOf(a.scale) - 2 * half;
  const pairs = findPairs(a, mass, typeof which === "number" ? timesPowerOfTwo(which, -valueExponent) : which, request);
  const vectors = new Float64Array(pairs.length * n);
  const residuals = pairs.map(({ vector, residual }, k) => {
    const x = vector.map((cell, i) => timesPowerOfTwo(cell, units[i] - half));
    vectors.set(scaleInto(x, x, signOfLargest(x)), k * n);
    return timesPowerOfTwo(norm2(residual.map((cell, i) => timesPowerOfTwo(cell, -units[i]))), valueExponent + half);
  });
  // Adding 0 turns −0 into 0.
  return { values: pairs.map(({ value }) => timesPowerOfTwo(value, valueExponent) + 0), vectors, residuals };
}
