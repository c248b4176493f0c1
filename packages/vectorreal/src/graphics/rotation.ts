// Conversions between rotation matrices, Euler angles and quaternions. A matrix
// gives its quaternion as a dominant eigenvector, after Bar-Itzhack (2000), and a quaternion gives its Euler angles by
// the method of Bernardes and Viollet (2022).
import { ArgumentError } from "@camelin/core/errors";
import { unitVector } from "../arguments";
import { type VectorLike, VectorReal, X, Y } from "../vector-real";
import type { Cells } from "./matrix4";
import { Quaternion } from "./quaternion";

type OrdersStartingWith<A extends string, B extends string, C extends string> =
  `${A}${B | C}${A}` | `${A}${B}${C}` | `${A}${C}${B}`;
type Orders = OrdersStartingWith<"X", "Y", "Z"> | OrdersStartingWith<"Y", "Z", "X"> | OrdersStartingWith<"Z", "X", "Y">;
/**
 * The axes of three rotations, in order. Capitals are intrinsic, about the moving axes, as in three.js. Small letters
 * are extrinsic, about the fixed axes.
 */
export type EulerOrder = Orders | Lowercase<Orders>;

/** Rounding a rotation to four decimals moves it by at most 1.5e-4, in the Frobenius norm. */
const MAX_DISTANCE = 5e-4;

export const ONES: VectorReal = /* @__PURE__ */ new VectorReal(1, 1, 1);

/** Some vector that is perpendicular to a unit vector, and not much shorter. */
export function perpendicularTo(unit: VectorReal): VectorReal {
  return unit.cross(Math.abs(unit.x()) < 0.7 ? X : Y);
}

/** The axis and the angle of the smallest rotation from one direction to another. */
export function shortestArc(from: VectorLike, to: VectorLike): [axis: VectorReal, angle: number] {
  const [a, b] = [unitVector(from, "from"), unitVector(to, "to")];
  // a × b, from a difference that is exact where the plain product would cancel.
  const cross = a.cross(a.dot(b) < 0 ? b.plus(a) : b.minus(a));
  const perpendicular = cross.length() > 0 ? cross.norm().minus(cross.norm().project(a)) : cross;
  return [perpendicular.length() > 0.5 ? perpendicular : perpendicularTo(a), a.angle(b)];
}

/** The transform that scales, then rotates, and then translates. */
// prettier-ignore
export function composeMatrix(rotation: Quaternion, scale: VectorReal, offset: VectorReal): number[] {
  const x = rotation.x(), y = rotation.y(), z = rotation.z(), w = rotation.w();
  const p = 2 * scale.x(), q = 2 * scale.y(), r = 2 * scale.z();
  return [
    (0.5 - y * y - z * z) * p + 0, (x * y + z * w) * p + 0, (x * z - y * w) * p + 0, 0,
    (x * y - z * w) * q + 0, (0.5 - x * x - z * z) * q + 0, (y * z + x * w) * q + 0, 0,
    (x * z + y * w) * r + 0, (y * z - x * w) * r + 0, (0.5 - x * x - y * y) * r + 0, 0,
    offset.x(), offset.y(), offset.z(), 1,
  ];
}

/**
 * The quaternion, with w ≥ 0, of the rotation nearest to the 3×3 part of a transform. It is the dominant eigenvector of
 * Davenport's matrix, found by shifted power iteration. If no rotation is near, the error starts with `problem`.
 */
export function nearestRotation(m: Cells, problem: string): Quaternion {
  const [a, b, c, , d, e, f, , g, h, i] = m;
  // For an exact rotation, this shift leaves only one non-zero eigenvalue. For other matrices, each step adds the
  // distance to the shift, which keeps the wanted eigenvalue dominant.
  const shift = Math.hypot(a, b, c, d, e, f, g, h, i) / Math.sqrt(3) || 1;
  const rows = [
    [shift + a - e - i, b + d, c + g, f - h],
    [b + d, shift - a + e - i, f + h, g - c],
    [c + g, f + h, shift - a - e + i, b - d],
    [f - h, g - c, b - d, shift + a + e + i],
  ];
  let quaternion = rows[[1, 2, 3].reduce((best, k) => (rows[k][k] > rows[best][best] ? k : best), 0)];
  let distance = 0;
  for (let step = 0; step < 40; step++) {
    const length = Math.hypot(...quaternion) * (quaternion[3] < 0 ? -1 : 1);
    const [x, y, z, w] = quaternion.map((part) => part / length);
    const rotation = new Quaternion(x, y, z, w);
    distance = Math.hypot(
      ...composeMatrix(rotation, ONES, ONES).map((cell, k) => (k < 12 && k % 4 < 3 ? cell - m[k] : 0)),
    );
    if (distance <= (step < 4 ? 2e-15 : MAX_DISTANCE)) return rotation;
    quaternion = rows.map((row, k) => row[0] * x + row[1] * y + row[2] * z + row[3] * w + distance * [x, y, z, w][k]);
  }
  throw new ArgumentError(`${problem}: the distance to the nearest rotation is ${distance.toPrecision(2)}`);
}

/** The axes, from 0 to 2, of the equivalent extrinsic sequence, and whether the given order was intrinsic. */
export function parseEulerOrder(order: string): [axes: number[], intrinsic: boolean] {
  if (!/^([xyz]{3}|[XYZ]{3})$/.test(order) || /(.)\1/.test(order))
    throw new ArgumentError('expected an Euler order such as "XYZ" or "zxz"');
  const [axes, intrinsic] = [Array.from(order, (letter) => "xyz".indexOf(letter.toLowerCase())), order < "a"];
  return [intrinsic ? axes.reverse() : axes, intrinsic];
}

/** Euler angles from the half sum and the half difference of the outer two, which stays accurate up to gimbal lock. */
export function eulerAngles(q: readonly number[], order: string): [number, number, number] {
  const [[i, j, last], intrinsic] = parseEulerOrder(order);
  const [proper, sign] = [i === last, (j - i + 3) % 3 === 1 ? 1 : -1];
  const [w, p, r, s] = [q[3], q[i], q[j], q[3 - i - j] * sign];
  const [a, b, c, d] = proper ? [w, p, r, s] : [w - r, p + s, r + w, s - p];
  const [near, far] = [Math.hypot(a, b), Math.hypot(c, d)];
  let [sum, difference] = [Math.atan2(b, a), Math.atan2(d, c)];
  // At gimbal lock only one of the sum and the difference is determined. The other is chosen to make the third angle 0.
  if (far < 2e-15) difference = intrinsic ? sum : -sum;
  if (near < 2e-15) sum = intrinsic ? difference : -difference;
  const wrapped = (angle: number): number => angle - 2 * Math.PI * Math.ceil(angle / (2 * Math.PI) - 0.5) + 0;
  const [first, third] = [wrapped(sum - difference), wrapped((sum + difference) * (proper ? 1 : sign))];
  const middle = proper ? 2 * Math.atan2(far, near) : Math.atan2(2 * (w * r - s * p), near * far);
  return intrinsic ? [third, middle, first] : [first, middle, third];
}
