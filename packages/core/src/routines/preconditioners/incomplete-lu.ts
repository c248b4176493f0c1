// `incompleteLU` from end to end. A matching puts large cells on the diagonal and scales the matrix (Benzi, Haws and
// Tůma, 2000), a minimum degree ordering reduces the fill, and ilut.ts factors. The factors are then tried on a vector,
// since dropping can make the triangular solves unstable (Chow and Saad, 1997). If it has, or if dropping saves too
// little to make up for the loss of the dense kernels, the complete factors are taken where they fit. Unstable factors
// of a larger matrix are computed again with a shifted diagonal.
import { ConvergenceError, LimitError, SingularMatrixError } from "../../errors";
import { multiplyVector } from "../../kernels/iterative/matrix-vector";
import { PLAIN_ITERATIVE } from "../../kernels/iterative/plain";
import { norm2 } from "../../kernels/reductions";
import { LIMITS } from "../../limits";
import { timesPowerOfTwo } from "../../scalar/float";
import { randomSource } from "../../scalar/random";
import { type Compressed, TripletList, forEachEntry } from "../../storage/compressed";
import { type FloatCompressed, magnitudesOf, mapParts, valuePlanes, withValues } from "../../storage/float-compressed";
import { rowIndicesOf } from "../../storage/lists";
import { gather, inversePermutation } from "../../storage/permutation";
import { realFormOf } from "../compressed/complex";
import type { ApproximateInverse } from "../iterative/method";
import { type Scaling, scaled } from "../scaling/scaling";
import { SparseSolver } from "../sparse/factorization";
import { graphOfEdges } from "../sparse/ordering/graph";
import { largeDiagonalMatching } from "../sparse/ordering/matching";
import { minimumDegreeOrder } from "../sparse/ordering/orders";
import { type SymbolicCholesky, symbolicCholesky } from "../sparse/symbolic/analysis";
import { smallestPivot } from "../systems/factors";
import { substitute } from "../systems/substitution";
import { type IlutSettings, type PivotedFactors, ilut } from "./ilut";
import { luSubstitution } from "./substitution";

/** The entries that incomplete factors may have for each of A, unless the caller says otherwise. */
const DEFAULT_FILL_FACTOR = 20;
/**
 * Without dense kernels, this share of the complete factorization's multiplications takes a good part of its time. If by
 * then U has kept more than `MAX_KEPT_SHARE` of the complete entries, dropping does not pay.
 */
const TRIAL_WORK_SHARE = 0.03125;
const MAX_KEPT_SHARE = 0.8;
/** So few multiplications take only some milliseconds, and are always allowed. */
const MIN_TRIAL_WORK = 1_048_576;
/** Sound factors leave only a part of a random error. */
const MAX_SOUND_AMPLIFICATION = 1;
/** Up to this, GMRES still does better with the factors than with those of a shifted matrix. */
const MAX_USABLE_AMPLIFICATION = 100;
/** The shares by which the diagonal is raised, in turn, until the factors are stable. */
const SHIFTS = [0.01, 0.1, 1, 10];

export interface IncompleteFactors extends ApproximateInverse {
  readonly entries: number;
}

/** The rows and the columns of A in another order, and their scales. */
interface Arrangement {
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  readonly scaling: Scaling;
}

function arranged(a: FloatCompressed, { rows, columns, scaling }: Arrangement): FloatCompressed {
  const [rowAt, columnAt] = [inversePermutation(rows), inversePermutation(columns)];
  return mapParts(a, (part) => {
    const list = new TripletList(a.rows, a.rows, a.values.length);
    forEachEntry(scaled(part, scaling), (i, j, value) => {
      list.push(rowAt[i], columnAt[j], value);
    });
    return list.compress();
  });
}

/** The preconditioner for A, given the factors of its arrangement. */
function inverseOf(factors: PivotedFactors, { rows, columns: unpivoted, scaling }: Arrangement): IncompleteFactors {
  const [n, solver, columns] = [rows.length, luSubstitution(factors), gather(unpivoted, factors.columnOrder)];
  const length = factors.pivots.length * n;
  return {
    entries: factors.lower.values.length + factors.upper.values.length + n,
    cells: solver.cells + length,
    load(kernels) {
      const [solve, work] = [solver.load(kernels), kernels.vector(length)];
      return (x, y) => {
        for (let part = 0; part < length; part += n)
          for (let k = 0; k < n; k++) work[part + k] = timesPowerOfTwo(x[part + rows[k]], scaling.rows[rows[k]]);
        solve(work, work);
        for (let part = 0; part < length; part += n)
          for (let k = 0; k < n; k++)
            y[part + columns[k]] = timesPowerOfTwo(work[part + k], scaling.columns[columns[k]]);
      };
    },
  };
}

