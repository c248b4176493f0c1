// The driver of the Schur decomposition A = Q·T·Qᴴ, as LAPACK's dgees and zgees. It permutes A to isolate eigenvalues,
// balances it if it is badly scaled, finds the Schur form, standardizes its real 2×2 blocks, moves the selected
// eigenvalues first, and undoes the first two steps.
import { ConvergenceError } from "../../../errors";
import { largestPart } from "../../../kernels/reductions";
import { Complex } from "../../../scalar/complex";
import { EPSILON, exponentOf, timesPowerOfTwo } from "../../../scalar/float";
import { pickRows, transposed } from "../../../storage/cells";
import { inversePermutation } from "../../../storage/permutation";
import { FlatMatrix } from "../../arithmetic/flat-matrix";
import type { Planes } from "../../product/product";
import { prescaled } from "../../qr/prescale";
import { type Balanced, balance } from "../../scaling/balancing";
import { reorderComplexSchur } from "./complex/reorder-schur";
import { complexSchur } from "./complex/schur";
import { type RealBlock, type RealSchur, blockSize, reorderSchur } from "./real/reorder-schur";
import { realSchur } from "./real/schur";
import { standardizeBlocks } from "./real/standard-form";
import type { ScoredBlock } from "./sort-blocks";
import { type SchurPlanes, unbalanceSchur } from "./unbalance-schur";

/** A matrix is balanced only if that shrinks its largest cell by this factor, since undoing it costs four products and a QR. */
const MIN_BALANCING_GAIN = 16;

type Selector = (value: Complex) => boolean;

/** A block's score is 1 if it is selected. */
interface SortedForm extends SchurPlanes {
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

/** The Schur form of a balanced matrix over 2^exponent. */
function sortedForm(balanced: Balanced, first: Selector): SortedForm & { exponent: number } {
  const [n, { planes, scale }] = [balanced.order.length, prescaled(balanced.planes, "schur")];
  const exponent = exponentOf(scale) - balanced.shift;
  const isSelected: Selector = ({ re, im }) =>
    first(new Complex(timesPowerOfTwo(re, exponent) + 0, timesPowerOfTwo(im, exponent) + 0));
  return {
    ...(planes.length > 1 ? sortedComplexForm(n, planes, isSelected) : sortedRealForm(n, planes[0], isSelected)),
    exponent,
  };
}

/** The same by way of a diagonal scaling, unless that gains little or is not stable. */
function formByScaling(
  permuted: Balanced,
  scaled: Balanced,
  first: Selector,
): ReturnType<typeof sortedForm> | undefined {
  if (!(MIN_BALANCING_GAIN * largestPart(scaled.planes) < largestPart(permuted.planes))) return undefined;
  const [n, { planes, scale }] = [permuted.order.length, prescaled(permuted.planes, "schur")];
  const [found, exponent] = [sortedForm(scaled, first), exponentOf(scale) - permuted.shift];
  const form = unbalanceSchur(new FlatMatrix(n, n, planes), scaled.exponents, found, found.exponent - exponent);
  return form && { ...form, blocks: found.blocks, exponent };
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
  const { t, basis, blocks, exponent } =
    formByScaling(permuted, balance(n, source, true), first) ?? sortedForm(permuted, first);
  if (blocks.some(({ score }, k) => k > 0 && score > blocks[k - 1].score))
    throw new ConvergenceError(
      "schur cannot separate a selected eigenvalue from one that is too close to it: select both or neither",
    );
  const rows = Array.from(inversePermutation(Int32Array.from(permuted.order)));
  return {
    q: basis.map((plane) => pickRows(transposed(n, n, plane), n, rows).map((cell) => cell + 0)),
    t: t.map((plane) => plane.map((cell) => timesPowerOfTwo(cell, exponent) + 0)),
    count: blocks.reduce((count, { size, score }) => count + size * score, 0),
  };
}
