// A matrix of any size, reduced to a grid that can be drawn.
import { Complex, ComplexMatrix, SparseMatrix } from "@camelin/core";
import type { Patch, Picture } from "../protocol";
import type { Parsed } from "./input/source";

const SIDE = { heat: 60, pattern: 150 };

/** The cells that are not zero. A complex one counts by its magnitude. */
function* nonzeros(a: Parsed): Iterable<readonly number[]> {
  if (a instanceof SparseMatrix) yield* a.entries();
  else
    for (let i = 0; i < a.rows; i++)
      for (const [j, cell] of a.row(i).entries())
        if (typeof cell === "number" ? cell !== 0 : !cell.isZero())
          yield [i, j, cell instanceof Complex ? cell.abs() : Number(cell)];
}

/** The pattern of a sparse matrix, or the values of a dense one. */
export function pictureOf(a: Parsed, name: string): Picture {
  const kind = a instanceof SparseMatrix ? "pattern" : "heat";
  const step = Math.ceil(Math.max(a.rows, a.columns, 1) / SIDE[kind]);
  const patches = new Map<number, Patch>();
  for (const [row, column, value] of nonzeros(a)) {
    const [i, j] = [row - (row % step), column - (column % step)];
    const key = i * a.columns + j;
    if (!(Math.abs(patches.get(key)?.value ?? NaN) >= Math.abs(value))) patches.set(key, { i, j, value });
  }
  const title =
    a instanceof SparseMatrix
      ? `The ${a.nonzeros.toLocaleString("en")} non-zeros of ${name}`
      : `The ${a instanceof ComplexMatrix ? "magnitudes" : "values"} of ${name}${step > 1 ? `: the largest of each ${step}×${step}` : ""}`;
  return { kind, title, rows: a.rows, columns: a.columns, step, patches: [...patches.values()] };
}
