// Splits the 3×3 part of a transform, whose rows are its axes, into a scale for each axis and a rotation. Under shear, the
// nearest pair in the Frobenius norm is found by Jacobi rotations, as in the joint diagonalization of Cardoso and
// Souloumiac (1996).
import { ArgumentError } from "@camelin/core/errors";
import { O, type VectorReal, X, Y, Z, safeScale } from "../vector-real";
import { invert } from "./inverse";
import { type Cells, affine, transformVector } from "./matrix4";
import { Quaternion } from "./quaternion";
import { ONES, composeMatrix, nearestRotation } from "./rotation";

/** A rotation and three scales, of which only the first may be negative. */
export type RotationAndScale = [rotation: Quaternion, scale: number[]];

/** Convergence is linear. It is slow only where the axes lie in one plane and the distance hardly depends on the rotation. */
const MAX_SWEEPS = 1000;
const PAIRS = [
  [0, 1],
  [0, 2],
  [1, 2],
];
/** A turn by a few degrees about an oblique axis, as a quaternion. */
const NUDGE = [0.012, 0.016, 0.021, 1];
const ADVICE = " without { nearest: true }";

/** Refuses axes that are zero, or not perpendicular to about four decimals. */
export function splitAxes(rows: readonly VectorReal[]): RotationAndScale {
  const scale = rows.map((row) => row.length());
  if (scale.includes(0)) throw new ArgumentError(`cannot decompose a zero scale${ADVICE}`);
  const axes = rows.map((row) => row.norm());
  if (axes[0].cross(axes[1]).dot(axes[2]) < 0) [axes[0], scale[0]] = [axes[0].negated(), -scale[0]];
  return [nearestRotation(affine(axes), `cannot decompose shear${ADVICE}`), scale];
}

/** The angle by which to turn two basis vectors. Along those, one axis has the components a and b, and another c and d. */
type AngleRule = (a: number, b: number, c: number, d: number) => number;

/** If every angle is as good as any other, rounding error must not choose one. */
const angleOf = (sine: number, cosine: number): number =>
  Math.hypot(sine, cosine) < 1e-15 ? 0 : Math.atan2(sine, cosine);

/** It maximizes a + d, which leads to the rotation of the polar decomposition. */
const polarAngle: AngleRule = (a, b, c, d) => angleOf(b - c, a + d);
/** It maximizes a² + d², and so minimizes what no scales can account for. */
const nearestAngle: AngleRule = (a, b, c, d) => angleOf(2 * (a * b - c * d), a * a - b * b + d * d - c * c) / 2;

/** Turns each pair of basis vectors in its plane, until none turns. An axis keeps its digits beside a far longer one. */
function sweep(
  basis: VectorReal[],
  directions: readonly VectorReal[],
  lengths: readonly number[],
  rule: AngleRule,
): void {
  for (let count = 0, change = 1; count < MAX_SWEEPS && change > 1e-15; count++) {
    change = 0;
    for (const [i, j] of PAIRS) {
      const longer = Math.max(lengths[i], lengths[j]) || 1;
      const [first, second] = [i, j].map((k) => directions[k].times(lengths[k] / longer));
      const [u, v] = [basis[i], basis[j]];
      const angle = rule(first.dot(u), first.dot(v), second.dot(u), second.dot(v));
      basis[i] = u.times(Math.cos(angle)).plus(v.times(Math.sin(angle)));
      basis[j] = v.times(Math.cos(angle)).minus(u.times(Math.sin(angle)));
      change += Math.abs(angle);
    }
  }
}

/** Reverses the vectors that point away from their axes. If that is an odd number, the least one stays, to make no mirror. */
function oriented(basis: readonly VectorReal[], axes: readonly VectorReal[]): VectorReal[] {
  const components = basis.map((v, i) => v.dot(axes[i]));
  const [signs, sizes] = [components.map((part) => (part < 0 ? -1 : 1)), components.map(Math.abs)];
  if (signs[0] * signs[1] * signs[2] < 0) signs[sizes.indexOf(Math.min(...sizes))] *= -1;
  return basis.map((v, i) => v.times(signs[i]));
}

/** A matrix's symmetries may make a saddle point of the start, which no sweep leaves. So a nudged search is made too. */
function nearestBasis(directions: readonly VectorReal[], lengths: readonly number[]): VectorReal[] {
  const axes = directions.map((direction, i) => direction.times(lengths[i] / (Math.max(...lengths) || 1)));
  const search = (nudge: Cells): [basis: VectorReal[], distance: number] => {
    let basis = [X, Y, Z];
    for (const rule of [polarAngle, nearestAngle]) {
      basis = basis.map((v) => transformVector(nudge, v, false));
      sweep(basis, directions, lengths, rule);
    }
    basis = oriented(basis, axes);
    return [basis, Math.hypot(...basis.map((v, i) => axes[i].distance(v.times(Math.max(v.dot(axes[i]), 0)))))];
  };
  const [basis, distance] = search(affine([X, Y, Z]));
  if (distance < 1e-9) return basis;
  const [other, otherDistance] = search(composeMatrix(Quaternion.from(NUDGE), ONES, O));
  return otherDistance < distance - 1e-9 ? other : basis;
}

/** The best scale of an axis is its component along its vector of the basis, so only the basis is searched for. */
export function nearestSplit(rows: readonly VectorReal[], isFlat = false): RotationAndScale {
  const lengths = rows.map((row) => Math.min(row.length(), Number.MAX_VALUE));
  const directions = rows.map((row, i) => (lengths[i] > 0 ? row.norm() : O));
  // What is flat has no handedness, and rounding error must not give it one.
  const isMirror = !isFlat && directions[0].cross(directions[1]).dot(directions[2]) < 0 && !!invert(affine(directions));
  if (isMirror) directions[0] = directions[0].negated();
  const basis = nearestBasis(directions, lengths);
  const scale = rows.map((row, i) => {
    const size = row.times(safeScale(row)).dot(basis[i]) / safeScale(row);
    return isMirror && i === 0 ? Math.min(size, 0) : Math.max(size, 0);
  });
  return [nearestRotation(affine(basis), "cannot decompose"), scale];
}
