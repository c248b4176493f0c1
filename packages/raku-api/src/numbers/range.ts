import { ArgumentError, Complex } from "@camelin/core";
import { brand, setHidden } from "@camelin/core/internal";
import { checkListLength } from "@camelin/parsers/internal";
import { strOf } from "./text";
import { add, compare, subtract } from "./tower";
import { type Cell, type CellInput, type Value, toCell, toValue } from "./value";

export let endsOf: (range: Range) => readonly [Value, Value];

/** Raku's `min..max`, with both ends included. */
export class Range {
  /** The lower end. */
  readonly min: Cell;
  /** The upper end; `Infinity` for Raku's `*`. */
  readonly max: Cell;
  /** @hidden It tells Vue to leave the value as it is, where it would wrap it in a proxy. */
  declare readonly __v_skip: true;
  declare private readonly _ends: () => readonly [Value, Value];

  static {
    brand(this.prototype, () => "Range");
    endsOf = (range) => range._ends();
  }

  /** The same as `range`. */
  constructor(min: CellInput, max: CellInput) {
    const ends = [toValue(min), toValue(max)];
    if (ends.some((end) => end instanceof Complex))
      throw new ArgumentError("a complex number cannot be the end of a range");
    [this.min, this.max] = ends.map(toCell);
    setHidden(this, "_ends", () => ends);
    Object.freeze(this);
  }

  /** As in `1..4`. */
  toString(): string {
    return this._ends().map(strOf).join("..");
  }
}

/**
 * Raku's `min..max`. For `1..*`, give `Infinity` as the upper end.
 * @example
 * MM("1 2\n3 4").elem(range(1, 4)); // true
 */
export function range(min: CellInput, max: CellInput): Range {
  return new Range(min, max);
}

/** The values from the lower end upwards, in steps of 1. */
export function valuesIn(bounds: Range): Value[] {
  const [min, max] = endsOf(bounds);
  const length = checkListLength(Math.max(Math.floor(Number(subtract(max, min))) + 1, 0));
  return Array.from({ length }, (_, k) => add(min, BigInt(k)));
}

export function isWithin(value: Value, bounds: Range): boolean {
  const [min, max] = endsOf(bounds);
  return !(value instanceof Complex && value.im !== 0) && compare(value, min) >= 0 && compare(value, max) <= 0;
}
