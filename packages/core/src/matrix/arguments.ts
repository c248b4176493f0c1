import { checkDenseSize, checkIndex, checkList, checkTolerance, describe } from "../checks";
import { ArgumentError, ShapeError } from "../errors";
import { checkOptions } from "../options";
import type { ComplexLike } from "../scalar/complex";
import { indices } from "../storage/cells";

/** Two cells are close if they differ by at most `absolute` + `relative` · the largest magnitude in either matrix. */
export interface Tolerance {
  /**
   * The share of the largest magnitude in either matrix by which two cells may differ.
   * @defaultValue `1e-9`
   */
  readonly relative?: number;
  /**
   * What they may differ by beyond that.
   * @defaultValue `0`
   */
  readonly absolute?: number;
}

/** Checks a shape, and that `values` has a cell for each place in it. */
export function checkFlat(rows: number, columns: number, values: ArrayLike<unknown>): void {
  checkDenseSize(rows, columns);
  checkList(values, "the cells");
  if (values.length !== rows * columns) {
    throw new ShapeError(`expected ${rows * columns} cells for a ${rows}×${columns} matrix, got ${values.length}`);
  }
}

/** The indices that `select` was given, checked; all of them if none. */
export function selection(chosen: ArrayLike<number> | undefined, count: number, what: "row" | "column"): number[] {
  if (chosen === undefined) return indices(count);
  checkList(chosen, `the ${what} indices`);
  const list = Array.from(chosen);
  for (const index of list) checkIndex(index, count, what);
  return list;
}

export function readTolerance(tolerance: Tolerance): Required<Tolerance> {
  const { relative = 1e-9, absolute = 0 } = checkOptions(tolerance, "isClose", {
    rtol: "relative",
    atol: "absolute",
    tol: "relative",
  });
  return { relative: checkTolerance(relative), absolute: checkTolerance(absolute) };
}

export function allowedDifference(largest: number, tolerance: Tolerance): number {
  const { relative, absolute } = readTolerance(tolerance);
  return absolute + relative * largest;
}

/** Whether a value has the form of a complex number. */
export function isComplex(value: unknown): value is { re: number; im: number } {
  return typeof value === "object" && value !== null && "im" in value;
}

/** Whether a value is a list with a complex number in it. */
export function holdsComplex(value: unknown): value is ArrayLike<ComplexLike> {
  return Array.isArray(value) && value.some(isComplex);
}

export function refuseScalar(factor: unknown): void {
  if (typeof factor === "number" || typeof factor === "bigint" || "numerator" in Object(factor) || isComplex(factor))
    throw new ArgumentError(
      `multiply needs a matrix or a list, got ${describe(factor)}: to multiply by a number, use scale`,
    );
}
