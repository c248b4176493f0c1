// Judges an iterate row by row. The norm of the residual, by which a method stops, says nothing of rows that a few far
// larger ones dwarf, as under a penalty boundary condition.
import { subtractInto } from "../../kernels/elementwise";
import { norm2 } from "../../kernels/reductions";
import { lazy } from "../../lazy";
import { EPSILON, fullExponentOf } from "../../scalar/float";
import { isInSafeRange } from "../../scalar/hypot";
import { randomSource } from "../../scalar/random";
import type { Compressed } from "../../storage/compressed";
import { rowTwoNorms } from "../compressed/norms";
import { complexBackwardError } from "../systems/refinement/backward-error";
import { Residual } from "../systems/refinement/residual";
import type { Apply, RowErrors } from "./method";

/** A row whose residual is this small beside its own terms is met as well as rounding allows. */
export const ROUNDING_LEVEL = 16 * EPSILON;
/** Cells of b that are this many bits above all the rest dwarf them. */
const MIN_GAP_BITS = 13;
/** The products with random vectors from which the size of a function's rows is estimated. */
const PROBES = 2;

export interface RowGauge {
  /** The norm of each row of A. */
  readonly rowNorms: () => Float64Array;
  /** The result is valid until the next call. */
  readonly measure: (x: Float64Array, b: Float64Array) => RowErrors;
}

/** `a` is the real form, if the vectors have two parts. Residuals are as accurate as in twice the precision. */
export function matrixGauge(a: Compressed, parts: number): RowGauge {
  const r = new Residual(a);
  return {
    rowNorms: lazy(() => rowTwoNorms(a)),
    measure: (x, b) => ({
      backwardError: parts === 1 ? r.measure(x, b) : complexBackwardError(a, r, x, b),
      residual: r.cells,
      terms: () => r.denominators,
      unconverged: () => r.unconverged(),
    }),
  };
}

/** For a function of order n. The size of a row's terms is estimated by giving them random signs and weights. */
export function functionGauge(apply: Apply, n: number): RowGauge {
  const magnitudes = (x: Float64Array): Float64Array => {
    const [random, image, sizes] = [randomSource(1), new Float64Array(n), new Float64Array(n)];
    for (let probe = 0; probe < PROBES; probe++) {
      apply(
        x.map((cell) => cell * (4 * random() - 2)),
        image,
      );
      for (let i = 0; i < n; i++) sizes[i] = Math.max(sizes[i], Math.abs(image[i]));
    }
    return sizes;
  };
  return {
    rowNorms: lazy(() => magnitudes(new Float64Array(n).fill(1))),
    measure(x, b) {
      const residual = new Float64Array(n);
      apply(x, residual);
      subtractInto(residual, b, residual);
      const terms = lazy(() => magnitudes(x).map((size, i) => size + Math.abs(b[i])));
      return { residual, terms, unconverged: () => unmet({ residual, terms }, ROUNDING_LEVEL) };
    },
  };
}

/** The residual, with zeros in the rows where it is at most `share` of their terms. */
export function unmet({ residual, terms }: Pick<RowErrors, "residual" | "terms">, share: number): Float64Array {
  const sizes = terms();
  return residual.map((cell, i) => (Math.abs(cell) <= share * sizes[i] ? 0 : cell));
}

/** ‖r‖/‖b‖ once each row is divided by its divisor. A row whose divisor is zero is left out. */
function relativeNorm(r: Float64Array, b: Float64Array, divisors: Float64Array): number {
  let [rSquares, bSquares] = [0, 0];
  for (let i = 0; i < r.length; i++) {
    if (divisors[i] === 0) continue;
    rSquares += (r[i] / divisors[i]) * (r[i] / divisors[i]);
    bSquares += (b[i] / divisors[i]) * (b[i] / divisors[i]);
  }
  if (isInSafeRange(bSquares) && rSquares < Infinity) return Math.sqrt(rSquares / bSquares);
  const [rNorm, bNorm] = [r, b].map((vector) => norm2(vector.map((cell, i) => divisors[i] && cell / divisors[i])));
  return rNorm / bNorm || 0;
}

/** The exponents at which the cells of b, in descending order of size, resume after a wide gap. */
function exponentsBelowGaps(b: Float64Array): number[] {
  const isPresent = new Uint8Array(2100);
  for (let i = 0; i < b.length; i++) if (b[i] !== 0) isPresent[fullExponentOf(b[i]) + 1075] = 1;
  const found: number[] = [];
  for (let k = isPresent.lastIndexOf(1), above = k; k >= 0; k--) {
    if (!isPresent[k]) continue;
    if (above - k >= MIN_GAP_BITS) found.push(k - 1075);
    above = k;
  }
  return found;
}

/**
 * The relative residual that large rows hide, if it is above `allowed`, and otherwise 0. It is the largest under other
 * weights for the rows: with each divided by its norm, and with those left out whose cells of b dwarf the rest.
 */
export function hiddenResidual(gauge: RowGauge, errors: RowErrors, b: Float64Array, allowed: number): number {
  const hidden = (divisors: Float64Array, metShare: number): number => {
    if (relativeNorm(errors.residual, b, divisors) <= allowed) return 0;
    const relative = relativeNorm(unmet(errors, metShare), b, divisors);
    return relative > allowed ? relative : 0;
  };
  // Small cells of b may be mere noise beside the other terms of their rows, so those rows need only be met at that scale.
  const belowGaps = exponentsBelowGaps(b).map((exponent) =>
    hidden(
      b.map((cell) => Number(cell !== 0 && fullExponentOf(cell) <= exponent)),
      allowed,
    ),
  );
  return Math.max(hidden(gauge.rowNorms(), ROUNDING_LEVEL), ...belowGaps);
}
