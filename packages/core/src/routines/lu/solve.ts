import { checkFinite } from "../../checks";
import { newCells } from "../../kernels/cells";
import { maxAbs, sumAbs } from "../../kernels/scaling";
import { type Workspace, withWorkspace } from "../../kernels/workspace";
import { checkCondition, checkRepresentable, estimateInverseNorm, reciprocalCondition } from "../systems/condition";
import { type Equilibrated, factorEquilibrated, factoringCells, hasZeroPivot } from "./equilibrated";
import { TINY_ORDER, invertTiny } from "./tiny-inverse";
import { solveLower, solveUpper, solveUpperTransposedVector, solveUpperVector } from "../systems/triangular";

/** L⁻¹ is formed in strips of this width, each from its diagonal down, which skips the zeros above. */
const INVERSE_STRIP = 64;
const CLEARLY_REGULAR = 1e8;

function substitute(space: Workspace, n: number, lu: number, x: number): void {
  for (let i = 1; i < n; i++) space.heap[x + i] -= space.kernels.dot(i, lu + i * n, x);
  solveUpperVector(space, n, lu, x);
}

function substituteTransposed(space: Workspace, n: number, lu: number, x: number): void {
  solveUpperTransposedVector(space, n, lu, x);
  for (let i = n - 1; i > 0; i--) space.kernels.axpy(i, -space.heap[x + i], lu + i * n, x);
}

/** The estimate for R·A·C. Permutations leave a one-norm as it is, so they are not applied. Takes n cells. */
export function estimateCondition(space: Workspace, factors: Equilibrated): number {
  const { n, at, norm } = factors;
  if (n === 0) return 1;
  if (hasZeroPivot(space.heap, factors)) return 0;
  const inverseNorm = estimateInverseNorm(
    space.heap,
    space.take(n),
    n,
    (x) => {
      substitute(space, n, at, x);
    },
    (x) => {
      substituteTransposed(space, n, at, x);
    },
  );
  return reciprocalCondition(norm, inverseNorm);
}

/** X with A·X = B, for B n×width. Takes n·width cells. */
export function solveFactored(
  space: Workspace,
  { n, at, pivots }: Equilibrated,
  b: Float64Array,
  width: number,
): Float64Array {
  checkFinite(b, "solve");
  const { heap } = space;
  const r = at + n * n;
  const y = space.take(n * width);
  for (let i = 0; i < n; i++) {
    const row = pivots.rows[i];
    for (let j = 0; j < width; j++) heap[y + i * width + j] = b[row * width + j] * heap[r + row];
  }
  if (width === 1) substitute(space, n, at, y);
  else {
    solveLower(space, n, width, at, n, 1, true, y, width);
    solveUpper(space, n, width, at, n, y, width);
  }
  const x = newCells(n * width);
  for (let i = 0; i < n; i++) {
    const row = pivots.columns[i];
    for (let j = 0; j < width; j++) x[row * width + j] = heap[y + i * width + j] * heap[r + n + row];
  }
  return checkRepresentable(x, "solve");
}

/** A⁻¹, refused by its exact one-norm condition number. Takes n² + n cells. */
export function invertFactored(space: Workspace, factors: Equilibrated): Float64Array {
  const { heap } = space;
  const {
    n,
    at,
    pivots: { rows, columns },
  } = factors;
  if (hasZeroPivot(heap, factors)) checkCondition(0);
  const y = space.identity(n);
  for (let j = 0; j < n; j += INVERSE_STRIP) {
    solveLower(space, n - j, Math.min(INVERSE_STRIP, n - j), at + j * n + j, n, 1, true, y + j * n + j, n);
  }
  solveUpper(space, n, n, at, n, y, n);

  const r = at + n * n;
  const sums = space.zeros(n);
  const inverse = newCells(n * n);
  let overflow = 0;
  for (let i = 0; i < n; i++) {
    const target = columns[i] * n;
    const scale = heap[r + n + columns[i]];
    for (let j = 0; j < n; j++) {
      const cell = heap[y + i * n + j];
      heap[sums + j] += Math.abs(cell);
      overflow += 0 * (inverse[target + rows[j]] = cell * scale * heap[r + rows[j]]);
    }
  }
  if (n > 0) checkCondition(reciprocalCondition(factors.norm, maxAbs(heap, sums, n)));
  return overflow === 0 ? inverse : checkRepresentable(inverse, "inverse");
}

export function solveSquare(n: number, a: Float64Array, b: Float64Array, width: number): Float64Array {
  return withWorkspace(factoringCells(n) + n * width, (space) => {
    const factors = factorEquilibrated(space, n, a, "solve");
    checkCondition(estimateCondition(space, factors));
    return solveFactored(space, factors, b, width);
  });
}

export function invertSquare(n: number, a: Float64Array): Float64Array {
  const tiny = n <= TINY_ORDER ? invertTiny(n, a) : undefined;
  // The sums of all magnitudes bound the condition number. A doubtful matrix is scaled and judged as any other.
  if (tiny && sumAbs(a) * sumAbs(tiny) < CLEARLY_REGULAR) return tiny;
  return withWorkspace(factoringCells(n) + n * n, (space) =>
    invertFactored(space, factorEquilibrated(space, n, a, "inverse")),
  );
}
