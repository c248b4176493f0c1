// 3×3 rotations as a `MatrixReal`, built by Rodrigues' rotation formula. They act on rows, v * R, and are right-handed:
// rotation_z(π/2) takes X to Y.
import type { MatrixReal } from "@camelin/matrixreal-api";
import { checkFinite, unitVector } from "./arguments";
import { toRows } from "./graphics/matrix4";
import { Quaternion } from "./graphics/quaternion";
import { shortestArc } from "./graphics/rotation";
import { readMatrix4 } from "./graphics/sources";
import type { TransformLike } from "./graphics/transform";
import { matrixOf } from "./matrices";
import { type Numeric, type VectorLike, VectorReal, X, Y, Z } from "./vector-real";

/** A matrix within this distance of orthonormal, such as one that was stored as float32, is used without correction. */
const ORTHONORMAL_TOLERANCE = 1e-5;

/**
 * The 3×3 rotation by an angle in radians about an axis of any length, anticlockwise as seen from its tip.
 * @example
 * X.times(rotation_matrix([1, 1, 1], (2 * Math.PI) / 3)).is_close(Y); // true
 */
export function rotation_matrix(axis: VectorLike, radians: Numeric): MatrixReal {
  const angle = checkFinite(radians, "angle");
  const [x, y, z] = unitVector(axis, "the axis").array();
  const [c, s] = [Math.cos(angle), Math.sin(angle)];
  // 1 − cos, without its cancellation near 0.
  const t = 2 * Math.sin(angle / 2) ** 2;
  const diagonal = (k: number): number => (Math.abs(k) === 1 ? 1 : c + t * k * k);
  return matrixOf([
    [diagonal(x), t * x * y + s * z, t * x * z - s * y],
    [t * x * y - s * z, diagonal(y), t * y * z + s * x],
    [t * x * z + s * y, t * y * z - s * x, diagonal(z)],
  ]);
}

/**
 * The 3×3 rotation about X, which turns Y towards Z.
 * @example
 * Y.times(rotation_x(Math.PI / 2)).is_close(Z); // true
 */
export function rotation_x(angle: Numeric): MatrixReal {
  return rotation_matrix(X, angle);
}

/**
 * The 3×3 rotation about Y, which turns Z towards X.
 * @example
 * Z.times(rotation_y(Math.PI / 2)).is_close(X); // true
 */
export function rotation_y(angle: Numeric): MatrixReal {
  return rotation_matrix(Y, angle);
}

/**
 * The 3×3 rotation about Z, which turns X towards Y.
 * @example
 * X.times(rotation_z(Math.PI / 2)).is_close(Y); // true
 */
export function rotation_z(angle: Numeric): MatrixReal {
  return rotation_matrix(Z, angle);
}

/**
 * The smallest rotation that turns one direction into another. For opposite ones it is a half turn about some perpendicular.
 * @example
 * X.times(rotation_between(X, Z)).is_close(Z); // true
 */
export function rotation_between(from: VectorLike, to: VectorLike): MatrixReal {
  return rotation_matrix(...shortestArc(from, to));
}

/**
 * The unit axis, and the angle from 0 to π, of a 3×3 rotation or of the one in a 4×4 transform. For the identity, the axis is Z.
 * A rotation that was printed to four decimals is taken as the nearest one.
 * @throws ArgumentError, with the distance, for a matrix that scales, shears or mirrors.
 * @example
 * const [axis, angle] = axis_angle(rotation_z(0.5));
 * axis.is_close(Z); // true
 * angle.toFixed(6); // '0.500000'
 */
export function axis_angle(rotation: TransformLike): [axis: VectorReal, angle: number] {
  let m = toRows(readMatrix4(rotation));
  const rows = [0, 1, 2].map((i) => VectorReal.from(m[i].slice(0, 3)));
  const isRotation = rows.every(
    (row, i) =>
      Math.abs(row.length() - 1) < ORTHONORMAL_TOLERANCE &&
      row.cross(rows[(i + 1) % 3]).distance(rows[(i + 2) % 3]) < ORTHONORMAL_TOLERANCE,
  );
  if (!isRotation) m = toRows(Quaternion.from_matrix(rotation).to_matrix().array());
  const sine = new VectorReal(m[1][2] - m[2][1], m[2][0] - m[0][2], m[0][1] - m[1][0]).times(0.5);
  const cosine = (m[0][0] + m[1][1] + m[2][2] - 1) / 2;
  const angle = Math.atan2(sine.length(), cosine);
  if (cosine > 0) return [angle === 0 ? Z : sine.norm(), angle];
  // Near π the sine vanishes, but the symmetric part is (1 − cos)·axisᵀ·axis + cos·I.
  const k = [1, 2].reduce((best, i) => (m[i][i] > m[best][best] ? i : best), 0);
  const axis = VectorReal.from([0, 1, 2].map((j) => (m[k][j] + m[j][k]) / 2 - (j === k ? cosine : 0))).norm();
  return [axis.dot(sine) < 0 ? axis.negated() : axis, angle];
}
