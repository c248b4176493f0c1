// The driver of the Schur decomposition A = Q·T·Qᴴ, as LAPACK's dgees and zgees. It permutes A to isolate eigenvalues,
// scales it, finds the Schur form, standardizes its real 2×2 blocks, moves the selected eigenvalues first, and undoes
// the first two steps.
import { ConvergenceError } from "../../../errors";
import { Complex } from "../../../scalar/complex";
import { EPSILON, exponentOf, timesPowerOfTwo } from "../../../scalar/float";
import { pickRows, transposed } from "../../../storage/cells";
import { inversePermutation } from "../../../storage/permutation";
import type { Planes } from "../../product/product";
import { prescaled } from "../../qr/prescale";
import { balance } from "../../scaling/balancing";
import { reorderComplexSchur } from "./complex/reorder-schur";
import { complexSchur } from "./complex/schur";
import { type RealBlock, type RealSchur, blockSize, reorderSchur } from "./real/reorder-schur";
import { realSchur } from "./real/schur";
import { standardizeBlocks } from "./real/standard-form";
import type { ScoredBlock } from "./sort-blocks";

type Selector = (value: Complex) => boolean;

/** The planes of T and of Qᵀ. A block's score is 1 if it is selected. */
interface SortedForm {
  readonly t: Float64Array[];
  readonly basis: Float64Array[];
  readonly blocks: readonly ScoredBlock[];
}

/**
 * Puts back each real part that the swaps have changed by no more than rounding, so that an eigenvalue on a boundary,
 * such as an exact 0, stays on the side where it was judged.
 */
function restoreRealParts(form: RealSchur, blocks: readonly RealBlock[]): void {
  const { n, t } = form;
  let k = 0;
  for (const { size, value } of blocks) {
    const [first, last] = [k * (n + 1), (k + size - 1) * (n + 1)];
    if (blockSize(form, k) === size && Math.abs(t[first] - value.re) <= 4 * Math.sqrt(n) * EPSILON)
      t[first] = t[last] = value.re;
    k += size;
  }
}

function sortedRealForm(n: number, a: Float64Array, isSelected: Selector): SortedForm {
  const { t, basis } = realSchur(n, a, true);
  const form = { n, t, basis: basis as Float64Array };
  standardizeBlocks(form);
  const blocks = reorderSchur(form, (value) =>
    Number(isSelected(value) || (value.im !== 0 && isSelected(value.conjugate()))),
  );
  standardizeBlocks(form);
  restoreRealParts(form, blocks);
  return { t: [t], basis: [form.basis], blocks };
}

function sortedComplexForm(n: number, planes: readonly Float64Array[], isSelected: Selector): SortedForm {
  const form = complexSchur(n, planes, true);
  const blocks = reorderComplexSchur(form, (value) => Number(isSelected(value)));
  const [t, basis] = [form.t, form.basis as Planes].map(({ re, im }) => [re, im]);
  return { t, basis, blocks };
}

/**
 * The planes of Q and T, which are real for a real matrix, and the number of selected eigenvalues, which come first.
 * No zero is negative, and T may have overflowed.
 */
export function schurFactors(
  n: number,
  source: readonly Float64Array[],
  first: Selector = () => false,
): { q: Float64Array[]; t: Float64Array[]; count: number } {
  const permuted = balance(n, source, false);
  const { planes, scale } = prescaled(permuted.planes, "schur");
  const unscale = (cell: number): number => timesPowerOfTwo(cell, exponentOf(scale) - permuted.shift) + 0;
  const isSelected: Selector = ({ re, im }) => first(new Complex(unscale(re), unscale(im)));
  const { t, basis, blocks } =
    planes.length > 1 ? sortedComplexForm(n, planes, isSelected) : sortedRealForm(n, planes[0], isSelected);
  if (blocks.some(({ score }, k) => k > 0 && score > blocks[k - 1].score))
    throw new ConvergenceError(
      "schur cannot separate a selected eigenvalue from one that is too close to it: select both or neither",
    );
  const rows = Array.from(inversePermutation(Int32Array.from(permuted.order)));
  return {
    q: basis.map((plane) => pickRows(transposed(n, n, plane), n, rows).map((cell) => cell + 0)),
    t: t.map((plane) => plane.map(unscale)),
    count: blocks.reduce((count, { size, score }) => count + size * score, 0),
  };
}
