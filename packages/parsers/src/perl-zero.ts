// The sign of zero in the two Perl facades, which share these rules. Perl computes with
// whole numbers as integers, which have no negative zero. So its sums never give one, and its other operators only at times.

/**
 * `x + zeroSign.addend` is x, except that a negative zero loses its sign. Under `MatrixReal.SAME_DIGITS` signs are kept, and
 * the addend is −0, which changes nothing.
 */
export const zeroSign = { isKept: false, addend: 0 };

const watchers: ((isKept: boolean) => void)[] = [];

export function keepZeroSigns(isKept: boolean): void {
  Object.assign(zeroSign, { isKept, addend: isKept ? -0 : 0 });
  for (const watcher of watchers) watcher(isKept);
}

/** Calls a function now, and whenever the setting is made. */
export function watchZeroSign(watcher: (isKept: boolean) => void): void {
  watchers.push(watcher);
  watcher(zeroSign.isKept);
}

export function perlProduct(a: number, b: number): number {
  return Number.isSafeInteger(a) && Number.isSafeInteger(b) ? a * b + 0 : a * b;
}

const withFloatZeros = /* @__PURE__ */ new WeakSet();

/**
 * Notes that Perl would hold the zeros of a vector, or of a matrix's cells, as floats. It does so in a new matrix, and after a
 * division or a product with a fraction. Perl knows this of each cell, so a mixture can come out differently here.
 */
export function noteFloatZeros<T extends object>(result: T): T {
  if (zeroSign.isKept) withFloatZeros.add(result);
  return result;
}

/** For cells that are overwritten, or that go into a sum or a product, which makes Perl take their zeros for integers. */
export function forgetFloatZeros(owner: object): void {
  if (zeroSign.isKept) withFloatZeros.delete(owner);
}

/** `-x` for a cell of a matrix or a vector. Only a zero that is a float gets a sign. */
export function perlNegation(x: number, owner: object): number {
  return x === 0 && !withFloatZeros.has(owner) ? 0 : -x;
}
