// Elementwise arithmetic that gives each zero the sign that it has in Perl. Only `SAME_DIGITS` prints that sign, so without
// it the core's kernels do the work.
import { scaleInto } from "@camelin/core/internal";
import { noteFloatZeros, perlNegation, perlProduct, zeroSign } from "@camelin/parsers/internal";

export function scaleAsPerl(target: Float64Array, source: Float64Array, factor: number): Float64Array {
  if (!zeroSign.isKept) return scaleInto(target, source, factor);
  source.forEach((cell, k) => (target[k] = perlProduct(cell, factor)));
  return Number.isInteger(factor) ? target : noteFloatZeros(target);
}

export function negateAsPerl(target: Float64Array, source: Float64Array): Float64Array {
  if (!zeroSign.isKept) return scaleInto(target, source, -1);
  source.forEach((cell, k) => (target[k] = perlNegation(cell, source)));
  return target;
}

/** For cells that are sums or differences. */
export function withoutNegativeZeros(cells: Float64Array): void {
  if (zeroSign.isKept) cells.forEach((cell, k) => (cells[k] = cell + 0));
}
