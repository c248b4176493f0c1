// Where a ray meets a triangle or a mesh of them, by the watertight test of Woop, Benthin and Wald (2013).
import { ArgumentError, IndexError } from "@camelin/core/errors";
import { finiteVector, unitVector } from "../arguments";
import { refuseExtra } from "../calls";
import type { Hit } from "../graphics/rays";
import { type VectorLike, VectorReal, safeScale } from "../vector-real";
import { type Vertices, asFloats, countOf } from "./arrays";

/** Where a ray meets a triangle. */
export interface TriangleHit extends Hit {
  /** The barycentric weights of the three corners, which add up to 1. */
  readonly weights: [a: number, b: number, c: number];
}

/** Where a ray first meets a mesh. */
export interface MeshHit extends TriangleHit {
  /** Counted from 0. Its corners are the three indices from `3 * triangle` on. */
  readonly triangle: number;
}

/** The distance of the nearest hit so far, and its three weights. */
const nearest = /* @__PURE__ */ new Float64Array(4);
/** The x, y and depth of each corner of one triangle, in the space where the ray is the axis of depth. */
const sheared = /* @__PURE__ */ new Float64Array(9);

/** The leading 26 bits of a number, so that products of the halves are exact (Dekker, 1971). */
function upperHalf(x: number): number {
  const scaled = x * (2 ** 27 + 1);
  return scaled - (scaled - x);
}

