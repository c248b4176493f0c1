// Reordering a real Schur form by direct swaps of adjacent diagonal blocks (Bai and Demmel, 1993), as LAPACK's dtrexc
// and dlaexc. Where dlaexc solves the small Sylvester equation by elimination, this takes a null vector from a QR
// factorization, which needs no care for a singular equation.
import { multiplyBySmall, rotateStrided } from "../../../../kernels/eigen/transforms";
import { maxAbs } from "../../../../kernels/reductions";
import { Complex } from "../../../../scalar/complex";
import { EPSILON } from "../../../../scalar/float";
import { GivensRotation } from "../../../qr/givens";
import { type ScoredBlock, sortBlocks } from "../sort-blocks";

/** A = Z·T·Zᵀ, with blocks of one or two rows on the diagonal of T, whose largest cell is near 1. `basis` is Zᵀ. */
export interface RealSchur {
  readonly n: number;
  readonly t: Float64Array;
  readonly basis: Float64Array;
}

export interface RealBlock extends ScoredBlock {
  readonly value: Complex;
}

/** Scratch for matrices of up to 5×5: a swap is too little work to allocate for. */
const SUBSPACE = /* @__PURE__ */ new Float64Array(25);
const EQUATIONS = /* @__PURE__ */ new Float64Array(25);
const Q_FACTOR = /* @__PURE__ */ new Float64Array(25);
const TRIAL = /* @__PURE__ */ new Float64Array(25);
const ROTATION = /* @__PURE__ */ new GivensRotation();

/** The square Q, in `Q_FACTOR`, of the Givens QR factorization of a tiny row-major matrix, which is overwritten. */
function givensQR(rows: number, columns: number, a: Float64Array): Float64Array {
  for (let c = 0; c < rows * rows; c++) Q_FACTOR[c] = 0;
  for (let i = 0; i < rows; i++) Q_FACTOR[i * rows + i] = 1;
  for (let j = 0; j < columns; j++) {
    for (let i = j + 1; i < rows; i++) {
      if (a[i * columns + j] === 0) continue;
      ROTATION.generate(a[j * columns + j], a[i * columns + j]);
      rotateStrided(a, columns - j, j * columns + j, i * columns + j, 1, ROTATION);
      rotateStrided(Q_FACTOR, rows, j, i, rows, ROTATION);
    }
  }
  return Q_FACTOR;
}

/** T ← Qᵀ·T·Q and Z ← Z·Q, for an orthogonal Q that acts on the diagonal block of `size` rows at k. */
export function transformBlock({ n, t, basis }: RealSchur, k: number, size: number, q: Float64Array): void {
  multiplyBySmall(t, q, size, k + size, k, n, 1);
  multiplyBySmall(t, q, size, n - k, k * n + k, 1, n);
  multiplyBySmall(basis, q, size, n, k * n, 1, n);
}

/**
 * Transforms the block of `size` rows at k so that the `width` columns of `subspace`, an invariant subspace, come
 * first. It is tried on a copy, and rejected with `false` if the cells that should vanish are more than rounding
 * errors.
 */
function moveSubspaceFirst(form: RealSchur, k: number, size: number, width: number, subspace: Float64Array): boolean {
  const { n, t } = form;
  const q = givensQR(size, width, subspace);
  for (let i = 0; i < size; i++) for (let j = 0; j < size; j++) TRIAL[i * size + j] = t[(k + i) * n + k + j];
  const tolerance = 20 * EPSILON * maxAbs(TRIAL, 0, size * size);
  multiplyBySmall(TRIAL, q, size, size, 0, size, 1);
  multiplyBySmall(TRIAL, q, size, width, 0, 1, size);
  for (let i = width; i < size; i++) if (!(maxAbs(TRIAL, i * size, width) <= tolerance)) return false;
  transformBlock(form, k, size, q);
  for (let i = k + width; i < k + size; i++) for (let j = k; j < k + width; j++) t[i * n + j] = 0;
  return true;
}

/** The rows of the block that starts at k. */
export function blockSize({ n, t }: RealSchur, k: number): number {
  return k + 1 < n && t[(k + 1) * n + k] !== 0 ? 2 : 1;
}

/**
 * For the block [[a, b], [c, d]] at k: (a − d)/2, and ((a − d)/2)² + b·c.
 * Its eigenvalues are (a + d)/2 ± √discriminant.
 */
export function blockDiscriminant({ n, t }: RealSchur, k: number): [half: number, discriminant: number] {
  const at = k * n + k;
  const half = (t[at] - t[at + n + 1]) / 2;
  return [half, half * half + t[at + 1] * t[at + n]];
}

/** The eigenvalue of the block at k; of a conjugate pair, the one with a positive imaginary part. */
export function blockEigenvalue(form: RealSchur, k: number): Complex {
  const cell = form.t[k * (form.n + 1)];
  if (blockSize(form, k) === 1) return new Complex(cell);
  const [half, discriminant] = blockDiscriminant(form, k);
  return new Complex(cell - half, Math.sqrt(Math.max(-discriminant, 0)));
}

/** Triangularizes each 2×2 block that has real eigenvalues. */
export function splitRealPairs(form: RealSchur): void {
  for (let k = 0; k < form.n; k += blockSize(form, k)) {
    const [half, discriminant] = blockSize(form, k) === 2 ? blockDiscriminant(form, k) : [0, -1];
    if (discriminant < 0) continue;
    const far = half + (half < 0 ? -1 : 1) * Math.sqrt(discriminant);
    moveSubspaceFirst(form, k, 2, 1, Float64Array.of(far, form.t[(k + 1) * form.n + k]));
  }
}

/**
 * Swaps the block A of p rows at k with the block B of q rows after it, and says whether that was stable. If C is the
 * block between them and A·X − X·B = γ·C, then −X above γ·I spans the invariant subspace of B.
 */
export function swapBlocks(form: RealSchur, k: number, p: number, q: number): boolean {
  const cell = (i: number, j: number): number => form.t[(k + i) * form.n + k + j];
  const size = p * q;
  // Each equation is a column, so the last column of Q, which is orthogonal to them all, is the solution (−X, γ).
  const equations = EQUATIONS.fill(0);
  for (let i = 0, e = 0; i < p; i++) {
    for (let j = 0; j < q; j++, e++) {
      for (let s = 0; s < p; s++) equations[(s * q + j) * size + e] += cell(i, s);
      for (let s = 0; s < q; s++) equations[(i * q + s) * size + e] -= cell(p + s, p + j);
      equations[size * size + e] = cell(i, p + j);
    }
  }
  const orthogonal = givensQR(size + 1, size, equations);
  const subspace = SUBSPACE.fill(0);
  for (let e = 0; e < size; e++) subspace[e] = orthogonal[e * (size + 1) + size];
  for (let j = 0; j < q; j++) subspace[size + j * q + j] = orthogonal[size * (size + 2)];
  return moveSubspaceFirst(form, k, p + q, q, subspace);
}

/**
 * Sorts the blocks by the descending score of their `blockEigenvalue`, and gives them in their new order, each with the
 * value that it had before. Two whose eigenvalues are too close to swap may stay out of order.
 */
export function reorderSchur(form: RealSchur, score: (value: Complex) => number): RealBlock[] {
  const blocks: RealBlock[] = [];
  for (let k = 0; k < form.n; k += blockSize(form, k)) {
    const value = blockEigenvalue(form, k);
    blocks.push({ size: blockSize(form, k), score: score(value), value });
  }
  return sortBlocks(blocks, (k, p, q) => swapBlocks(form, k, p, q));
}
