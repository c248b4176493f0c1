import { checkFinite } from "../../checks";
import { indices, transposed } from "../../kernels/cells";
import { divideInto } from "../../kernels/elementwise";
import { EPSILON, hypot, maxAbs, norm2, unitOf } from "../../kernels/scaling";
import { Complex } from "../../scalar/complex";
import { type Balanced, balance } from "./balance";
import {
  type Similarity,
  blockOffsets,
  cellOf,
  clearCell,
  complexHessenberg,
  rotateSimilarity,
  triangularize,
} from "./complex-schur";
import { normalizeVector, scaleRun, schurVectors } from "./eigenvectors";
import { type Planes, complexProduct } from "../product/product";
import { realSchur } from "./real-schur";
import { diagonalize } from "./symmetric-eigen";

/** Eigenvalues in no set order, and their unit vectors, one a row. */
export interface Eigensystem {
  readonly values: Complex[];
  readonly vectors: Planes | undefined;
}

/** Copies of the planes, divided by the power of two that brings their largest cell near 1. */
function normalized(planes: readonly Float64Array[], operation: string): { planes: Float64Array[]; unit: number } {
  for (const plane of planes) checkFinite(plane, operation);
  const unit = unitOf(Math.max(...planes.map((plane) => maxAbs(plane))));
  return { planes: planes.map((plane) => divideInto(new Float64Array(plane.length), plane, unit)), unit };
}

/** The real Schur form with its 2×2 blocks split, so that a complex pair is adjacent and exactly conjugate. */
function realTriangle(n: number, a: Float64Array, wantBasis: boolean): Similarity {
  const { t, basis } = realSchur(n, a, wantBasis);
  const form = {
    n,
    t: { re: t, im: new Float64Array(n * n) },
    basis: basis && { re: basis, im: new Float64Array(n * n) },
  };
  for (let k = 0; k < n - 1; k++) {
    const below = cellOf(form, k + 1, k);
    if (below.isZero()) continue;
    const [far, near] = blockOffsets(form, k);
    const corner = cellOf(form, k + 1, k + 1);
    const first = corner.add(far);
    rotateSimilarity(form, k, far, below, k, k + 1);
    clearCell(form, k + 1, k);
    [first, first.im === 0 ? corner.add(near) : first.conjugate()].forEach((value, i) => {
      form.t.re[(k + i) * (n + 1)] = value.re;
      form.t.im[(k + i) * (n + 1)] = value.im;
    });
  }
  return form;
}

function complexTriangle(n: number, t: Planes, wantBasis: boolean): Similarity {
  const form = complexHessenberg(n, t, wantBasis);
  triangularize(form);
  return form;
}

function solveBalanced(n: number, balanced: Balanced, wantVectors: boolean): Eigensystem {
  const { planes, unit } = normalized(balanced.planes, "eig");
  const real = planes.length === 1;
  const form = real
    ? realTriangle(n, planes[0], wantVectors)
    : complexTriangle(n, { re: planes[0], im: planes[1] }, wantVectors);
  const diagonal = indices(n).map((k) => cellOf(form, k, k));
  const values = diagonal.map((value) => value.multiply(unit));
  if (!form.basis) return { values, vectors: undefined };

  // Of a conjugate pair, only the first vector is computed.
  const wanted: number[] = [];
  for (let k = 0; k < n; k += real && diagonal[k].im !== 0 ? 2 : 1) wanted.push(k);
  const found = schurVectors(form, form.basis, wanted);
  const vectors = { re: new Float64Array(n * n), im: new Float64Array(n * n) };
  wanted.forEach((k, row) => {
    for (let i = 0; i < n; i++) {
      vectors.re[k * n + balanced.order[i]] = found.re[row * n + i] * balanced.scales[i];
      vectors.im[k * n + balanced.order[i]] = found.im[row * n + i] * balanced.scales[i];
    }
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
  const { re: leftRe, im: leftIm } = complexProduct(n, n, n, vectors, { re, im });
  const allowed = n * EPSILON * hypot(norm2(re), norm2(im));
  return values.every((value, k) => {
    for (let i = k * n; i < (k + 1) * n; i++) {
      leftRe[i] -= value.re * vectors.re[i] - value.im * vectors.im[i];
      leftIm[i] -= value.re * vectors.im[i] + value.im * vectors.re[i];
    }
    return hypot(norm2(leftRe, k * n, n), norm2(leftIm, k * n, n)) <= allowed;
  });
}

/** The eigensystem of a real matrix, given as one plane, or of a complex one, given as two. */
export function generalEigen(n: number, source: readonly Float64Array[], wantVectors: boolean): Eigensystem {
  const { planes, unit } = normalized(source, "eig");
  const balanced = balance(n, planes, true);
  let system = solveBalanced(n, balanced, wantVectors);
  // Scaling nearly always helps, but undoing it can magnify the errors in the vectors.
  const scaled = balanced.scales.some((scale) => scale !== 1);
  if (scaled && system.vectors && !hasSmallResiduals(n, planes, system.values, system.vectors)) {
    system = solveBalanced(n, balance(n, planes, false), wantVectors);
  }
  return { values: system.values.map((value) => value.multiply(unit).add(0)), vectors: system.vectors };
}

/** The eigensystem of a Hermitian matrix, through a real tridiagonal one. */
export function hermitianEigen(
  n: number,
  a: Planes,
  wantVectors: boolean,
): { values: Float64Array; vectors: Planes | undefined } {
  const {
    planes: [re, im],
    unit,
  } = normalized([a.re, a.im], "eigh");
  const form = complexHessenberg(n, { re, im }, wantVectors);
  const diagonal = Float64Array.from(indices(n), (i) => re[i * n + i] * unit);
  const beside = new Float64Array(n);
  // Turning each basis vector by the phases so far makes the off-diagonal real.
  let phase = new Complex(1);
  for (let i = 1; i < n; i++) {
    const cell = cellOf(form, i, i - 1);
    beside[i - 1] = cell.abs() * unit;
    if (cell.abs() > 1e-290) phase = phase.multiply(cell.divide(cell.abs()));
    phase = phase.divide(phase.abs());
    if (form.basis) scaleRun(form.basis, i * n, n, phase);
  }
  const identity = new Float64Array(form.basis ? n * n : 0);
  for (let i = 0; i < identity.length; i += n + 1) identity[i] = 1;
  const { values, vectors } = diagonalize({ diagonal, beside, basis: form.basis && identity });
  return {
    values,
    vectors: form.basis && vectors && complexProduct(n, n, n, { re: vectors, im: new Float64Array(n * n) }, form.basis),
  };
}
