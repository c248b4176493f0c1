// The options that `eigs`, `eigsh` and `svds` share, and their checks.
import type { CancelOptions } from "../../cancellation";
import { checkChoice, checkDenseSize, describe } from "../../checks";
import { ArgumentError, ShapeError } from "../../errors";
import { checkOptions } from "../../options";
import { type ScaledOperator, functionOperator, scaledMatrix } from "../../routines/sparse-eigen/operator";
import type { Request } from "../../routines/sparse-eigen/rayleigh-ritz";
import type { Compressed } from "../../storage/compressed";
import { applyFunction, compressedSystem } from "../iterative/operator";
import type { LinearMap } from "../iterative/types";

/** Options of `eigsh`, `eigs` and `svds`. */
export interface PartialOptions extends CancelOptions {
  /**
   * How many to find.
   * @defaultValue 6, or all if there are fewer.
   */
  readonly count?: number;
  /**
   * The cap on products or solutions with A.
   * @defaultValue `100000`
   */
  readonly maxIterations?: number;
}

/** Options of `eigs`. */
export interface EigsOptions extends PartialOptions {
  /**
   * The largest in magnitude; the smallest; those of largest real part; or those nearest to a number. If A is a function, only
   * `"largest"` and `"rightmost"` are allowed.
   * @defaultValue `"largest"`
   */
  readonly which?: "largest" | "smallest" | "rightmost" | number;
  /**
   * The number of unknowns.
   * @defaultValue The order of the matrix. It is required if A is a function.
   */
  readonly size?: number;
}

const RESPELLINGS = { k: "count", maxiter: "maxIterations" };

/** The words that `which` may be, and those of them that products alone can serve, as with a function. */
const ENDS = {
  eigs: { all: ["largest", "smallest", "rightmost"], byProducts: ["largest", "rightmost"] },
  eigsh: { all: ["largest", "smallest"], byProducts: ["largest", "smallest"] },
};

/** Checks A, `which` and `size`, and gives A as an operator. A matrix goes through `prepare` before it is scaled. */
export function readOperator(
  name: "eigs" | "eigsh",
  a: LinearMap,
  options: EigsOptions,
  prepare = (matrix: Compressed): Compressed => matrix,
): ScaledOperator {
  const { size, which = "largest" } = checkOptions(options, name, { sigma: "which" });
  const { all, byProducts } = ENDS[name];
  if (typeof which !== "number") checkChoice(which, all, "which, if it is no number,");
  else if (!Number.isFinite(which)) throw new ArgumentError(`expected a finite number as which, got ${which}`);
  if (typeof a !== "function") {
    const matrix = compressedSystem(a, name);
    if (size !== undefined && size !== matrix.rows)
      throw new ShapeError(`expected the size of the matrix, ${matrix.rows}, got ${describe(size)}`);
    return scaledMatrix(prepare(matrix));
  }
  if (size === undefined || !Number.isInteger(size) || size < 0)
    throw new ArgumentError(`${name} needs the number of unknowns as size when A is a function, got ${describe(size)}`);
  if (typeof which === "number" || !byProducts.includes(which))
    throw new ArgumentError(
      `${name} finds only the ${byProducts.join(" or the ")} eigenvalues of a function: pass a matrix for others`,
    );
  checkDenseSize(size, 1);
  return functionOperator(name, size, applyFunction(a));
}

/** Checks `count` and `maxIterations`, for a problem with n eigenvalues, of a function or of a matrix. */
export function readRequest(name: string, n: number, options: EigsOptions, isFunction = false): Request {
  const { count = Math.min(6, n), maxIterations = 100_000 } = checkOptions(options, name, RESPELLINGS);
  if (!Number.isInteger(count) || count < 0 || count > n)
    throw new ArgumentError(`expected a whole count from 0 to ${n}, got ${describe(count)}`);
  if (!Number.isInteger(maxIterations) || maxIterations < 0)
    throw new ArgumentError(`expected a whole maxIterations of 0 or more, got ${describe(maxIterations)}`);
  const takesTarget = name !== "svds" && !isFunction;
  const advice = {
    slow: `try a higher maxIterations, or a count that splits no cluster${takesTarget ? ", or as which a number near the wanted values" : ""}`,
    inaccurate: isFunction
      ? `a function must be linear${name === "eigsh" ? " and symmetric" : ""}`
      : `the wanted values may differ too much in size, so try a lower count${takesTarget ? ", or as which a number near some of them" : ""}`,
  };
  return { name, n, count, maxSteps: maxIterations, advice };
}
