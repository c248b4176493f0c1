// Incomplete factorizations without fill, ILU(0) and IC(0) (Meijerink and van der Vorst, 1977), by rows in the IKJ
// order of Saad (2003), Algorithm 10.4. IC(0) is the same elimination on a symmetric or Hermitian matrix, so it gives L and
// U = D·Lᴴ, and takes no square roots. If it breaks down, it is repeated with a shifted diagonal (Manteuffel, 1980).
import { checkCancelled } from "../../cancellation";
import { findEntry } from "../../storage/compressed";
import {
  type FloatCompressed,
  magnitudesOf,
  splitParts,
  valuePlanes,
  withValues,
} from "../../storage/float-compressed";
import { diagonalOf } from "../compressed/parts";
import { type ApproximateInverse, type Failure, breakdown } from "../iterative/method";
import { divideCell, subtractProduct } from "./cells";
import { nonzeroDiagonal } from "./jacobi";
import { type TriangularFactors, luSubstitution, unpackFactors } from "./substitution";

const INITIAL_SHIFT = 1e-3;
const MAX_SHIFTS = 40;
/** A pivot below this fraction of its diagonal cell in A has lost its sign to rounding, or nearly so. */
const MIN_RELATIVE_PIVOT = 1e-10;
/** A binary search in a row takes about as long as a walk over this many of its cells. */
const SEARCH_COST = 16;

/**
 * ILU(0) of A with its diagonal, all of which must be stored, multiplied by 1 + `shift`. Gives the factors, or else the
 * row of a pivot that is zero or, if the factors must be `definite`, of the wrong sign.
 */
function ilu0(a: FloatCompressed, shift: number, definite: boolean): TriangularFactors | number {
  const { rows, starts, indices } = a;
  const planes = valuePlanes(a).map((plane) => plane.slice());
  const cells = { re: planes[0], im: planes.at(1) };
  // position[j] is where row i stores column j. A value below starts[i] is left over from an earlier row.
  const [diagonalAt, position] = [new Int32Array(rows), new Int32Array(rows).fill(-1)];
  for (let i = 0; i < rows; i++) {
    checkCancelled();
    const [diagonal, end] = [(diagonalAt[i] = findEntry(a, i, i)), starts[i + 1]];
    for (const plane of planes) plane[diagonal] *= 1 + shift;
    for (let k = starts[i]; k < end; k++) position[indices[k]] = k;
    for (let k = starts[i]; k < diagonal; k++) {
      const pivotRow = indices[k];
      divideCell(cells, k, cells, diagonalAt[pivotRow]);
      // The shorter of the two rows is walked. Otherwise a dense pivot row would be walked for every other row.
      if (SEARCH_COST * (end - k) < starts[pivotRow + 1] - diagonalAt[pivotRow]) {
        for (let q = k + 1; q < end; q++) {
          const p = findEntry(a, pivotRow, indices[q]);
          if (p >= 0) subtractProduct(cells, q, k, cells, p);
        }
      } else {
        for (let p = diagonalAt[pivotRow] + 1; p < starts[pivotRow + 1]; p++)
          if (position[indices[p]] >= starts[i]) subtractProduct(cells, position[indices[p]], k, cells, p);
      }
    }
    if (definite && cells.im) cells.im[diagonal] = 0;
    const isPivot = definite
      ? cells.re[diagonal] / a.values[diagonal] > MIN_RELATIVE_PIVOT
      : planes.some((plane) => plane[diagonal] !== 0);
    if (!isPivot) return i;
  }
  return unpackFactors(withValues(a, planes));
}

/**
 * IC(0) of A + shift·diag(A), or the row of a failed pivot. That is a shift by a multiple of I once A is scaled to a
 * unit diagonal. The first attempt has no shift, and after that the shift doubles until no pivot fails.
 */
export function shiftedIc0(a: FloatCompressed): (TriangularFactors & { shift: number }) | number {
  for (let shift = 0, attempts = 0; ; shift = Math.max(2 * shift, INITIAL_SHIFT)) {
    const factors = ilu0(a, shift, true);
    if (typeof factors !== "number") return { ...factors, shift };
    if (++attempts > MAX_SHIFTS) return factors;
  }
}

/**
 * ILU(0). A method for `symmetric` matrices needs definite factors, so it gets shifted IC(0) if the diagonal has one
 * sign.
 */
export function ilu0Preconditioner(a: FloatCompressed, symmetric: boolean): ApproximateInverse | Failure {
  const magnitudes = nonzeroDiagonal(magnitudesOf(a));
  if ("reason" in magnitudes) return magnitudes;
  const diagonal = diagonalOf(splitParts(a)[0]);
  const definite = symmetric && diagonal.every((cell) => cell > 0 === diagonal[0] > 0);
  const factors = definite ? shiftedIc0(a) : ilu0(a, 0, false);
  if (typeof factors === "number")
    return breakdown(`the "ilu" preconditioner has a zero pivot in row ${factors}: try incompleteLU`);
  return luSubstitution(factors);
}
