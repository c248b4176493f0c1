// Sorting the diagonal blocks of a Schur form, real or complex, by swaps of neighbours, as LAPACK's dtrsen and ztrsen do.

/** An eigenvalue, or in a real form a conjugate pair, which takes two rows. */
export interface ScoredBlock {
  readonly size: number;
  readonly score: number;
}

/**
 * A stable insertion sort by descending score, which gives the blocks in their new order. `swap` exchanges the block
 * of p rows at k with that of q rows after it. Where it declines, the two stay out of order.
 */
export function sortBlocks<Block extends ScoredBlock>(
  blocks: readonly Block[],
  swap: (k: number, p: number, q: number) => boolean,
): Block[] {
  const sorted: Block[] = [];
  let rows = 0;
  for (const block of blocks) {
    let place = sorted.length;
    for (let k = rows; place > 0 && sorted[place - 1].score < block.score; place--) {
      const { size } = sorted[place - 1];
      if (!swap((k -= size), size, block.size)) break;
    }
    sorted.splice(place, 0, block);
    rows += block.size;
  }
  return sorted;
}
