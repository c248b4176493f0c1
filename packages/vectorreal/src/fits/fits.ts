// Least-squares fits to point clouds, by the SVD: a plane by principal component analysis, and the alignment of two
// clouds by the algorithm of Kabsch (1976), with the scale factor of Umeyama (1991).
import { ArgumentError, Matrix, ShapeError, center, det, mean, norm, svd } from "@camelin/core";
import { checkOptions } from "@camelin/core/internal";
import { finiteVector } from "../arguments";
import type { Plane } from "../planes";
import { type VectorLike, VectorReal } from "../vector-real";
import type { Vertices } from "./batches";
import { affine } from "./matrix4";
import { Transform } from "./transform";

/** Vectors or lists, the rows of a `Matrix`, or x, y and z of each point in one flat array. */
export type Points = Iterable<VectorLike> | Vertices | readonly number[];

/** What `align_points` found. */
export interface Alignment {
  /** It rotates and translates, and scales uniformly if that was asked for. It never mirrors. */
  readonly transform: Transform;
  /** The root of the mean squared distance from each transformed point to its partner. */
  readonly rmsd: number;
}

/**
 * A point cloud in its principal frame: `local` holds the points relative to the centroid, along the columns of `axes`.
 */
interface PointCloud {
  readonly centroid: VectorReal;
  readonly axes: Matrix;
  readonly local: Matrix;
}

function readPoints(points: Points): Matrix {
  if (typeof points !== "object" || !(Symbol.iterator in Object(points)))
    throw new ArgumentError("expected a list of points");
  const list: unknown[] = [...points];
  const isFlat = typeof list[0] === "number";
  if (isFlat && list.length % 3 !== 0)
    throw new ShapeError(`expected three numbers for each point, got ${list.length}`);
  const cells = isFlat
    ? (list as number[])
    : list.flatMap((point) => finiteVector(point as VectorLike, "a coordinate").array());
  return Matrix.fromFlat(cells.length / 3, 3, cells);
}

function principalFrame(points: Points, operation: string): PointCloud {
  const given = readPoints(points);
  if (given.rows < 3) throw new ArgumentError(`${operation} needs 3 or more points, got ${given.rows}`);
  const deviations = center(given);
  const { values, V } = svd(deviations);
  // The first term bounds how far rounding the input moves points off a line. Far from the origin, it exceeds the
  // second, which is the rounding error of this computation.
  const rounding = points instanceof Float32Array ? 2 ** -24 : 2 ** -52;
  const tolerance = rounding * norm(given.scaleColumns(V.column(1))) * 2 + 2 ** -48 * values[0];
  if (!(values[1] > tolerance))
    throw new ArgumentError(`${operation} needs points that are not all on one line (collinear)`);
  return { centroid: VectorReal.from(mean(given, "columns")), axes: V, local: deviations.multiply(V) };
}

/**
 * The plane from which the points' squared distances add up to the least. If the points run round a loop, they run
 * anticlockwise about the normal, as for `plane`.
 * @throws ArgumentError if the points are on one line, to within rounding.
 * @example
 * const ground = fit_plane([[0, 0, 2], [1, 0, 2], [0, 1, 2], [1, 1, 2]]);
 * Math.abs(signed_distance(ground, [7, 7, 5])); // 3
 */
export function fit_plane(points: Points): Plane {
  const { centroid, axes, local } = principalFrame(points, "fit_plane");
  const scaled = local.scale(1 / norm(local, "max"));
  const [x, y] = [scaled.column(0), scaled.column(1)];
  // The sign of the loop's area, by the shoelace formula, orients the normal.
  const area = x.reduce((sum, cell, k) => sum + cell * y[(k + 1) % x.length] - y[k] * x[(k + 1) % x.length], 0);
  const normal = VectorReal.from(axes.column(2)).times(area * det(axes) < 0 ? -1 : 1);
  return [normal, centroid.dot(normal)];
}

/**
 * The best remaining rotation about the first principal axis. For nearly collinear clouds, the cross-covariance matrix
 * squares their small widths, and so loses this angle to rounding.
 */
function remainingRoll(from: Matrix, to: Matrix): Matrix {
  const [a, b, c, d] = from
    .slice([], [1])
    .transpose()
    .multiply(to.slice([], [1]))
    .toFlat();
  const length = Math.hypot(a + d, b - c);
  const [cosine, sine] = length > 0 ? [(a + d) / length, (b - c) / length] : [1, 0];
  return Matrix.fromFlat(3, 3, [1, 0, 0, 0, cosine, sine, 0, -sine, cosine]);
}

/**
 * The rigid motion that brings each point of `from` nearest to its partner in `to`, in least squares (Kabsch, 1976). With
 * `scale`, it may also scale evenly (Umeyama, 1991).
 * @throws ArgumentError if either set is on one line, to within rounding.
 * @example
 * const from = [O, X, Y];
 * const { transform } = align_points(from, [[5, 0, 0], [5, 1, 0], [4, 0, 0]]);
 * transform.point([1, 1, 0]).stringify("%.1f %.1f %.1f"); // '4.0 1.0 0.0'
 */
export function align_points(from: Points, to: Points, options: { readonly scale?: boolean } = {}): Alignment {
  const { scale = false } = checkOptions(options, "align_points");
  const [source, target] = [principalFrame(from, "align_points"), principalFrame(to, "align_points")];
  if (source.local.rows !== target.local.rows)
    throw new ShapeError(
      `align_points needs a partner for each point, got ${source.local.rows} and ${target.local.rows}`,
    );
  const [sourceSize, targetSize] = [norm(source.local), norm(target.local)];
  const [p, q] = [source.local.scale(1 / sourceSize), target.local.scale(1 / targetSize)];
  const { U, values, V } = svd(p.transpose().multiply(q));
  const sign = Math.sign(det(source.axes) * det(target.axes) * det(U) * det(V));
  const factor = scale ? ((values[0] + values[1] + sign * values[2]) * targetSize) / sourceSize : 1;
  const rotation = U.scaleColumns([1, 1, sign]).multiply(V.transpose());
  const local = rotation.multiply(remainingRoll(p.multiply(rotation), q)).scale(factor);
  const rows = source.axes.multiply(local).multiply(target.axes.transpose());
  const offset = target.centroid.minus(rows.transpose().multiply(source.centroid.array()));
  return {
    transform: Transform.from(affine(rows.toArray(), offset)),
    rmsd: norm(source.local.multiply(local).subtract(target.local)) / Math.sqrt(source.local.rows),
  };
}
