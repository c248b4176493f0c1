// Finds the two sides of A·x = b among what a file holds. The command and the playground share these rules.
import { ArgumentError, ShapeError } from "@camelin/core";
import { barsOf } from "../read/numbers/bar";
import type { MatrixTypes } from "../read/source/options";

type Parsed = MatrixTypes["auto"];

/** The first of the wanted names that is there. The SuiteSparse collection keeps its matrices in a struct called Problem. */
function among(names: readonly string[], wanted: readonly string[], taken?: string): string | undefined {
  return [...wanted, ...wanted.map((name) => `Problem.${name}`)].find((name) => name !== taken && names.includes(name));
}

/** The names of A and b, where they are given or the usual ones. */
export function systemNames(
  names: readonly string[],
  matrix?: string,
  side?: string,
): [matrix: string | undefined, side: string | undefined] {
  side ??= among(names, ["b", "B", "rhs", "f"], matrix);
  const other = names.length === 2 && side !== undefined ? names.find((name) => name !== side) : undefined;
  return [matrix ?? among(names, ["A", "K"], side) ?? other, side];
}

/** How many columns are left of the bar, if the matrix was written with one. */
export function barOf(augmented: Parsed): number | undefined {
  const bars = barsOf(augmented);
  if (bars.length > 1)
    throw new ArgumentError(
      `the bar comes after column ${bars[0]} in one row and after column ${bars[1]} in another: put it before the right-hand side in every row`,
    );
  return bars.at(0);
}

/** The right-hand side as columns, also where it was written as one row. */
export function asColumns<B extends Parsed>(b: B, a: Parsed): B {
  if (b.rows === a.rows) return b;
  if (b.rows === 1 && b.columns === a.rows) return b.transpose() as B;
  throw new ShapeError(
    `size mismatch: the matrix is ${a.rows}×${a.columns}, so the right-hand side needs ${a.rows} rows, but it has ${b.rows}`,
  );
}
