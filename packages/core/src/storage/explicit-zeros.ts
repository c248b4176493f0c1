// Explicit zeros. A sparse matrix stores no zeros. But a cell that was given as zero, as in a Jacobian at its first
// point, belongs to the pattern that `refactor` accepts. Such cells are recorded in a hidden property of the storage, where they
// change nothing else.
import { setHidden } from "../hidden";
import { type Compressed, TripletList, forEachEntry, patternUnion } from "./compressed";
import { type FloatCompressed, joinParts } from "./float-compressed";

/** More zeros than this come from a walk over a whole dense matrix, and are not kept as a pattern. */
const MAX_EXPLICIT_ZEROS = 16_777_216;

const KEY = "explicitZeros";

/** A `TripletList` that notes the cells that are given as zero, or that add up to it. */
export class TripletListWithZeros extends TripletList {
  #zeros: TripletList | undefined;
  #zeroCount = 0;

  protected override drop(i: number, j: number): void {
    if (++this.#zeroCount <= MAX_EXPLICIT_ZEROS)
      (this.#zeros ??= new TripletList(this.rows, this.columns)).push(i, j, 1);
  }

  override compress(): Compressed {
    const storage = super.compress();
    if (this.#zeros && this.#zeroCount <= MAX_EXPLICIT_ZEROS) setHidden(storage, KEY, this.#zeros.compress());
    return storage;
  }
}

/** The pattern of the cells that were given as zero, if there are any. */
export function explicitZeros(a: FloatCompressed): Compressed | undefined {
  return (a as { readonly [KEY]?: Compressed })[KEY];
}

export function forEachExplicitZero(a: FloatCompressed, visit: (i: number, j: number, value: 0) => void): void {
  const zeros = explicitZeros(a);
  if (!zeros) return;
  forEachEntry(zeros, (i, j) => {
    visit(i, j, 0);
  });
}

/** Visits the stored entries, and then the explicit zeros. */
export function forEachInPattern(a: Compressed, visit: (i: number, j: number, value: number) => void): void {
  forEachEntry(a, visit);
  forEachExplicitZero(a, visit);
}

/** `joinParts` of a real and an imaginary part, with the explicit zeros of both. */
export function joinWithZeros(parts: readonly Compressed[]): FloatCompressed {
  const [joined, zeros] = [joinParts(parts), parts.flatMap((part) => explicitZeros(part) ?? [])];
  if (zeros.length > 0) setHidden(joined, KEY, zeros.length === 1 ? zeros[0] : patternUnion(...zeros));
  return joined;
}
