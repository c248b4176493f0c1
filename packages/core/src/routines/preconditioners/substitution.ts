// Applies incomplete factors as a preconditioner, by forward and back substitution.
import { adoptMatrix, matrixCells } from "../../kernels/iterative/kernels";
import { Complex } from "../../scalar/complex";
import type { Compressed } from "../../storage/compressed";
import { type FloatCompressed, mapParts, splitParts } from "../../storage/float-compressed";
import { diagonalOf, offDiagonal } from "../compressed/parts";
import type { ApproximateInverse } from "../iterative/method";

/** L·U, where L has a unit diagonal. Neither triangle stores its diagonal, and their rows need not be sorted. */
export interface TriangularFactors {
  readonly lower: FloatCompressed;
  readonly upper: FloatCompressed;
  /** The diagonal of U, a plane for each part. */
  readonly pivots: readonly Float64Array[];
}

/** The factors from one matrix that holds L below its diagonal, and U on and above it. */
export function unpackFactors(packed: FloatCompressed): TriangularFactors {
  return {
    lower: mapParts(packed, (part) => offDiagonal(part, true, false)),
    upper: mapParts(packed, (part) => offDiagonal(part, false, true)),
    pivots: splitParts(packed).map(diagonalOf),
  };
}

/** The planes of 1/z for each cell z. */
export function complexReciprocals([re, im]: readonly Float64Array[]): Float64Array[] {
  const cells = Array.from(re, (cell, i) => new Complex(1).divide(new Complex(cell, im[i])));
  return [Float64Array.from(cells, (cell) => cell.re), Float64Array.from(cells, (cell) => cell.im)];
}

/** The kernel `sweep` as a triangular solve in place, for complex cells. Without `factors`, the diagonal is 1. */
function complexSweep(triangle: FloatCompressed, x: Float64Array, step: 1 | -1, factors?: Float64Array[]): void {
  const [{ rows: n, starts, indices, values }, imaginary] = [triangle, triangle.imaginary as Float64Array];
  for (let i = step > 0 ? 0 : n - 1; i >= 0 && i < n; i += step) {
    let re = x[i];
    let im = x[n + i];
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      const j = indices[k];
      re -= values[k] * x[j] - imaginary[k] * x[n + j];
      im -= values[k] * x[n + j] + imaginary[k] * x[j];
    }
    x[i] = factors ? re * factors[0][i] - im * factors[1][i] : re;
    x[n + i] = factors ? re * factors[1][i] + im * factors[0][i] : im;
  }
}

/** y = (L·U)⁻¹·x, where y may be x. */
export function luSubstitution({ lower, upper, pivots }: TriangularFactors): ApproximateInverse {
  const n = lower.rows;
  if (pivots.length > 1) {
    const factors = complexReciprocals(pivots);
    const solve = (x: Float64Array, y: Float64Array): void => {
      y.set(x);
      complexSweep(lower, y, 1);
      complexSweep(upper, y, -1, factors);
    };
    return { cells: 0, load: () => solve };
  }
  const [triangles, reciprocals] = [[lower, upper] as Compressed[], pivots[0].map((cell) => 1 / cell)];
  return {
    cells: matrixCells(...triangles) + 2 * n,
    load(kernels) {
      const [l, u] = triangles.map((triangle) => adoptMatrix(kernels, triangle));
      const [ones, factors] = [kernels.vector(n).fill(1), kernels.adopt(reciprocals)];
      return (x, y) => {
        kernels.sweep(l, ones, x, y, y, 1, 0);
        kernels.sweep(u, factors, y, y, y, -1, 0);
      };
    },
  };
}

/** A real operator, for complex vectors. */
export function onEachPart(real: ApproximateInverse): ApproximateInverse {
  return {
    ...real,
    load(kernels) {
      const apply = real.load(kernels);
      return (x, y) => {
        const n = x.length / 2;
        for (const from of [0, n]) apply(x.subarray(from, from + n), y.subarray(from, from + n));
      };
    },
  };
}
