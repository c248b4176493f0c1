// Some eigenpairs of a real square operator. A matrix is split into the diagonal blocks of its block triangular form.
// A 1×1 block is its own eigenvalue, and irreducible.ts solves the others, each balanced if that helps much. The best
// of all their eigenvalues are chosen, and their vectors are extended to the whole matrix.
import { ConvergenceError } from "../../errors";
import { norm2 } from "../../kernels/reductions";
import { Complex } from "../../scalar/complex";
import { EPSILON, timesPowerOfTwo } from "../../scalar/float";
import { indices } from "../../storage/cells";
import type { Compressed } from "../../storage/compressed";
import { normalizeVector } from "../eigen/normalization";
import type { Planes } from "../product/product";
import { diagonalSimilarity } from "../scaling/balancing";
import { exponentRange, scaled } from "../scaling/scaling";
import { balancingExponents } from "../scaling/sparse-balancing";
import { EIGENPAIR_TOLERANCE } from "./backward-error";
import { DiagonalBlocks } from "./diagonal-blocks";
import { irreduciblePairs } from "./irreducible";
import { basisSize } from "./krylov-schur";
import { type ScaledOperator, scaledMatrix } from "./operator";
import { type Pair, residualModuli } from "./pair";
import type { Request } from "./rayleigh-ritz";
import { type Which, ranked } from "./spectrum-order";

/** A block is balanced only if that changes the scales by more than this many bits, since it changes the residual's norm. */
const MAX_UNBALANCED_BITS = 12;

interface Eigenpairs {
  readonly values: Complex[];
  /** Row-major, with one eigenvector in each row. */
  readonly vectors: Planes;
  readonly residuals: number[];
}

/** A pair of one diagonal block. */
interface BlockPair extends Pair {
  readonly block: number;
}

const scaledTarget = (which: Which, scale: number): Which => (typeof which === "number" ? which / scale : which);

function residualNorm({ apply }: ScaledOperator, pair: Pair): number {
  return norm2(residualModuli(apply, pair));
}

/** `irreduciblePairs` for a block of any scale. */
function solveBlock(block: Compressed, which: Which, request: Request, known: readonly Complex[]): Pair[] {
  const solve = (matrix: Compressed): Pair[] => {
    const a = scaledMatrix(matrix);
    const others = known.map((value) => value.divide(a.scale));
    const pairs = irreduciblePairs(a, scaledTarget(which, a.scale), request, others);
    return pairs.map(({ value, vector }) => ({ value: value.multiply(a.scale), vector }));
  };
  const exponents = balancingExponents(block);
  if (exponentRange(exponents) <= MAX_UNBALANCED_BITS) return solve(block);
  const top = exponents.reduce((most, exponent) => Math.max(most, exponent));
  const pairs = solve(scaled(block, diagonalSimilarity(exponents))).map(({ value, vector }) => {
    const [re, im] = [vector.re, vector.im].map((plane) =>
      plane.map((cell, i) => timesPowerOfTwo(cell, exponents[i] - top)),
    );
    normalizeVector({ re, im }, 0, block.rows, value.im === 0);
    return { value, vector: { re, im } };
  });
  // Undoing the balance can magnify the errors in a vector.
  const whole = scaledMatrix(block, 1);
  const allowed = Math.min(8 * block.rows * EPSILON, EIGENPAIR_TOLERANCE) * whole.norm;
  return pairs.every((pair) => residualNorm(whole, pair) <= allowed) ? pairs : solve(block);
}

function reduciblePairs(matrix: Compressed, which: Which, request: Request): Pair[] {
  const [blocks, { count }] = [new DiagonalBlocks(matrix), request];
  // Of equal eigenvalues, those of blocks with nothing above them come first, since their vectors are independent.
  const all = indices(blocks.count).sort((k, l) => blocks.isFed[k] - blocks.isFed[l]);
  const pairsOf = (block: number, wanted: number, others: readonly BlockPair[]): BlockPair[] => {
    const known = others.map(({ value }) => value);
    return solveBlock(blocks.block(block), which, { ...request, count: wanted }, known).map((pair) => ({
      ...pair,
      block,
    }));
  };
  const best = (pairs: readonly BlockPair[]): BlockPair[] => ranked(pairs, which).slice(0, count);
  const unit = { re: Float64Array.of(1), im: Float64Array.of(0) };
  const isLarge = (block: number): boolean => blocks.sizeOf(block) > 2 * basisSize(count, false);
  let found = best(
    all.flatMap((block) => {
      if (blocks.sizeOf(block) === 1) return [{ value: new Complex(blocks.cellOf(block)), vector: unit, block }];
      return isLarge(block) ? [] : pairsOf(block, count, []);
    }),
  );
  // A large block is searched only for values that beat those already found. So the best of each is found first: asked
  // for more than it will contribute, a block might never converge.
  const large = all.filter(isLarge).sort((k, l) => blocks.sizeOf(l) - blocks.sizeOf(k));
  for (const block of large.length > 1 && count > 1 ? large : []) {
    const lastWanted = found.slice(count - 1);
    found = best([...found, ...pairsOf(block, 1, lastWanted)]);
  }
  const isPromising = (block: number): boolean =>
    large.length === 1 || count === 1 || found.some((pair) => pair.block === block);
  for (const block of large) {
    if (!isPromising(block)) continue;
    const others = found.filter((pair) => pair.block !== block);
    found = best([...others, ...pairsOf(block, count, others)]);
  }
  return found.map((pair) => ({ value: pair.value, vector: blocks.extend(pair.block, pair) }));
}

/** The results are those of A before scaling. Unless `which` is an end of the spectrum, A must be a matrix. */
export function partialEigen(a: ScaledOperator, which: Which, request: Request): Eigenpairs {
  const { n, scale, matrix } = a;
  const target = scaledTarget(which, scale);
  const found =
    matrix && request.count > 0 ? reduciblePairs(matrix, target, request) : irreduciblePairs(a, target, request, []);
  const pairs = which === "smallest" ? ranked(found, "largest") : found;
  const vectors = { re: new Float64Array(pairs.length * n), im: new Float64Array(pairs.length * n) };
  const residuals = pairs.map((pair, k) => {
    normalizeVector(pair.vector, 0, n, pair.value.im === 0);
    vectors.re.set(pair.vector.re, k * n);
    vectors.im.set(pair.vector.im, k * n);
    const residual = residualNorm(a, pair);
    if (matrix && !(residual <= EIGENPAIR_TOLERANCE * (a.norm + pair.value.abs())))
      throw new ConvergenceError(
        `eigs could not extend an eigenvector of a diagonal block: ${request.advice.inaccurate}`,
      );
    return residual * scale;
  });
  return { values: pairs.map(({ value }) => value.multiply(scale)), vectors, residuals };
}
