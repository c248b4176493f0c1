// The characteristic polynomial of a rational matrix, by the multimodular method. Modulo each prime, elimination brings
// the matrix to Hessenberg form, whose leading minors obey a recurrence (Cohen, 1993, algorithm 2.2.9).
import { LimitError } from "../../errors";
import { type Workspace, withWorkspace } from "../../kernels/workspace";
import { LIMITS } from "../../limits";
import { DIGITS_PER_BIT, abs, bitLength } from "../../scalar/integers";
import type { Rational } from "../../scalar/rational";
import { indices, swapFloats } from "../../storage/cells";
import type { IntegerPolynomial } from "../polynomials/integer-polynomial";
import { type ClearedRows, clearDenominators } from "./integer-matrix";
import { chineseRemainder, inverseModulo, primeAt, primeBits, reduce, residue } from "./modular";

/** Makes the n×n matrix at `h` upper Hessenberg modulo p, by a similarity. Borrows n cells. */
function reduceToHessenberg(space: Workspace, n: number, h: number, p: number): void {
  const [{ heap, kernels }, multipliers] = [space, space.take(n)];
  for (let k = 1; k < n - 1; k++) {
    const [top, below] = [h + k * n, n - k - 1];
    let found = k;
    while (found < n && heap[h + found * n + k - 1] === 0) found++;
    if (found === n) continue;
    swapFloats(heap, n, top, h + found * n);
    swapFloats(heap, n, h + k, h + found, n);
    const inverse = inverseModulo(heap[top + k - 1], p);
    for (let i = 0, row = top + n; i < below; i++, row += n)
      heap[multipliers + i] = residue(heap[row + k - 1] * inverse, p);
    for (let i = 0, row = top + n; i < below; i++, row += n) {
      if (heap[multipliers + i] === 0) continue;
      kernels.axpy(below + 2, -heap[multipliers + i], top + k - 1, row + k - 1);
      reduce(heap, below + 2, row + k - 1, p);
    }
    for (let at = h + k; at < h + n * n; at += n)
      heap[at] = residue(heap[at] + kernels.dot(below, multipliers, at + 1), p);
  }
  space.top = multipliers;
}

/** The coefficients of det(λ·I − H) modulo p. Borrows (n + 1)² + n cells. */
function hessenbergPolynomial(space: Workspace, n: number, h: number, p: number): Float64Array {
  // Row k has the polynomial of the leading minor of order k.
  const [{ heap, kernels }, minors, factors] = [space, space.zeros((n + 1) * (n + 1)), space.take(n)];
  heap[minors] = 1;
  for (let k = 0, row = minors + n + 1; k < n; k++, row += n + 1) {
    for (let i = k, product = 1; i >= 0; i--) {
      heap[factors + i] = residue(product * heap[h + i * n + k], p);
      if (i > 0) product = residue(product * heap[h + i * n + i - 1], p);
    }
    heap.copyWithin(row + 1, row - n - 1, row - n + k);
    kernels.gemvTransposed(k + 1, k + 1, -1, factors, 1, minors, n + 1, row);
    reduce(heap, k + 1, row, p);
  }
  space.top = minors;
  return space.read(minors + n * (n + 1), n + 1);
}

/** multiple·det(λ·I − A), whose coefficients must be integers of at most so many bits. */
export function multipleOfCharacteristic(
  { cells, denominators }: ClearedRows,
  multiple: bigint,
  bits: number,
): bigint[] {
  const n = denominators.length;
  const floats = Float64Array.from(cells, Number);
  const [primes, images, bound] = [[] as number[], [] as Float64Array[], 1n << BigInt(bits + 1)];
  withWorkspace(2 * (n + 1) * (n + 1), (space) => {
    const [{ heap }, h] = [space, space.take(n * n)];
    for (let index = 0, modulus = 1n; modulus <= bound; index++) {
      const p = primeAt(primeBits(n + 1), index);
      const big = BigInt(p);
      const divisors = denominators.map((denominator) => Number(denominator % big));
      if (divisors.includes(0)) continue;
      divisors.forEach((divisor, i) => {
        for (let k = i * n, inverse = inverseModulo(divisor, p); k < (i + 1) * n; k++)
          heap[h + k] = residue(
            residue(Math.abs(floats[k]) < 2 ** 52 ? floats[k] : Number(cells[k] % big), p) * inverse,
            p,
          );
      });
      reduceToHessenberg(space, n, h, p);
      const factor = Number(multiple % big);
      images.push(hessenbergPolynomial(space, n, h, p).map((coefficient) => residue(coefficient * factor, p)));
      primes.push(p);
      modulus *= big;
    }
  });
  const reconstruct = chineseRemainder(primes);
  return indices(n + 1).map((k) => reconstruct((index) => images[index][k]));
}

/**
 * det(λ·D − N), where A = D⁻¹·N and D has the rows' denominators. On the unit circle, Hadamard's inequality bounds it by
 * Π (dᵢ + ‖row i of N‖₂), and so by Cauchy's estimate no coefficient exceeds that. `advice` ends the message of the limit.
 */
export function characteristicPolynomial(n: number, a: readonly Rational[], advice: string): IntegerPolynomial {
  let bits = 0;
  const checkRoomFor = (more: number): void => {
    if (n * (bits + more) * DIGITS_PER_BIT > LIMITS.polynomialDigits)
      throw new LimitError(
        `an exact characteristic polynomial is limited to ${LIMITS.polynomialDigits} digits in all, which that of this ${n}×${n} matrix could exceed: ${advice}`,
      );
  };
  // The limit is checked before each step that large numbers would make slow.
  const rows = indices(n).map((i) => {
    const row = a.slice(i * n, (i + 1) * n);
    for (const { numerator, denominator } of row) checkRoomFor(bitLength(abs(numerator) | denominator));
    const {
      cells,
      denominators: [d],
    } = clearDenominators(1, n, (_, j) => row[j]);
    checkRoomFor(bitLength(d));
    // (d + r)² ≤ 2·(d² + r²).
    bits += bitLength(2n * cells.reduce((sum, cell) => sum + cell * cell, d * d)) / 2;
    return { cells, d };
  });
  checkRoomFor(0);
  const denominators = rows.map(({ d }) => d);
  const determinant = denominators.reduce((product, d) => product * d, 1n);
  return multipleOfCharacteristic(
    { cells: rows.flatMap(({ cells }) => cells), denominators },
    determinant,
    Math.ceil(bits),
  );
}
