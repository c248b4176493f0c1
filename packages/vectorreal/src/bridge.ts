// As in Perl, loading this adds methods to both classes.
import { IndexError, ShapeError } from "@camelin/core/errors";
import { type MatrixClass, MatrixReal } from "@camelin/matrixreal-api";
import { fromNumericText } from "@camelin/parsers/printf";
import { matrixOf } from "./matrices";
import { followSameDigits } from "./same-digits";
import { type Numeric, type VectorLike, VectorReal, readVector } from "./vector-real";

declare global {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- both classes merge these in
  namespace Camelin {
    interface VectorRealBridge {
      /**
       * The vector as a 1×3 matrix, of a subclass if one is given.
       * @param type `MatrixReal` by default.
       */
      vector2matrix_row<M extends MatrixReal = MatrixReal>(type?: MatrixClass<M>): M;
      /**
       * The vector as a 3×1 matrix, of a subclass if one is given.
       * @param type `MatrixReal` by default.
       */
      vector2matrix_col<M extends MatrixReal = MatrixReal>(type?: MatrixClass<M>): M;
    }
    interface MatrixRealBridge {
      /**
       * A row of three as a vector. The row counts from **zero**, and may be left out if there is only one.
       * @param row The only row if it is left out.
       */
      matrix_row2vector(row?: Numeric): VectorReal;
      /**
       * A column of three as a vector. The column counts from **zero**, and may be left out if there is only one.
       * @param column The only column if it is left out.
       */
      matrix_col2vector(column?: Numeric): VectorReal;
    }
  }
}

function toVector(matrix: MatrixReal, kind: "row" | "column", index: Numeric | undefined): VectorReal {
  const [count, length] = kind === "row" ? matrix.dim() : matrix.dim().reverse();
  if (length !== 3) throw new ShapeError("Error: matrix does not have 3D rows");
  if (index === undefined && count !== 1) {
    throw new ShapeError(`Error: matrix given to matrix_${kind.slice(0, 3)}2vector is not a 3D ${kind} matrix`);
  }
  const at = fromNumericText(index ?? 0) as number;
  if (!Number.isInteger(at) || at < 0 || at >= count) throw new IndexError(`Error: matrix does not have that ${kind}`);
  return VectorReal.from(matrix[kind](at + 1).as_list());
}

followSameDigits();

VectorReal.prototype.vector2matrix_row = function (this: VectorReal, type) {
  return matrixOf([this.array()], type);
};

VectorReal.prototype.vector2matrix_col = function (this: VectorReal, type) {
  return matrixOf(
    this.array().map((cell) => [cell]),
    type,
  );
};

MatrixReal.prototype.matrix_row2vector = function (this: MatrixReal, row) {
  return toVector(this, "row", row);
};

MatrixReal.prototype.matrix_col2vector = function (this: MatrixReal, column) {
  return toVector(this, "column", column);
};

/**
 * The 3×3 matrix with these rows, which takes X, Y and Z to them.
 * @example
 * vector(1, 2, 3).times(vector_matrix(Y, Z, X)).array(); // [ 3, 1, 2 ]
 */
export function vector_matrix(nx: VectorLike, ny: VectorLike, nz: VectorLike): MatrixReal {
  return matrixOf([nx, ny, nz].map((row) => readVector(row, "a row").array()));
}
