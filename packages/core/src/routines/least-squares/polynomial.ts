// A polynomial fit by least squares on a Vandermonde matrix. The points are first shifted and scaled to t in [−2, 2], where
// the powers are far from dependent. One step of refinement and the Taylor shift back to x are in double-double arithmetic.
import { maxAbs } from "../../kernels/reductions";
import { type DoubleDouble, plus, times, twoSum } from "../../scalar/double-double";
import { exponentOf, powerOfTwoBelow, timesPowerOfTwo } from "../../scalar/float";
import { indices } from "../../storage/cells";
import { FlatMatrix } from "../arithmetic/flat-matrix";
import { checkRepresentable } from "../systems/overflow";
import type { CovarianceFactors, ScaledRows } from "./error-bars";
import { type DenseFit, type FitSettings, leastSquares } from "./least-squares";

export interface Polynomial {
  /** The constant term first. */
  readonly coefficients: number[];
  readonly rank: number;
  readonly residual: number;
  readonly evaluate: (at: number) => number;
  readonly covarianceFactors: () => CovarianceFactors;
}

/** The coefficients of p(t + shift) from those of p(t), by repeated synthetic division. */
function taylorShift(coefficients: readonly DoubleDouble[], shift: DoubleDouble): DoubleDouble[] {
  const [result, degree] = [[...coefficients], coefficients.length - 1];
  for (let done = 0; done < degree; done++)
    for (let k = degree - 1; k >= done; k--) result[k] = plus(result[k], times(result[k + 1], shift));
  return result;
}

/** The coefficients are linear in those for t, so each column of their covariance factor is shifted as they are. */
function shiftFactor({ cells, exponents }: ScaledRows, shift: DoubleDouble): FlatMatrix {
  const columns = indices(cells.columns).map((k) =>
    taylorShift(
      Array.from(cells.column(k), (cell, j): DoubleDouble => [timesPowerOfTwo(cell, exponents[j]), 0]),
      shift,
    ),
  );
  return cells.map((_, j, k) => columns[k][j][0]);
}

export function fitPolynomial(x: Float64Array, y: Float64Array, degree: number, settings: FitSettings): Polynomial {
  const used = x.filter((_, i) => settings.weights?.[i] !== 0);
  const [low, high] = [Math.min, Math.max].map((pick) => used.reduce((p, q) => pick(p, q), used.at(0) ?? 0));
  const [middle, width] = [low / 2 + high / 2, powerOfTwoBelow(high / 2 - low / 2)];
  const toT = (at: number): DoubleDouble => twoSum(at / width, -middle / width);
  const t = x.map((at) => toT(at)[0]);
  let power = 1;
  const vandermonde = FlatMatrix.from(x.length, degree + 1, (i, j) => (power = j === 0 ? 1 : power * t[i]));
  const fit = (side: Float64Array): DenseFit =>
    leastSquares(vandermonde, new FlatMatrix(x.length, 1, [side]), settings);

  const height = powerOfTwoBelow(maxAbs(y));
  const values = y.map((value) => value / height);
  const first = fit(values);
  const [unrefined] = first.x.planes;
  let terms = Array.from(unrefined, (term): DoubleDouble => [term, 0]);
  const horner = (at: number): DoubleDouble => terms.reduceRight((value, term) => plus(times(value, toT(at)), term));
  const correction = fit(values.map((value, i) => -plus(horner(x[i]), [-value, 0])[0]));
  terms = terms.map(([term], k) => twoSum(term, correction.x.get(k, 0)));

  const exponents = terms.map((_, k) => exponentOf(height) - k * exponentOf(width));
  const coefficients = taylorShift(terms, toT(0)).map(([term], k) => timesPowerOfTwo(term, exponents[k]) + 0);
  checkRepresentable(Float64Array.from(coefficients), "polyfit");
  const evaluate = (at: number): number => {
    const [value] = horner(at);
    if (!Number.isNaN(value)) return height * value;
    // Double-double arithmetic overflows sooner than float64.
    return height * unrefined.reduceRight((rest, term) => (rest * (at - middle)) / width + term);
  };
  const covarianceFactors = (): CovarianceFactors => {
    const found = correction.covarianceFactors();
    return { ...found, factor: { cells: shiftFactor(found.factor, toT(0)), exponents } };
  };
  return { coefficients, rank: first.rank, residual: correction.residual * height, evaluate, covarianceFactors };
}
