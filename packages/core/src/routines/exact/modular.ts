// Gaussian elimination modulo a prime on the float kernels, and Chinese remaindering by Garner's algorithm (1959).
// Residues are symmetric, within ±p/2, and p is small enough that n products can accumulate in a cell without passing
// 2⁵³. So reduction is delayed: only the pivot row and column of each step are reduced.
import { type View, gemm } from "../../kernels/view";
import type { Workspace } from "../../kernels/workspace";
import { swapFloats } from "../../storage/cells";

const primeLists = new Map<number, number[]>();

function isPrime(odd: number): boolean {
  for (let divisor = 3; divisor * divisor <= odd; divisor += 2) if (odd % divisor === 0) return false;
  return true;
}

/** The bits of the primes used at order n: the most for which n·p²/4 stays below 2⁵². */
export function primeBits(n: number): number {
  return Math.min(25, (54 - (32 - Math.clz32(n))) >> 1);
}

/** The prime at `index` among those below 2^bits, in descending order. */
export function primeAt(bits: number, index: number): number {
  const list = primeLists.get(bits) ?? [];
  primeLists.set(bits, list);
  for (let candidate = (list.at(-1) ?? 2 ** bits + 1) - 2; list.length <= index; candidate -= 2) {
    if (isPrime(candidate)) list.push(candidate);
  }
  return list[index];
}

/** 1.5·2⁵². Adding and subtracting it rounds to the nearest integer, faster than Math.round. */
const ROUNDING_SHIFT = 6755399441055744;

/** The symmetric residue of x modulo p. */
export function residue(x: number, p: number): number {
  return x - (x / p + ROUNDING_SHIFT - ROUNDING_SHIFT) * p;
}

/** Replaces `count` cells by their residues. */
export function reduce(heap: Float64Array, count: number, at: number, p: number): void {
  for (const end = at + count; at < end; at++) heap[at] = residue(heap[at], p);
}

/** x⁻¹ modulo p, by the extended Euclidean algorithm. */
export function inverseModulo(x: number, p: number): number {
  let a = p,
    b = x < 0 ? x + p : x,
    u = 0,
    v = 1;
  while (b !== 0) {
    const quotient = Math.floor(a / b);
    const rest = a - quotient * b;
    const next = u - quotient * v;
    a = b;
    b = rest;
    u = v;
    v = next;
  }
  return residue(u, p);
}

/** The updates of this many steps are applied to the columns on their right in one `gemm`. */
const PANEL_COLUMNS = 8;

/** Applies the steps from `first` to column k, from its diagonal down, and reduces it. */
function updateColumn(heap: Float64Array, { at, rows, columns }: View, first: number, k: number, p: number): void {
  const above = at + first * columns + k;
  for (let row = at + k * columns, last = at + rows * columns; row < last; row += columns) {
    let sum = heap[row + k];
    for (let l = row + first, u = above; l < row + k; l++, u += columns) sum -= heap[l] * heap[u];
    heap[row + k] = residue(sum, p);
  }
}

/**
 * Finds the columns of L and the rows of U from `first` to `end`, in Crout's order, so U has the unit diagonal. Returns the
 * product of the pivots, with the sign of the exchanges.
 */
function eliminatePanel({ heap, kernels }: Workspace, augmented: View, first: number, end: number, p: number): number {
  const { at, rows: n, columns } = augmented;
  let determinant = 1;
  for (let k = first, last = at + n * columns; k < end; k++) {
    const top = at + k * columns;
    updateColumn(heap, augmented, first, k, p);
    let found = top;
    while (found < last && heap[found + k] === 0) found += columns;
    if (found === last) return 0;
    if (found !== top) {
      swapFloats(heap, columns - first, top + first, found + first);
      determinant = -determinant;
    }
    const [inverse, above] = [inverseModulo(heap[top + k], p), augmented.offset(first, k + 1)];
    determinant = residue(determinant * heap[top + k], p);
    kernels.gemvTransposed(columns - k - 1, k - first, -1, top + first, 1, above, columns, top + k + 1);
    for (let j = top + k + 1; j < top + columns; j++) heap[j] = residue(residue(heap[j], p) * inverse, p);
  }
  return determinant;
}

/** B ← U⁻¹·B modulo p, for [U | B] with a unit diagonal. */
function substituteBack({ heap, kernels }: Workspace, augmented: View, p: number): void {
  const { at, rows: n, columns } = augmented;
  for (let end = n; end > 0; end -= PANEL_COLUMNS) {
    const first = Math.max(end - PANEL_COLUMNS, 0);
    const [u, b] = [augmented.block(first, end, end - first, n - end), augmented.block(first, n, end - first)];
    gemm(kernels, -1, u, augmented.block(end, n), b);
    for (let i = end - 1; i >= first; i--) {
      const row = at + i * columns;
      kernels.gemvTransposed(columns - n, end - 1 - i, -1, row + i + 1, 1, row + columns + n, columns, row + n);
      reduce(heap, columns - n, row + n, p);
    }
  }
}

/**
 * Returns det A modulo p, for a contiguous row-major [A | B] with A square. Unless that is 0, B is replaced by adj(A)·B
 * modulo p.
 */
export function solveModulo(space: Workspace, augmented: View, p: number): number {
  const [{ heap, kernels }, { at, rows: n, columns }] = [space, augmented];
  let determinant = 1;
  for (let first = 0; first < n; first += PANEL_COLUMNS) {
    const end = Math.min(first + PANEL_COLUMNS, n);
    determinant = residue(determinant * eliminatePanel(space, augmented, first, end, p), p);
    if (determinant === 0) return 0;
    const [l, u] = [augmented.block(end, first, n - end, end - first), augmented.block(first, end, end - first)];
    gemm(kernels, -1, l, u, augmented.block(end, end));
  }
  if (columns === n) return determinant;
  substituteBack(space, augmented, p);
  for (let row = at; row < at + n * columns; row += columns) {
    for (let j = row + n; j < row + columns; j++) heap[j] = residue(heap[j] * determinant, p);
  }
  return determinant;
}

/** The function that finds the integer of least magnitude with given residues, by Garner's mixed-radix digits. */
export function chineseRemainder(primes: readonly number[]): (residueAt: (index: number) => number) => bigint {
  const inverses = primes.map((p, i) =>
    inverseModulo(
      primes.slice(0, i).reduce((product, q) => residue(product * q, p), 1),
      p,
    ),
  );
  // Two digits fit in a float, which halves the steps on big integers.
  const pairs = primes.map((p, i) => BigInt(p * (primes.at(i + 1) ?? 1)));
  const digits = new Float64Array(primes.length + 1);
  return (residueAt) => {
    for (let i = 0; i < primes.length; i++) {
      const p = primes[i];
      let known = 0;
      for (let k = i - 1; k >= 0; k--) known = residue(known * primes[k] + digits[k], p);
      digits[i] = residue((residueAt(i) - known) * inverses[i], p);
    }
    let value = 0n;
    for (let i = (primes.length - 1) & ~1; i >= 0; i -= 2)
      value = value * pairs[i] + BigInt(digits[i] + primes[i] * digits[i + 1]);
    return value;
  };
}