/** ‖x − M⁻¹·A·x‖ / ‖x‖ for a random x, in the scaled unknowns. `real` is the real form of A. */
function amplificationOf(factors: IncompleteFactors, real: Compressed, { rows, columns }: Scaling): number {
  const [n, random] = [columns.length, randomSource(1)];
  const x = new Float64Array(real.rows).map(() => random() - 0.5);
  // The shift centres the unscaled x and A·x in the range of float64.
  const shift = (rows[0] - columns[0]) >> 1;
  const z = x.map((cell, k) => timesPowerOfTwo(cell, columns[k % n] + shift));
  factors.load(PLAIN_ITERATIVE)(multiplyVector(real, z, new Float64Array(x.length)), z);
  const ratio = norm2(x.map((cell, k) => cell - timesPowerOfTwo(z[k], -columns[k % n] - shift))) / (norm2(x) || 1);
  return Number.isNaN(ratio) ? Infinity : ratio;
}

/** The factors that `solve` would try first, if they have no zero pivot and at most so many entries. */
function completeFactors(a: FloatCompressed, maxEntries: number): IncompleteFactors | undefined {
  try {
    const factors = new SparseSolver(a, { method: "lu" }).numericFactors();
    const entries = factors.lower.entries + factors.upper.entries;
    if (entries > maxEntries || smallestPivot(factors) === 0) return undefined;
    return { entries, cells: 0, load: () => (x, y) => substitute(factors, x, 1, y) };
  } catch (error) {
    if (error instanceof LimitError || error instanceof ConvergenceError) return undefined;
    throw error;
  }
}

function withRaisedDiagonal(a: FloatCompressed, share: number): FloatCompressed {
  const rowOf = rowIndicesOf(a);
  const raise = (cell: number, k: number): number => (rowOf[k] === a.indices[k] ? cell * (1 + share) : cell);
  return withValues(
    a,
    valuePlanes(a).map((plane) => plane.map(raise)),
  );
}

/** `counts` are the entries in each row of the complete U, whose factorization takes `operations` multiplications. */
function droppingDoesNotPay({ counts, operations }: SymbolicCholesky): IlutSettings["givesUp"] {
  const trialWork = Math.max(TRIAL_WORK_SHARE * operations, MIN_TRIAL_WORK);
  let completeEntries = 0;
  return (row, work, upperEntries) => {
    completeEntries += counts[row];
    return work > trialWork && upperEntries > MAX_KEPT_SHARE * completeEntries;
  };
}

/**
 * A `fillFactor` caps any factors. Without one, complete factors are capped only by the limits.
 * @throws SingularMatrixError if the pattern alone makes the matrix singular.
 */
export function incompleteFactors(a: FloatCompressed, dropTolerance: number, fillFactor?: number): IncompleteFactors {
  const matching = largeDiagonalMatching(magnitudesOf(a));
  if (!matching)
    throw new SingularMatrixError("the matrix is singular: its pattern of zeros leaves some row without a pivot");
  const graph = graphOfEdges(a.rows, gather(inversePermutation(matching.rowOf), rowIndicesOf(a)), a.indices);
  const complete = symbolicCholesky(graph, minimumDegreeOrder(graph, Infinity) as Int32Array);
  const columns = complete.tree.order;
  const arrangement = { rows: gather(matching.rowOf, columns), columns, scaling: matching.scaling };
  const matrix = arranged(a, arrangement);

  const settings = { dropTolerance, fillFactor: fillFactor ?? DEFAULT_FILL_FACTOR };
  const maxEntries = fillFactor === undefined ? LIMITS.factorEntries : fillFactor * a.values.length;
  const completeMayFit = 2 * complete.entries <= maxEntries;
  const first = ilut(matrix, { ...settings, givesUp: completeMayFit ? droppingDoesNotPay(complete) : undefined });
  const real = realFormOf(a);
  const best: { factors?: IncompleteFactors; amplification: number } = { amplification: Infinity };
  const consider = (factors: IncompleteFactors): void => {
    const amplification = amplificationOf(factors, real, matching.scaling);
    if (!best.factors || amplification < best.amplification) Object.assign(best, { factors, amplification });
  };
  if (first) consider(inverseOf(first, arrangement));
  const exact = completeMayFit && best.amplification > MAX_SOUND_AMPLIFICATION && completeFactors(a, maxEntries);
  if (exact) return exact;
  for (const shift of first ? SHIFTS : [0, ...SHIFTS]) {
    if (best.amplification <= MAX_USABLE_AMPLIFICATION) break;
    consider(inverseOf(ilut(withRaisedDiagonal(matrix, shift), settings) as PivotedFactors, arrangement));
  }
  return best.factors as IncompleteFactors;
}