function productError(a: number, b: number): number {
  const aHigh = upperHalf(a);
  const bHigh = upperHalf(b);
  return aHigh * bHigh - a * b + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/** a·b − c·d, with the products' rounding errors. For a ray in the triangle's plane, those are all that is left. */
function edgeFunction(a: number, b: number, c: number, d: number): number {
  return a * b - c * d + (productError(a, b) - productError(c, d));
}

/** Whether the ray meets the `sheared` triangle before any other so far. If so, it becomes the `nearest`. The edge functions are scaled into range here. */
// prettier-ignore
function isNearestHit(): boolean {
  const size = Math.abs(sheared[0]) + Math.abs(sheared[1]) + Math.abs(sheared[3]) + Math.abs(sheared[4]) + Math.abs(sheared[6]) + Math.abs(sheared[7]);
  const scale = size > 1e-70 && size < 1e70 ? 1 : safeScale(new VectorReal(size, 0, 0));
  const px = sheared[0] * scale, py = sheared[1] * scale, qx = sheared[3] * scale, qy = sheared[4] * scale, rx = sheared[6] * scale, ry = sheared[7] * scale;
  const u = edgeFunction(qx, ry, qy, rx), v = edgeFunction(rx, py, ry, px), w = edgeFunction(px, qy, py, qx), total = u + v + w;
  if (total === 0 || (Math.min(u, v, w) < 0 && Math.max(u, v, w) > 0)) return false;
  const distance = (u / total) * sheared[2] + (v / total) * sheared[5] + (w / total) * sheared[8];
  if (!(distance >= 0 && distance < nearest[0])) return false;
  nearest[0] = distance + 0;
  nearest[1] = u / total + 0;
  nearest[2] = v / total + 0;
  nearest[3] = w / total + 0;
  return true;
}

/** Where the x of a mesh's corner is in its positions. */
function cornerAt(corner: number, indices: ArrayLike<number> | undefined, vertices: number): number {
  const index = indices ? indices[corner] : corner;
  if (typeof index === "number" && index >>> 0 === index && index < vertices) return 3 * index;
  throw new IndexError(`expected a vertex from 0 to ${vertices - 1} as indices[${corner}], got ${index}`);
}

/**
 * The triangle that the ray meets first, or −1. The corners are sheared so that the ray becomes an axis. A corner gets the
 * same bits in every triangle that shares it, so those triangles agree on which side of a shared edge the ray passes.
 */
// prettier-ignore
function firstTriangle(o: readonly number[], d: readonly number[], positions: Vertices, indices: ArrayLike<number> | undefined, count: number): number {
  const k = Math.abs(d[0]) > 0.57 ? 0 : Math.abs(d[1]) > 0.57 ? 1 : 2, i = (k + 1) % 3, j = (k + 2) % 3;
  const oi = o[i], oj = o[j], ok = o[k], di = d[i], dj = d[j], dk = d[k], vertices = positions.length / 3;
  let first = -1;
  nearest[0] = Infinity;
  for (let n = 0; n < count; n++) {
    const a = cornerAt(3 * n, indices, vertices), b = cornerAt(3 * n + 1, indices, vertices), c = cornerAt(3 * n + 2, indices, vertices);
    const pz = (positions[a + k] - ok) / dk, px = positions[a + i] - oi - pz * di, py = positions[a + j] - oj - pz * dj;
    const qz = (positions[b + k] - ok) / dk, qx = positions[b + i] - oi - qz * di, qy = positions[b + j] - oj - qz * dj;
    const rz = (positions[c + k] - ok) / dk, rx = positions[c + i] - oi - rz * di, ry = positions[c + j] - oj - rz * dj;
    if (!Number.isFinite(px + py + qx + qy + rx + ry)) throw new ArgumentError(`expected finite positions for triangle ${n}`);
    // The ray misses if the edge functions differ in sign, as nearly all do. With bit operations, that is one predictable branch.
    const u = qx * ry - qy * rx, v = rx * py - ry * px, w = px * qy - py * qx;
    if ((+(u < 0) | +(v < 0) | +(w < 0)) & (+(u > 0) | +(v > 0) | +(w > 0))) continue;
    sheared[0] = px; sheared[1] = py; sheared[2] = pz;
    sheared[3] = qx; sheared[4] = qy; sheared[5] = qz;
    sheared[6] = rx; sheared[7] = ry; sheared[8] = rz;
    if (isNearestHit()) first = n;
  }
  return first;
}

/** The `nearest` hit, on the triangle with these corners. */
function describeHit([a, b, c]: readonly VectorReal[], unit: VectorReal): TriangleHit {
  const sides = [b.minus(a), c.minus(a)];
  const normal = sides[0].times(safeScale(sides[0])).cross(sides[1].times(safeScale(sides[1])));
  return {
    distance: nearest[0],
    point: a.plus(sides[0].times(nearest[2])).plus(sides[1].times(nearest[3])),
    normal: normal.length() > 0 ? normal.norm() : unit.negated(),
    weights: [nearest[1], nearest[2], nearest[3]],
  };
}

const triangleCells = /* @__PURE__ */ new Float64Array(9);

/**
 * Where a ray meets a triangle, from either side; `undefined` if it misses it or runs exactly in its plane. It is watertight: a ray
 * at an edge or a corner that triangles share meets at least one of them (Woop, Benthin and Wald, 2013).
 * @example
 * ray_triangle([0.25, 0.25, 1], [0, 0, -1], O, X, Y)?.weights; // [ 0.5, 0.25, 0.25 ]
 */
export function ray_triangle(
  origin: VectorLike,
  heading: VectorLike,
  a: VectorLike,
  b: VectorLike,
  c: VectorLike,
): TriangleHit | undefined {
  if (arguments.length > 5)
    refuseExtra(arguments, 5, "ray_triangle(origin, direction, a, b, c), which meets both sides");
  const [start, unit] = [finiteVector(origin, "the origin"), unitVector(heading, "the ray's direction")];
  const corners = [finiteVector(a, "a corner"), finiteVector(b, "a corner"), finiteVector(c, "a corner")];
  for (let k = 0; k < 3; k++) triangleCells.set(corners[k].array(), 3 * k);
  return firstTriangle(start.array(), unit.array(), triangleCells, undefined, 1) < 0
    ? undefined
    : describeHit(corners, unit);
}

/**
 * The nearest hit that `ray_triangle` has on any triangle of a mesh, and which triangle that is. `positions` has the x, y
 * and z of each vertex. `indices` has three vertices for each triangle; without it, the vertices are taken in threes.
 * @param indices 0, 1, 2 and so on if it is left out.
 * @throws IndexError for an index that is no vertex.
 * @throws ArgumentError for a triangle with a corner that is not finite.
 * @throws ShapeError if the positions or the indices do not come in threes.
 * @example
 * const square = Float32Array.of(0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0);
 * ray_mesh([0.25, 0.5, 2], [0, 0, -1], square, [0, 1, 2, 0, 2, 3])?.triangle; // 1
 */
export function ray_mesh(
  origin: VectorLike,
  heading: VectorLike,
  positions: ArrayLike<number>,
  indices?: ArrayLike<number> | null,
): MeshHit | undefined {
  if (arguments.length > 4) refuseExtra(arguments, 4, "ray_mesh(origin, direction, positions, indices)");
  const [start, unit] = [finiteVector(origin, "the origin"), unitVector(heading, "the ray's direction")];
  const list = indices ?? undefined;
  const vertices = countOf(positions, 3, "the positions");
  const count = list === undefined ? countOf(positions, 9, "the positions") : countOf(list, 3, "the indices");
  const triangle = firstTriangle(start.array(), unit.array(), asFloats(positions, "the positions"), list, count);
  if (triangle < 0) return undefined;
  const corners = [0, 1, 2]
    .map((k) => cornerAt(3 * triangle + k, list, vertices))
    .map((at) => new VectorReal(positions[at], positions[at + 1], positions[at + 2]));
  return { ...describeHit(corners, unit), triangle };
}
