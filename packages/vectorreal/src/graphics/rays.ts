// Ray casting: picking rays, and intersections with spheres and boxes. The box test is the slab method of Kay and Kajiya
// (1986).
import { ArgumentError } from "@camelin/core/errors";
import { checkFinite, finiteVector, unitVector } from "../arguments";
import { refuseExtra } from "../calls";
import { type Numeric, type VectorLike, VectorReal, X, Y, Z, readVector } from "../vector-real";
import { type DepthOptions, clipPlane, depthRange } from "./cameras";
import { invert } from "./inverse";
import { isAffine, rowVectors } from "./matrix4";
import { readMatrix4 } from "./sources";
import type { TransformLike } from "./transform";

/** A half line. Its direction has length 1. */
export interface Ray {
  /** Where it starts. */
  readonly origin: VectorReal;
  /** Of length 1. */
  readonly direction: VectorReal;
}

/** Where a ray first meets a surface. */
export interface Hit {
  /** From the origin, in the units of space, whatever the length of the direction. */
  readonly distance: number;
  /** The point that is hit. */
  readonly point: VectorReal;
  /** Of length 1. It points out of a solid, and to the side of a triangle from which its corners run anticlockwise. */
  readonly normal: VectorReal;
}

/**
 * The ray through a point of the screen, whose x and y run from −1 to 1, rightwards and upwards. With perspective it starts
 * at the eye. Otherwise it starts on the near plane, and needs the projection's `depth` option.
 * @example
 * const camera = Transform.look_at([0, 0, 5], O).followed_by(Transform.perspective(1, 1, 1, 9));
 * pick_ray(0, 0, camera).direction.is_close([0, 0, -1]); // true
 */
export function pick_ray(x: Numeric, y: Numeric, viewProjection: TransformLike, options?: DepthOptions): Ray {
  const [m, [near, far]] = [readMatrix4(viewProjection), depthRange(options)];
  const parallel = isAffine(m);
  const planes = [
    clipPlane(m, 0, checkFinite(x, "x")),
    clipPlane(m, 1, checkFinite(y, "y")),
    parallel ? clipPlane(m, 2, near) : clipPlane(m, 3, 0),
  ];
  // With these planes as its columns, a transform takes the ray's origin to O, and the ray to the third axis.
  const inverse = invert([0, 1, 2, 3].flatMap((i) => [...planes.map((cells) => cells[i]), Number(i === 3)]));
  if (!inverse) throw new ArgumentError("expected the transform of a camera, but this one flattens space");
  const [, , line, origin] = rowVectors(inverse);
  return { origin, direction: line.norm().times(parallel ? Math.sign((far - near) * m[15]) : 1) };
}

/**
 * Where a ray first meets a sphere: from inside, where it leaves. `undefined` if it misses.
 * @example
 * ray_sphere([0, 0, 5], [0, 0, -1], O, 2)?.distance; // 3
 */
export function ray_sphere(
  origin: VectorLike,
  heading: VectorLike,
  center: VectorLike,
  radius: Numeric,
): Hit | undefined {
  if (arguments.length > 4) refuseExtra(arguments, 4, "ray_sphere(origin, direction, center, radius)");
  const [start, unit, size] = [
    finiteVector(origin, "the origin"),
    unitVector(heading, "the ray's direction"),
    checkFinite(radius, "the radius"),
  ];
  if (size <= 0) throw new ArgumentError(`expected a radius above 0, got ${size}`);
  const sphereCenter = finiteVector(center, "the center");
  const offset = start.minus(sphereCenter);
  // Working from the line's closest point to the center avoids the cancellation that a small, distant sphere would
  // cause.
  const closest = unit.cross(offset.cross(unit));
  const ratio = closest.length() / size;
  if (ratio > 1) return undefined;
  const [halfChord, toClosest] = [size * Math.sqrt((1 - ratio) * (1 + ratio)), -offset.dot(unit)];
  const fromClosest = offset.length() >= size && toClosest > 0 ? -halfChord : halfChord;
  if (offset.length() > size && toClosest <= 0) return undefined;
  const radial = closest.plus(unit.times(fromClosest));
  return { distance: Math.max(toClosest + fromClosest, 0), point: sphereCenter.plus(radial), normal: radial.norm() };
}

/**
 * Where a ray first meets a box with sides along the axes: from inside, where it leaves. `undefined` if it misses.
 * @example
 * ray_box([0, 0, 5], [0, 0, -1], [-1, -1, -1], [1, 1, 1])?.distance; // 4
 */
export function ray_box(origin: VectorLike, heading: VectorLike, min: VectorLike, max: VectorLike): Hit | undefined {
  if (arguments.length > 4) refuseExtra(arguments, 4, "ray_box(origin, direction, min, max)");
  const [start, unit] = [finiteVector(origin, "the origin"), unitVector(heading, "the ray's direction")];
  const [o, d, low, high] = [start, unit, readVector(min, "min"), readVector(max, "max")].map((v) => v.array());
  if (low.some((bound, k) => bound > high[k]))
    throw new ArgumentError("expected a box whose min is at most its max on each axis");
  let [entry, exit] = [
    { distance: -Infinity, k: 0 },
    { distance: Infinity, k: 0 },
  ];
  for (let k = 0; k < 3; k++) {
    if (d[k] === 0) {
      if (o[k] < low[k] || o[k] > high[k]) return undefined;
      continue;
    }
    const [first, second] = [(low[k] - o[k]) / d[k], (high[k] - o[k]) / d[k]];
    if (Math.min(first, second) > entry.distance) entry = { distance: Math.min(first, second), k };
    if (Math.max(first, second) < exit.distance) exit = { distance: Math.max(first, second), k };
  }
  const outside = entry.distance >= 0;
  const { distance, k } = outside ? entry : exit;
  // The tolerance keeps a ray through an edge or a corner from missing by rounding.
  if (entry.distance > exit.distance * (1 + 2 ** -50) || distance < 0 || distance === Infinity) return undefined;
  const upper = outside === d[k] < 0;
  const point = o.map((from, n) =>
    n === k ? (upper ? high : low)[k] : Math.min(Math.max(from + distance * d[n], low[n]), high[n]),
  );
  return { distance: distance + 0, point: VectorReal.from(point), normal: [X, Y, Z][k].times(upper ? 1 : -1) };
}
