// The driver of the nonsymmetric eigenproblem, as LAPACK's dgeev and zgeev. It balances A (dgebal), finds its complex
// Schur form and the eigenvectors of that, undoes the balancing (dgebak) and normalizes. Unlike dgeev, it then checks
// the residuals, and solves again with permutations alone if the scaling of the balance has spoiled them.
import { norm2 } from "../../../kernels/reductions";
import { Complex } from "../../../scalar/complex";
import { EPSILON, exponentOf, timesPowerOfTwo } from "../../../scalar/float";
import { hypot } from "../../../scalar/hypot";
import { indices, transposed } from "../../../storage/cells";
import { type Planes, complexProduct } from "../../product/product";
import { prescaled } from "../../qr/prescale";
import { type Balanced, balance, scaleOffDiagonalBlocks } from "../../scaling/balancing";
import { normalizeVector } from "../normalization";
import { complexSchur } from "./complex/schur";
import { cellOf } from "./complex/similarity";
import { eigenvectorsFromSchur } from "./eigenvectors";

/** Eigenvalues in no set order, and their unit vectors, one a row. */
export interface Eigensystem {
  readonly values: Complex[];
  readonly vectors: Planes | undefined;
}

/** Writes a vector of the balanced matrix as one of the original, with its largest cell near 1. */
function unbalance({ order, exponents }: Balanced, found: Planes, from: number, vectors: Planes, to: number): void {
  let maxExponent = -Infinity;
  for (let i = 0; i < order.length; i++) {
    const size = Math.max(Math.abs(found.re[from + i]), Math.abs(found.im[from + i]));
    if (size > 0) maxExponent = Math.max(maxExponent, exponentOf(size) + exponents[i]);
  }
  for (let i = 0; i < order.length && maxExponent > -Infinity; i++) {
    vectors.re[to + order[i]] = timesPowerOfTwo(found.re[from + i], exponents[i] - maxExponent);
    vectors.im[to + order[i]] = timesPowerOfTwo(found.im[from + i], exponents[i] - maxExponent);
  }
}

function solveBalanced(
  n: number,
  source: readonly Float64Array[],
  balanced: Balanced,
  wantVectors: boolean,
): Eigensystem {
  const { planes, scale } = prescaled(balanced.planes, "eig");
  const real = planes.length === 1;
  const form = complexSchur(n, planes, wantVectors);
  const diagonal = indices(n).map((k) => cellOf(form, k, k));
  const unscale = (part: number): number => timesPowerOfTwo(part, exponentOf(scale) - balanced.shift) + 0;
  const values = diagonal.map(({ re, im }, k) => {
    if (k >= balanced.low && k < balanced.high) return new Complex(unscale(re), unscale(im));
    // An eigenvalue that the permutations isolated is a cell of A, exactly.
    const at = balanced.order[k] * (n + 1);
    return new Complex(source[0][at] + 0, real ? 0 : source[1][at] + 0);
  });
  if (!form.basis) return { values, vectors: undefined };

  // Of a conjugate pair, only the first vector is computed.
  const wanted: number[] = [];
  for (let k = 0; k < n; k += real && diagonal[k].im !== 0 ? 2 : 1) wanted.push(k);
  const found = eigenvectorsFromSchur(form, form.basis, wanted);
  const vectors = { re: new Float64Array(n * n), im: new Float64Array(n * n) };
  wanted.forEach((k, row) => {
    unbalance(balanced, found, row * n, vectors, k * n);
    normalizeVector(vectors, k * n, n, real && diagonal[k].im === 0);
    if (!real || diagonal[k].im === 0) return;
    for (let i = k * n; i < (k + 1) * n; i++) {
      vectors.re[i + n] = vectors.re[i];
      vectors.im[i + n] = 0 - vectors.im[i];
    }
  });
  return { values, vectors };
}

/** Whether every ‖A·v − λ·v‖ is of the size of rounding errors in A. */
function hasSmallResiduals(
  n: number,
  planes: readonly Float64Array[],
  values: readonly Complex[],
  vectors: Planes,
): boolean {
  const [re, im = new Float64Array(n * n)] = planes.map((plane) => transposed(n, n, plane));
  const { re: residualRe, im: residualIm } = complexProduct(n, n, n, vectors, { re, im });
  const tolerance = n * EPSILON * hypot(norm2(re), norm2(im));
  return values.every((value, k) => {
    for (let i = k * n; i < (k + 1) * n; i++) {
      residualRe[i] -= value.re * vectors.re[i] - value.im * vectors.im[i];
      residualIm[i] -= value.re * vectors.im[i] + value.im * vectors.re[i];
    }
    return hypot(norm2(residualRe, k * n, n), norm2(residualIm, k * n, n)) <= tolerance;
  });
}

/** The eigensystem of a real matrix, given as one plane, or of a complex one, given as two. */
export function nonsymmetricEigen(n: number, source: readonly Float64Array[], wantVectors: boolean): Eigensystem {
  const { planes, scale } = prescaled(source, "eig");
  const balanced = scaleOffDiagonalBlocks(balance(n, source, true));
  const system = solveBalanced(n, source, balanced, wantVectors);
  // Scaling nearly always helps, but undoing it can magnify the errors in the vectors.
  if (!system.vectors || balanced.exponents.every((exponent) => exponent === 0)) return system;
  const values = system.values.map((value) => value.divide(scale));
  return hasSmallResiduals(n, planes, values, system.vectors)
    ? system
    : solveBalanced(n, source, balance(n, source, false), true);
}
