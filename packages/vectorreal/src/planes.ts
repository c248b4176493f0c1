// Planes, each held as a unit normal and a signed distance from the origin along it.
import { ArgumentError } from "@camelin/core/errors";
import { refuseExtra } from "./calls";
import { type VectorLike, type VectorReal, isNumber, readVector, safeScale } from "./vector-real";

/** The points p with p · normal = distance. */
export type Plane = [normal: VectorReal, distance: number];

/** A plane whose normal may be a list, and of any length. */
export type PlaneLike = readonly [normal: VectorLike, distance: number];

/**
 * The plane through three points that run anticlockwise: its unit normal, and its distance from the origin along that.
 * @throws ArgumentError if the points are on one line, to within rounding.
 * @example
 * const [normal, distance] = plane([0, 0, 2], [1, 0, 2], [0, 1, 2]);
 * normal.is_close(Z); // true
 * distance; // 2
 */
export function plane(first: VectorLike, second: VectorLike, third: VectorLike): Plane {
  refuseExtra(arguments, 3, "plane(a, b, c), or fit_plane for more points");
  const points = [first, second, third].map((point) => readVector(point, "a point"));
  const [a, b, c] = points;
  const sides = [b.minus(a), c.minus(b)];
  const scale = safeScale(sides[0].length() > sides[1].length() ? sides[0] : sides[1]);
  const [u, v] = sides.map((side) => side.times(scale));
  const cross = u.cross(v);
  // Rounding the points by one part in 2⁵² moves a component of the cross product by up to this much.
  const maxCoordinate = (k: number): number =>
    scale * Math.max(...points.map((point) => Math.abs(point.array()[k % 3])));
  const edgeExtent = (k: number): number => Math.abs(u.array()[k % 3]) + Math.abs(v.array()[k % 3]);
  const roundingError = (k: number): number =>
    2 ** -52 * (maxCoordinate(k + 1) * edgeExtent(k + 2) + maxCoordinate(k + 2) * edgeExtent(k + 1));
  if (cross.array().every((component, k) => Math.abs(component) <= roundingError(k))) {
    throw new ArgumentError("the three points are on one line (collinear), so they fix no plane");
  }
  const normal = cross.norm();
  return [normal, a.dot(normal)];
}

/** Checks the form of a plane, and gives its normal. */
export function normalOf(given: PlaneLike): VectorReal {
  if (!Array.isArray(given) || !isNumber(given[1])) throw new ArgumentError("expected a plane as [normal, distance]");
  return readVector(given[0], "the plane's normal");
}

/** The same plane with a normal of length 1. */
function normalized(given: PlaneLike): Plane {
  const normal = normalOf(given);
  return [normal.norm(), given[1] / normal.length()];
}

/**
 * How far a point is from a plane: positive on the side that the normal points to.
 * @example
 * signed_distance(plane(O, X, Y), [1, 2, -3]); // -3
 */
export function signed_distance(surface: PlaneLike, point: VectorLike): number {
  const [normal, distance] = normalized(surface);
  return readVector(point, "the point").dot(normal) - distance;
}

/**
 * Where a ray first meets a plane; `undefined` if it points away from it or runs beside it.
 * @example
 * ray_intersection(plane(O, X, Y), [1, 2, 3], [1, 0, -1])?.array(); // [ 4, 2, 0 ]
 */
export function ray_intersection(
  surface: PlaneLike,
  origin: VectorLike,
  direction: VectorLike,
): VectorReal | undefined {
  if (arguments.length > 3) refuseExtra(arguments, 3, "ray_intersection(plane, origin, direction)");
  const [start, heading] = [readVector(origin, "the origin"), readVector(direction, "the direction").norm()];
  const [normal, distance] = normalized(surface);
  const height = start.dot(normal) - distance;
  if (height === 0) return start;
  const cosine = heading.dot(normal);
  const roundingError =
    2 ** -51 * heading.array().reduce((sum, component, k) => sum + Math.abs(component * normal.array()[k]), 0);
  const t = -height / cosine;
  return Math.abs(cosine) > roundingError && t > 0 && t < Infinity ? start.plus(heading.times(t)) : undefined;
}

/**
 * The torsion angle about the line from b to c, from −π to π: 0 if a and d are on the same side, and positive if d is
 * clockwise from a as seen along that line, as in chemistry.
 * @throws ArgumentError if three points in a row are on one line.
 * @example
 * dihedral(X, O, Z, [0, 1, 1]).toFixed(4); // '1.5708'
 */
export function dihedral(a: VectorLike, b: VectorLike, c: VectorLike, d: VectorLike): number {
  const [[first], [second]] = [plane(a, b, c), plane(b, c, d)];
  const axis = readVector(c, "a point").minus(b).norm();
  return Math.atan2(first.cross(second).dot(axis) + 0, first.dot(second));
}
