// Rotations act on rows, v * R, and are right-handed: rotation_z(π/2) takes X to Y.
import { ArgumentError } from "@camelin/core/errors";
import type { MatrixReal } from "@camelin/matrixreal-api";
import { direction, finite, matrixOf, rowsOf } from "./arguments";
import { type Numeric, type VectorLike, VectorReal, X, Y, Z } from "./vector-real";

/** How far from orthonormal a rotation may be: enough for one that went through float32. */
const SLACK = 1e-5;

/** The 3×3 rotation by an angle in radians about an axis of any length, anticlockwise as seen from its tip. */
export function rotation_matrix(axis: VectorLike, radians: Numeric): MatrixReal {
  const [angle] = finite({ angle: radians });
  const [x, y, z] = direction(axis, "the axis").array();
  const [c, s] = [Math.cos(angle), Math.sin(angle)];
  // 1 − cos, without its cancellation near 0.
  const t = 2 * Math.sin(angle / 2) ** 2;
  const along = (k: number): number => (Math.abs(k) === 1 ? 1 : c + t * k * k);
  return matrixOf([
    [along(x), t * x * y + s * z, t * x * z - s * y],
    [t * x * y - s * z, along(y), t * y * z + s * x],
    [t * x * z + s * y, t * y * z - s * x, along(z)],
  ]);
}

/** The 3×3 rotation about X, which turns Y towards Z. */
export function rotation_x(angle: Numeric): MatrixReal {
  return rotation_matrix(X, angle);
}

/** The 3×3 rotation about Y, which turns Z towards X. */
export function rotation_y(angle: Numeric): MatrixReal {
  return rotation_matrix(Y, angle);
}

/** The 3×3 rotation about Z, which turns X towards Y. */
export function rotation_z(angle: Numeric): MatrixReal {
  return rotation_matrix(Z, angle);
}

/** The smallest rotation that turns one direction into another. For opposite ones it is a half turn about some perpendicular. */
export function rotation_between(from: VectorLike, to: VectorLike): MatrixReal {
  const [a, b] = [direction(from, "the first direction"), direction(to, "the second direction")];
  // a × b, from a difference that is exact where the plain product would cancel.
  const across = a.cross(a.dot(b) < 0 ? b.plus(a) : b.minus(a));
  const perpendicular = across.length() > 0 ? across.norm().minus(across.norm().project(a)) : across;
  return rotation_matrix(
    perpendicular.length() > 0.5 ? perpendicular : a.cross(Math.abs(a.x()) < 0.7 ? X : Y),
    a.angle(b),
  );
}

/**
 * The unit axis, and the angle from 0 to π, of a 3×3 rotation or of the one in a 4×4 transform. With no turn, the axis is Z.
 * @throws ArgumentError for a matrix that scales, shears or mirrors.
 */
export function axis_angle(rotation: MatrixReal): [axis: VectorReal, angle: number] {
  const m = rowsOf(rotation, [3, 4]);
  const rows = [0, 1, 2].map((i) => VectorReal.from(m[i].slice(0, 3)));
  const isRotation = rows.every(
    (row, i) => Math.abs(row.length() - 1) < SLACK && row.cross(rows[(i + 1) % 3]).distance(rows[(i + 2) % 3]) < SLACK,
  );
  if (!isRotation) throw new ArgumentError("expected a rotation, but this matrix is not orthogonal with determinant 1");
  const sine = new VectorReal(m[1][2] - m[2][1], m[2][0] - m[0][2], m[0][1] - m[1][0]).times(0.5);
  const cosine = (m[0][0] + m[1][1] + m[2][2] - 1) / 2;
  const angle = Math.atan2(sine.length(), cosine);
  if (cosine > 0) return [angle === 0 ? Z : sine.norm(), angle];
  // Near π the sine vanishes, but the symmetric part is (1 − cos)·axisᵀ·axis + cos·I.
  const k = [1, 2].reduce((best, i) => (m[i][i] > m[best][best] ? i : best), 0);
  const axis = VectorReal.from([0, 1, 2].map((j) => (m[k][j] + m[j][k]) / 2 - (j === k ? cosine : 0))).norm();
  return [axis.dot(sine) < 0 ? axis.negated() : axis, angle];
}
