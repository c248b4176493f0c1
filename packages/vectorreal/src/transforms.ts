// 4×4 transforms as a `MatrixReal`. They act on rows, so they apply from left to right: model.times(view).times(projection).
import type { MatrixReal } from "@camelin/matrixreal-api";
import { refuseExtra } from "./calls";
import {
  type OrthographicArguments,
  type PerspectiveArguments,
  lookAtMatrix,
  orthographicMatrix,
  perspectiveMatrix,
} from "./graphics/cameras";
import { type Cells, type PointLike, affine, toRows, transformVector } from "./graphics/matrix4";
import type { Transform } from "./graphics/transform";
import { matrixOf, rowsOf } from "./matrices";
import { type Numeric, type VectorLike, type VectorReal, X, Y, Z, vector } from "./vector-real";

const asMatrix = (cells: Cells): MatrixReal => matrixOf(toRows(cells));

function cellsOf(matrix: MatrixReal | Transform, sizes: readonly number[]): Cells {
  const rows = rowsOf(matrix, sizes);
  return rows.length === 3 ? affine(rows) : rows.flat();
}

/**
 * The 4×4 transform that moves points by an offset.
 * @example
 * transform_point(O, translation([1, 2, 3])).array(); // [ 1, 2, 3 ]
 */
export function translation(...offset: [offset: VectorLike] | [x: Numeric, y: Numeric, z: Numeric]): MatrixReal {
  return asMatrix(affine([X, Y, Z], vector(...(offset as [VectorLike]))));
}

/**
 * The 4×4 transform that scales by one factor, or by one for each axis.
 * @example
 * transform_point([1, 1, 1], scaling(2, 3, 4)).array(); // [ 2, 3, 4 ]
 */
export function scaling(...factors: [factor: number | VectorLike] | [x: Numeric, y: Numeric, z: Numeric]): MatrixReal {
  const [first] = factors;
  const by =
    factors.length === 1 && typeof first !== "object"
      ? vector(first, first, first)
      : vector(...(factors as [VectorLike]));
  return asMatrix(affine([X.times(by.x()), Y.times(by.y()), Z.times(by.z())]));
}

/**
 * A rotation or any 3×3 matrix, widened to 4×4; or a `Transform` as a `MatrixReal`.
 * @throws ShapeError for a `MatrixReal` that is not 3×3.
 * @example
 * to_4x4(rotation_z(1)).dim(); // [ 4, 4 ]
 */
export function to_4x4(matrix: MatrixReal | Transform): MatrixReal {
  return asMatrix(cellsOf(matrix, [3]));
}

/**
 * The view transform of a camera at `eye` that looks at `target`, down its own −Z. `up` is Y by default.
 * @param up `Y` by default.
 * @throws ArgumentError if the eye is at the target, or `up` lies along the line of sight.
 * @example
 * transform_point(O, look_at([0, 0, 5], O)).array(); // [ 0, 0, -5 ]
 */
export function look_at(eye: VectorLike, target: VectorLike, up?: VectorLike): MatrixReal {
  return asMatrix(lookAtMatrix(eye, target, up));
}

/**
 * The perspective projection, by default onto WebGL's cube from −1 to 1. `fovy` is the full vertical angle; `far` may be Infinity.
 * @example
 * const camera = perspective(Math.PI / 2, 1, 1, 100);
 * transform_point([1, 1, -2], camera).stringify("%.2f %.2f %.2f");
 * // '0.50 0.50 0.01'
 */
export function perspective(...view: PerspectiveArguments): MatrixReal {
  return asMatrix(perspectiveMatrix(view));
}

/**
 * The parallel projection of a box, by default onto WebGL's cube from −1 to 1.
 * @example
 * transform_point([2, 1, -1], orthographic(-4, 4, -4, 4, 1, 9)).array();
 * // [ 0.5, 0.25, -1 ]
 */
export function orthographic(...box: OrthographicArguments): MatrixReal {
  return asMatrix(orthographicMatrix(box));
}

/**
 * A point after a transform, with the perspective division.
 * @throws ArgumentError for a point in the plane of the eye, which has no image.
 * @throws ShapeError for a matrix that is neither 3×3 nor 4×4.
 * @example
 * transform_point(X, translation(1, 2, 3)).array(); // [ 2, 2, 3 ]
 */
export function transform_point(point: PointLike, matrix: MatrixReal | Transform): VectorReal {
  refuseExtra(arguments, 2, "transform_point(point, matrix)");
  return transformVector(cellsOf(matrix, [3, 4]), point, true);
}

/**
 * A direction after a transform, which rotates and scales it but does not move it.
 * @throws ShapeError for a matrix that is neither 3×3 nor 4×4.
 * @example
 * transform_direction(X, translation(1, 2, 3)).array(); // [ 1, 0, 0 ]
 */
export function transform_direction(heading: PointLike, matrix: MatrixReal | Transform): VectorReal {
  refuseExtra(arguments, 2, "transform_direction(direction, matrix)");
  return transformVector(cellsOf(matrix, [3, 4]), heading, false);
}

/**
 * The cells in the order that WebGL's `uniformMatrix4fv` takes, or `uniformMatrix3fv` for a 3×3 matrix.
 * @throws ShapeError for a matrix that is neither 3×3 nor 4×4.
 * @example
 * to_float32(translation(1, 2, 3)).slice(12); // Float32Array(4) [ 1, 2, 3, 1 ]
 */
export function to_float32(matrix: MatrixReal | Transform): Float32Array {
  refuseExtra(arguments, 1, "to_float32(matrix), or Transform.from(matrix).to_float32(target, offset)");
  return Float32Array.from(rowsOf(matrix, [3, 4]).flat());
}
