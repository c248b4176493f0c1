// Reordering a complex Schur form by rotations, as LAPACK's ztrexc. The eigenvalues keep their bits.
import type { Complex } from "../../../../scalar/complex";
import { indices } from "../../../../storage/cells";
import { type ScoredBlock, sortBlocks } from "../sort-blocks";
import { type UnitarySimilarity, cellOf, clearCell, rotateSimilarity, setCell } from "./similarity";

/** Exchanges the eigenvalues at k and k + 1 of a triangle. */
export function swapEigenvalues(form: UnitarySimilarity, k: number): void {
  const [first, second] = [cellOf(form, k, k), cellOf(form, k + 1, k + 1)];
  rotateSimilarity(form, k, cellOf(form, k, k + 1), second.subtract(first), k, k + 1);
  clearCell(form, k + 1, k);
  setCell(form, k, k, second);
  setCell(form, k + 1, k + 1, first);
}

/** Sorts the eigenvalues by descending score, and gives their scores in that order. */
export function reorderComplexSchur(form: UnitarySimilarity, score: (value: Complex) => number): ScoredBlock[] {
  const blocks = indices(form.n).map((k) => ({ size: 1, score: score(cellOf(form, k, k)) }));
  return sortBlocks(blocks, (k) => {
    swapEigenvalues(form, k);
    return true;
  });
}
