import { describe } from "../../checks";
import { ArgumentError } from "../../errors";
import { RationalMatrix } from "../../matrix/rational-matrix";
import { isSparse } from "../../matrix/sparse-base";
import { Rational } from "../../scalar/rational";
import { indices } from "../../storage/cells";

/** One elementary row operation, and the `matrix` that it leaves. Rows count from zero. */
export type RowOperation = {
  /** The row that changes. */
  readonly row: number;
  /** The matrix after this step. */
  readonly matrix: RationalMatrix;
} & (
  | {
      /**
       * A swap exchanges `row` and `other`, a scaling multiplies `row` by `factor`, and an addition adds `factor` times the
       * row `other` to `row`.
       */
      readonly kind: "swap";
      /** The second row, in a swap or an addition. */
      readonly other: number;
    }
  | {
      readonly kind: "scale";
      /** The multiplier, in a scaling or an addition. */
      readonly factor: Rational;
    }
  | {
      readonly kind: "add";
      readonly other: number;
      readonly factor: Rational;
    }
);

function* eliminate(given: RationalMatrix): IterableIterator<RowOperation> {
  let matrix = given;
  const rows = indices(given.rows);
  const replace = (row: number, cells: Rational[]): RationalMatrix =>
    (matrix = matrix.withBlock(row, 0, RationalMatrix.from([cells])));
  for (let top = 0, column = 0; top < given.rows && column < given.columns; column++) {
    const cells = matrix.column(column);
    const other = cells.findIndex((cell, i) => i >= top && !cell.isZero());
    if (other < 0) continue;
    if (other > top) {
      matrix = matrix.select(rows.map((i) => (i === top ? other : i === other ? top : i)));
      yield { kind: "swap", row: top, other, matrix };
    }
    const inverse = new Rational(1).divide(cells[other]);
    const leading = matrix.row(top).map((cell) => cell.multiply(inverse));
    if (!inverse.equals(1)) yield { kind: "scale", row: top, factor: inverse, matrix: replace(top, leading) };
    for (const row of rows) {
      const factor = matrix.get(row, column).negate();
      if (row === top || factor.isZero()) continue;
      const sum = matrix.row(row).map((cell, j) => cell.add(leading[j].multiply(factor)));
      yield { kind: "add", row, other: top, factor, matrix: replace(row, sum) };
    }
    top++;
  }
}

/**
 * The row operations that lead to `rref(a)`, as Gauss–Jordan elimination is done by hand. In each column, the first cell
 * that can be a pivot is moved up and made 1, and the rest of the column is cleared. A step is worked out when it is
 * asked for. For the result alone, `rref` is far quicker.
 * @throws ArgumentError unless the matrix is exact.
 * @example
 * const steps = [...rrefSteps(RationalMatrix.fromFlat(2, 2, [0, 1, 2, 4]))];
 * steps.map(({ kind }) => kind); // [ 'swap', 'scale', 'add' ]
 * steps[1].matrix;
 * // RationalMatrix 2×2
 * //   1  2
 * //   0  1
 */
export function rrefSteps(a: RationalMatrix): IterableIterator<RowOperation> {
  if (!(a instanceof RationalMatrix))
    throw new ArgumentError(
      `rrefSteps needs a RationalMatrix, but got ${describe(a)}: ${isSparse(a) ? "convert a small part of it" : "convert it with RationalMatrix.from"}`,
    );
  return eliminate(a);
}
