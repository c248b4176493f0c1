// The setup phase of algebraic multigrid by smoothed aggregation (Vaněk, Mandel and Brezina, 1996), in the steps of
// PyAMG's smoothed_aggregation_solver: strength of connection, aggregation, the tentative prolongator, its smoothing,
// and the Galerkin product. The restriction is Pᵀ even if A is unsymmetric. cycle.ts has the solve phase.
// On a graph whose neighbourhoods grow quickly, such as a social network, smoothing would make the next level nearly
// dense. Such a level keeps the tentative prolongator, as in plain aggregation.
import { checkCancelled } from "../../cancellation";
import { PLAIN_ITERATIVE } from "../../kernels/iterative/plain";
import { transposed } from "../../storage/cells";
import { type Compressed, compressDense, forEachEntry, transposeCompressed } from "../../storage/compressed";
import { diagonalOf, offDiagonal } from "../compressed/parts";
import { product } from "../product/product";
import { singularValueDecomposition } from "../svd/svd";
import { standardAggregation } from "./aggregation";
import { type Budget, galerkinProduct } from "./galerkin";
import { smoothProlongator } from "./prolongation";
import { strengthOfConnection } from "./strength";
import { fitCandidates } from "./tentative";

/** A matrix of up to this order is not coarsened further. */
const MAX_COARSE_SIZE = 150;
const MAX_LEVELS = 30;
/** On a mesh, a level has fewer entries than this many times those of the one before, and costs fewer multiplications. */
const MAX_ENTRY_GROWTH = 2;
const MAX_WORK_PER_ENTRY = 32;
/**
 * A value this small, relative to the terms that were summed to give it, belongs to the null space of a singular
 * matrix.
 */
const NULL_SPACE_TOLERANCE = 1e-11;

/**
 * The matrix of one level, split into its diagonal and the rest, with the transfers from and to the next coarser level.
 */
interface Level {
  readonly diagonal: Float64Array;
  /** Zero where the diagonal is zero. */
  readonly inverseDiagonal: Float64Array;
  readonly offDiagonal: Compressed;
  /** P. */
  readonly prolongator: Compressed;
  /** R = Pᵀ. */
  readonly restriction: Compressed;
}

export interface Hierarchy {
  readonly levels: readonly Level[];
  /** The pseudoinverse of the coarsest matrix. */
  readonly coarseInverse: Compressed;
  /** The rows and entries of each matrix, the coarsest included. */
  readonly sizes: { rows: number; nonzeros: number }[];
}

/** By a dense SVD. A is scaled to a unit diagonal first, so that only singular values of the null space are cut off. */
function pseudoinverse(a: Compressed, diagonal: Float64Array): Compressed {
  const n = a.rows;
  const scales = diagonal.map((cell) => (cell === 0 ? 0 : 1 / Math.sqrt(Math.abs(cell))));
  const cells = new Float64Array(n * n);
  forEachEntry(a, (i, j, value) => (cells[i * n + j] = value * scales[i] * scales[j]));
  const { values, left, right } = singularValueDecomposition(n, n, [cells], "thin");
  // Σ⁺·Uᵀ, since the singular vectors are in rows.
  const divided = left.map((cell, k) =>
    values[Math.floor(k / n)] > NULL_SPACE_TOLERANCE * values[0] ? cell / values[Math.floor(k / n)] : 0,
  );
  const inverse = product(n, n, n, transposed(n, n, right), divided);
  return compressDense(
    n,
    n,
    inverse.map((cell, k) => cell * scales[Math.floor(k / n)] * scales[k % n]),
  );
}

/**
 * The diagonal of R·A·P, given that matrix, R and the diagonal of A. A cell that has cancelled to roundoff becomes
 * zero.
 */
function coarseDiagonal(
  coarse: Compressed,
  { starts, indices, values }: Compressed,
  fineDiagonal: Float64Array,
): Float64Array {
  const diagonal = diagonalOf(coarse);
  for (let i = 0; i < diagonal.length; i++) {
    let magnitude = 0;
    for (let k = starts[i]; k < starts[i + 1]; k++)
      magnitude += values[k] * values[k] * Math.abs(fineDiagonal[indices[k]]);
    if (!(Math.abs(diagonal[i]) > NULL_SPACE_TOLERANCE * magnitude)) diagonal[i] = 0;
  }
  return diagonal;
}

/** One symmetric Gauss–Seidel sweep on A·v = 0 for each candidate v, which adapts it to the boundary conditions. */
function improveCandidates(
  offDiagonalPart: Compressed,
  inverseDiagonal: Float64Array,
  candidates: Float64Array[],
): void {
  const zero = new Float64Array(offDiagonalPart.rows);
  for (const v of candidates)
    for (const step of [1, -1] as const) PLAIN_ITERATIVE.sweep(offDiagonalPart, inverseDiagonal, zero, v, v, step, 0);
}

interface Coarsening extends Pick<Level, "prolongator" | "restriction"> {
  readonly coarse: Compressed;
}

function coarsen(a: Compressed, prolongator: Compressed, budget?: Budget): Coarsening | undefined {
  const restriction = transposeCompressed(prolongator);
  const coarse = galerkinProduct(restriction, a, prolongator, budget);
  return coarse && { prolongator, restriction, coarse };
}

/** The candidates span the near null space, the vectors that A takes nearly to zero. They are overwritten. */
export function smoothedAggregation(a: Compressed, candidates: Float64Array[]): Hierarchy {
  const levels: Level[] = [];
  const sizes = [{ rows: a.rows, nonzeros: a.values.length }];
  let diagonal = diagonalOf(a);
  while (a.rows > MAX_COARSE_SIZE) {
    const offDiagonalPart = offDiagonal(a, true, true);
    const inverseDiagonal = new Float64Array(a.rows);
    for (let i = 0; i < a.rows; i++) if (diagonal[i] !== 0) inverseDiagonal[i] = 1 / diagonal[i];
    if (levels.length === 0) improveCandidates(offDiagonalPart, inverseDiagonal, candidates);
    checkCancelled();
    const strengths = strengthOfConnection(a, diagonal, candidates.length > 1 ? undefined : candidates[0]);
    // Coarsening has stalled. With no strong connections the next level is empty, and this one is left to the smoother.
    if (levels.length === MAX_LEVELS) strengths.fill(0);
    const { tentative, coarseCandidates } = fitCandidates(standardAggregation(a, strengths), candidates);
    const smoothed = smoothProlongator(a, diagonal, strengths, candidates[0], tentative);
    const entries = a.values.length + MAX_COARSE_SIZE * MAX_COARSE_SIZE;
    const work = MAX_WORK_PER_ENTRY * candidates.length * candidates.length * entries;
    const budget = { entries: MAX_ENTRY_GROWTH * candidates.length * entries, work };
    const { prolongator, restriction, coarse } = (coarsen(a, smoothed, budget) ?? coarsen(a, tentative)) as Coarsening;
    levels.push({ diagonal, inverseDiagonal, offDiagonal: offDiagonalPart, prolongator, restriction });
    a = coarse;
    [diagonal, candidates] = [coarseDiagonal(a, restriction, diagonal), coarseCandidates];
    sizes.push({ rows: a.rows, nonzeros: a.values.length });
  }
  return { levels, coarseInverse: pseudoinverse(a, diagonal), sizes };
}
