import { checkFinite } from "../../checks";
import { newCells } from "../../kernels/cells";
import { maxAbs, sumAbs } from "../../kernels/scaling";
import { type Workspace, withWorkspace } from "../../kernels/workspace";
import { checkRepresentable, estimateInverseNorm, reciprocalCondition } from "../systems/condition";
import { type Equilibrated, factorEquilibrated, factoringCells, hasZeroPivot } from "./equilibrated";
import { CarefulSolver } from "./careful";
import { substitute, substituteTransposed } from "./lu";
import { TINY_ORDER, invertTiny } from "./tiny-inverse";
import { solveLower, solveUpper } from "../systems/triangular";

/** L⁻¹ is formed in strips of this width, each from its diagonal down, which skips the zeros above. */
const INVERSE_STRIP = 64;
const CLEARLY_REGULAR = 1e8;
/** Below this reciprocal condition number, an inverse is checked row by row, as a solution is. */
const DOUBTFUL = 1e-4;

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
function solveFactored(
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

/** A⁻¹, which may overflow, and the exact reciprocal one-norm condition number of R·A·C. Takes n² + n cells. */
function invertFactored(
  space: Workspace,
  factors: Equilibrated,
): { inverse: Float64Array; rcond: number; finite: boolean } {
  const { heap } = space;
  const {
    n,
    at,
    pivots: { rows, columns },
  } = factors;
  if (n === 0 || hasZeroPivot(heap, factors)) return { inverse: newCells(0), rcond: Number(n === 0), finite: true };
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
  return { inverse, rcond: reciprocalCondition(factors.norm, maxAbs(heap, sums, n)), finite: overflow === 0 };
}

/** X with A·X = B, from factors whose estimate is `rcond`. Takes n·width cells. */
export function solveChecked(
  space: Workspace,
  factors: Equilibrated,
  rcond: number,
  careful: CarefulSolver,
  b: Float64Array,
  width: number,
): Float64Array {
  return careful.solve(rcond, factors.uneven, () => solveFactored(space, factors, b, width), b, width);
}

/** A⁻¹ from its factors. Takes n² + n cells. */
export function invertChecked(space: Workspace, factors: Equilibrated, careful: CarefulSolver): Float64Array {
  const { n, uneven } = factors;
  const { inverse, rcond, finite } = invertFactored(space, factors);
  const quick = (): Float64Array => (finite ? inverse : checkRepresentable(inverse, "inverse"));
  if (rcond >= DOUBTFUL && !uneven) return quick();
  const identity = new Float64Array(n * n);
  for (let i = 0; i < n; i++) identity[i * n + i] = 1;
  return careful.solve(rcond, uneven, quick, identity, n);
}

export function solveSquare(n: number, a: Float64Array, b: Float64Array, width: number): Float64Array {
  return withWorkspace(
    factoringCells(n) + n * width,
    (space) => {
      const factors = factorEquilibrated(space, n, a, "solve");
      return solveChecked(space, factors, estimateCondition(space, factors), new CarefulSolver(n, a), b, width);
    },
    n * n * (n / 3 + width),
  );
}

export function invertSquare(n: number, a: Float64Array): Float64Array {
  const tiny = n <= TINY_ORDER ? invertTiny(n, a) : undefined;
  // The sums of all magnitudes bound the condition number. A doubtful matrix is scaled and judged as any other.
  if (tiny && sumAbs(a) * sumAbs(tiny) < CLEARLY_REGULAR) return tiny;
  return withWorkspace(
    factoringCells(n) + n * n,
    (space) => invertChecked(space, factorEquilibrated(space, n, a, "inverse"), new CarefulSolver(n, a)),
    n * n * n,
  );
}
