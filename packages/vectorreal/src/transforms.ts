// 4×4 transforms act on rows, so they apply from left to right: model.times(view).times(projection).
import { ArgumentError } from "@camelin/core/errors";
import type { MatrixReal } from "@camelin/matrixreal-api";
import { fromNumericText } from "@camelin/parsers/printf";
import { direction, finite, matrixOf, rowsOf } from "./arguments";
import { type Numeric, type VectorLike, O, vector, VectorReal, X, Y, Z } from "./vector-real";

/** The transform that takes X, Y and Z to the three axes, and the origin to the offset. */
function affine(axes: readonly VectorReal[], offset: VectorReal): MatrixReal {
  return matrixOf([...axes.map((axis) => [...axis, 0]), [...offset, 1]]);
}

/** The 4×4 transform that moves points by an offset. */
export function translation(...offset: [offset: VectorLike] | [x: Numeric, y: Numeric, z: Numeric]): MatrixReal {
  return affine([X, Y, Z], vector(...(offset as [VectorLike])));
}

/** The 4×4 transform that scales by one factor, or by one for each axis. */
export function scaling(...factors: [factor: number | VectorLike] | [x: Numeric, y: Numeric, z: Numeric]): MatrixReal {
  const [first] = factors;
  const by =
    factors.length === 1 && typeof first !== "object"
      ? vector(first, first, first)
      : vector(...(factors as [VectorLike]));
  return affine([X.times(by.x()), Y.times(by.y()), Z.times(by.z())], O);
}

/** A rotation, or any 3×3 matrix, widened to a 4×4 transform. */
export function to_4x4(matrix: MatrixReal): MatrixReal {
  return affine(
    rowsOf(matrix, [3]).map((row) => VectorReal.from(row)),
    O,
  );
}

/**
 * The view transform of a camera at `eye` that looks at `target`, down its own −Z.
 * @throws ArgumentError if the eye is at the target, or `up` lies along the line of sight.
 */
export function look_at(eye: VectorLike, target: VectorLike, up: VectorLike = Y): MatrixReal {
  const position = VectorReal.from(eye);
  const back = direction(
    position.minus(VectorReal.from(target)),
    "the camera's eye is at its target, so the line of sight",
  );
  const side = direction(up, "the camera's up").cross(back);
  if (side.length() < 1e-12) throw new ArgumentError("the camera's up is parallel to its line of sight");
  const right = side.minus(side.project(back)).norm();
  const axes = [right, back.cross(right), back];
  const seen = (v: VectorReal): VectorReal => VectorReal.from(axes.map((axis) => axis.dot(v)));
  return affine([X, Y, Z].map(seen), seen(position).negated());
}

/** The perspective projection onto WebGL's cube from −1 to 1. `fovy` is the full vertical angle; `far` may be Infinity. */
export function perspective(...view: [fovy: Numeric, aspect: Numeric, near: Numeric, far: Numeric]): MatrixReal {
  const [fovy, aspect, near] = finite({ fovy: view[0], aspect: view[1], near: view[2] });
  const [far] = fromNumericText(view[3]) === Infinity ? [Infinity] : finite({ far: view[3] });
  if (!(fovy > 0 && fovy < Math.PI))
    throw new ArgumentError(`expected a field of view between 0 and π radians, got ${fovy}`);
  if (!(aspect > 0)) throw new ArgumentError(`expected an aspect ratio above 0, got ${aspect}`);
  if (!(near > 0 && far > near)) throw new ArgumentError(`expected 0 < near < far, got ${near} and ${far}`);
  const focal = 1 / Math.tan(fovy / 2);
  const stretch = far === Infinity ? 1 : far / (far - near);
  return matrixOf([
    [focal / aspect, 0, 0, 0],
    [0, focal, 0, 0],
    [0, 0, 1 - 2 * stretch, -1],
    [0, 0, -2 * near * stretch, 0],
  ]);
}

/** The parallel projection of a box onto WebGL's cube from −1 to 1. */
export function orthographic(
  ...box: [left: Numeric, right: Numeric, bottom: Numeric, top: Numeric, near: Numeric, far: Numeric]
): MatrixReal {
  const sides = ["left", "right", "bottom", "top", "near", "far"];
  const [left, right, bottom, top, near, far] = finite(Object.fromEntries(sides.map((side, k) => [side, box[k]])));
  const [width, height, depth] = [right - left, top - bottom, far - near];
  if (width === 0 || height === 0 || depth === 0)
    throw new ArgumentError(`expected a box with some volume, got ${width} by ${height} by ${depth}`);
  const offset = vector(-(right + left) / width, -(top + bottom) / height, -(far + near) / depth);
  return affine([X.times(2 / width), Y.times(2 / height), Z.times(-2 / depth)], offset);
}

/** [x, y, z, w] times a 4×4 matrix, or times a 3×3 one as if it were widened. */
function transform(v: VectorLike, w: number, matrix: MatrixReal): number[] {
  const [x, y, z] = VectorReal.from(v).array();
  const m = rowsOf(matrix, [3, 4]);
  if (m.length === 3) return [...vector(x, y, z).times(matrix), w];
  return m[0].map((_, j) => x * m[0][j] + y * m[1][j] + z * m[2][j] + w * m[3][j]);
}

/**
 * A point after a transform, with the perspective division.
 * @throws ArgumentError for a point in the plane of the eye, which has no image.
 */
export function transform_point(point: VectorLike, matrix: MatrixReal): VectorReal {
  const [x, y, z, w] = transform(point, 1, matrix);
  if (w === 0) throw new ArgumentError("the point is in the plane of the eye, so its image is at infinity");
  return vector(x, y, z).divided_by(w);
}

/** A direction after a transform, which turns and scales it but does not move it. */
export function transform_direction(heading: VectorLike, matrix: MatrixReal): VectorReal {
  return VectorReal.from(transform(heading, 0, matrix).slice(0, 3));
}

/** The cells in the order that WebGL's `uniformMatrix4fv` takes, or `uniformMatrix3fv` for a 3×3 matrix. */
export function to_float32(matrix: MatrixReal): Float32Array {
  return Float32Array.from(rowsOf(matrix, [3, 4]).flat());
}
