// Measures how far a sparse matrix is from symmetric, or if it is complex from Hermitian, and takes that part of it.
import { checkTolerance } from "../../checks";
import { Complex } from "../../scalar/complex";
import { hypot } from "../../scalar/hypot";
import { TripletList, entryAt, forEachEntry } from "../../storage/compressed";
import { type FloatCompressed, magnitudesOf, mapParts, splitParts } from "../../storage/float-compressed";
import { type Asymmetry, SYMMETRY_TOLERANCE, asymmetryError } from "../systems/symmetry";

/**
 * The largest relative asymmetry, |aᵢⱼ − conj(aⱼᵢ)| / max(|aᵢⱼ|, |aⱼᵢ|, √|aᵢᵢ·aⱼⱼ|), and where it is. The search ends
 * early once it has found one above `enough`.
 */
export function worstAsymmetry(a: FloatCompressed, enough = Infinity): Asymmetry {
  const [{ rows, starts, indices, values, imaginary }, magnitudes] = [a, magnitudesOf(a)];
  const worst = { row: 0, column: 0, share: 0 };
  /** Rows are visited in order, so the transposed cells aⱼᵢ of each row j are looked up from left to right. */
  const cursors = starts.slice();
  for (let i = 0, k = 0; i < rows && worst.share <= enough; i++) {
    for (; k < starts[i + 1]; k++) {
      const j = indices[k];
      while (cursors[j] < starts[j + 1] && indices[cursors[j]] < i) cursors[j]++;
      const isStored = cursors[j] < starts[j + 1] && indices[cursors[j]] === i;
      if (isStored && values[cursors[j]] === values[k] && (!imaginary || imaginary[cursors[j]] === -imaginary[k]))
        continue;
      const [mirror, mirrorIm] = isStored ? [values[cursors[j]], imaginary?.[cursors[j]] ?? 0] : [0, 0];
      const im = imaginary?.[k] ?? 0;
      if (!isStored && values[k] === 0 && im === 0) continue;
      const diagonals = Math.sqrt(Math.abs(entryAt(magnitudes, i, i))) * Math.sqrt(Math.abs(entryAt(magnitudes, j, j)));
      const scale = Math.max(diagonals, hypot(mirror, mirrorIm), hypot(values[k], im));
      const share = hypot(values[k] / scale - mirror / scale, im / scale + mirrorIm / scale) || Number.MIN_VALUE;
      if (share > worst.share) Object.assign(worst, { row: i, column: j, share });
    }
  }
  return worst;
}

/** (A + Aᴴ) / 2. */
export function symmetricPart<A extends FloatCompressed>(a: A): A {
  return mapParts(a, (part, index) => {
    const [list, sign] = [new TripletList(a.rows, a.rows), index === 0 ? 1 : -1];
    forEachEntry(part, (i, j, value) => {
      if (i === j) list.push(i, i, index === 0 ? value : 0);
      else {
        list.push(i, j, value / 2);
        list.push(j, i, (sign * value) / 2);
      }
    });
    return list.compress();
  }) as A;
}

function cellText(a: FloatCompressed, i: number, j: number): string {
  const [re, im] = splitParts(a).map((part) => entryAt(part, i, j));
  return String(a.imaginary ? new Complex(re, im) : re);
}

/** The symmetric or Hermitian part of a matrix that is so to within the tolerance. */
export function checkedSymmetricPart<A extends FloatCompressed>(
  a: A,
  operation: string,
  tolerance = SYMMETRY_TOLERANCE,
): A {
  const worst = worstAsymmetry(a);
  const { row, column, share } = worst;
  if (share > checkTolerance(tolerance))
    throw asymmetryError(operation, worst, cellText(a, row, column), cellText(a, column, row));
  return share === 0 ? a : symmetricPart(a);
}
