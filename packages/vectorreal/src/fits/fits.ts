// Least-squares fits to point clouds, by the SVD: a plane by principal component analysis, and the alignment of two
// clouds by the algorithm of Kabsch (1976), with the scale factor of Umeyama (1991).
import { ShapeError } from "@camelin/core/errors";
import { checkOptions, checkSwitch, refuseExtra } from "../calls";
import { affine } from "../graphics/matrix4";
import { perpendicularTo } from "../graphics/rotation";
import { Transform } from "../graphics/transform";
import type { Plane } from "../planes";
import { O, VectorReal, X, Y, Z } from "../vector-real";
import { type Columns, dot, orthogonalize } from "./jacobi-svd";
import { type Coordinates, type Points, principalFrame, readPoints, readWeights } from "./point-cloud";

/** Options of `align_points`. */
export interface AlignOptions {
  /**
   * Whether the transform may also scale, by one factor for all axes.
   * @defaultValue `false`
   */
  readonly scale?: boolean;
  /**
   * A weight of 0 or more for each pair of points, such as an atom's mass. A pair with a weight of 0 is left out.
   * @defaultValue 1 for each pair.
   */
  readonly weights?: ArrayLike<number>;
}

/** What `align_points` found. */
export interface Alignment {
  /** It rotates and translates, and scales uniformly if that was asked for. It never mirrors. */
  readonly transform: Transform;
  /** The root of the weighted mean squared distance from each transformed point to its partner. */
  readonly rmsd: number;
}

/**
 * The plane from which the points' squared distances add up to the least. If the points run round a loop, they run
 * anticlockwise about the normal, as for `plane`. If they enclose no area, as a grid may not, its largest component is positive.
 * @throws ArgumentError if the points are on one line, to within rounding.
 * @example
 * const ground = fit_plane([[0, 0, 2], [1, 0, 2], [0, 1, 2], [1, 1, 2]]);
 * Math.abs(signed_distance(ground, [7, 7, 5])); // 3
 */
export function fit_plane(points: Points): Plane {
  refuseExtra(arguments, 1, "fit_plane(points)");
  const { centroid, axes, local } = principalFrame(readPoints(points), "fit_plane");
  const [x, y] = local;
  // The sign of the loop's area, by the shoelace formula, orients the normal.
  const area = x.reduce((sum, cell, k) => sum + cell * y[(k + 1) % x.length] - y[k] * x[(k + 1) % x.length], 0);
  const isLoop = Math.abs(area) > 1e-9 * Math.sqrt(dot(x, x) * dot(y, y));
  const largest = axes[2].array().reduce((best, part) => (Math.abs(part) > Math.abs(best) ? part : best));
  const normal = axes[2].times(Math.sign(isLoop ? area : largest));
  return [normal, centroid.dot(normal)];
}

/** A 3×3 matrix, as its rows. */
type Rows = readonly VectorReal[];

function timesRows(v: VectorReal, rows: Rows): VectorReal {
  return v.array().reduce((sum, part, k) => sum.plus(rows[k].times(part)), O);
}

/** The components of a vector along each of the rows. */
function along(v: VectorReal, rows: Rows): VectorReal {
  return VectorReal.from(rows.map((row) => row.dot(v)));
}

/** The points, one in each row, times a matrix. */
function timesMatrix([x, y, z]: Columns, rows: Rows): Columns {
  const [a, b, c] = rows.map((row) => row.array());
  return [0, 1, 2].map((j) => x.map((cell, k) => cell * a[j] + y[k] * b[j] + z[k] * c[j]));
}

const sumOf = (term: (j: number) => number): number => term(0) + term(1) + term(2);

/** The rotation U·Vᵀ from the SVD of the cross-covariance matrix Pᵀ·Q. U and V are right-handed, so it is no mirror. */
function kabschRotation(p: Columns, q: Columns): Rows {
  const covariance = q.map((column) => Float64Array.from(p, (other) => dot(other, column)));
  const v = orthogonalize(covariance);
  const [longest, next] = covariance.map((column) => VectorReal.from(column));
  const first = longest.length() > 0 ? longest.norm() : v[0];
  const normal = first.cross(next).length() > 0 ? first.cross(next).norm() : O;
  const second = (normal.cross(first).length() > 0.5 ? normal.cross(first) : perpendicularTo(first)).norm();
  const u = [first, second, first.cross(second)].map((column) => column.array());
  return [0, 1, 2].map((i) => timesRows(VectorReal.from(u.map((column) => column[i])), v));
}

/**
 * The rotation, followed by the best remaining one about the first principal axis. For nearly collinear clouds, the
 * cross-covariance matrix squares their small widths, and so loses this angle to rounding.
 */
function withRemainingRoll(rotation: Rows, from: Columns, q: Columns): Rows {
  const p = timesMatrix(from, rotation);
  const angle = Math.atan2(dot(p[1], q[2]) - dot(p[2], q[1]), dot(p[1], q[1]) + dot(p[2], q[2]));
  const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
  return rotation.map(
    (row) => new VectorReal(row.x(), cosine * row.y() - sine * row.z(), sine * row.y() + cosine * row.z()),
  );
}

function withWeight({ columns, rounding }: Coordinates, weights: Float64Array | undefined): Coordinates {
  return { columns: weights ? columns.map((column) => column.filter((_, k) => weights[k] > 0)) : columns, rounding };
}

const USAGE = "align_points(from, to, { scale, weights })";
const RESPELLINGS = { weight: "weights", scaling: "scale" };

/**
 * The rigid motion that brings each point of `from` nearest to its partner in `to`, in least squares (Kabsch, 1976). With
 * `scale`, it may also scale evenly (Umeyama, 1991). `weights` multiply the squared distances.
 * @throws ArgumentError if either set is on one line, to within rounding.
 * @throws ShapeError if the two sets, or the weights, differ in number.
 * @example
 * const from = [O, X, Y];
 * const { transform } = align_points(from, [[5, 0, 0], [5, 1, 0], [4, 0, 0]]);
 * transform.point([1, 1, 0]).stringify("%.1f %.1f %.1f"); // '4.0 1.0 0.0'
 */
export function align_points(from: Points, to: Points, options?: AlignOptions): Alignment {
  const chosen = checkOptions(options, USAGE, RESPELLINGS);
  const sets = [readPoints(from), readPoints(to)];
  const [count, partners] = sets.map(({ columns }) => columns[0].length);
  if (count !== partners)
    throw new ShapeError(`align_points needs a partner for each point, got ${count} and ${partners}`);
  const weights = chosen.weights ? readWeights(chosen.weights, count) : undefined;
  const positive = weights?.filter((weight) => weight > 0);
  const [source, target] = sets.map((set) => principalFrame(withWeight(set, weights), "align_points", positive));

  const q = target.local;
  const rotation = withRemainingRoll(kabschRotation(source.local, q), source.local, q);
  const p = timesMatrix(source.local, rotation);
  const factor = checkSwitch(chosen.scale, "scale")
    ? (sumOf((j) => dot(p[j], q[j])) / sumOf((j) => dot(p[j], p[j]))) * (target.unit / source.unit)
    : 1;
  const image = (v: VectorReal): VectorReal =>
    timesRows(timesRows(along(v, source.axes), rotation), target.axes).times(factor);
  const rows = [X, Y, Z].map(image);

  const unit = Math.max(Math.abs(factor) * source.unit, target.unit);
  const [pScale, qScale] = [(factor * source.unit) / unit, target.unit / unit];
  const errors = p.map((column, j) => column.map((cell, k) => cell * pScale - q[j][k] * qScale));
  const totalWeight = positive?.reduce((sum, weight) => sum + weight) ?? count;
  return {
    transform: Transform.from(affine(rows, target.centroid.minus(timesRows(source.centroid, rows)))),
    rmsd: unit * Math.sqrt(sumOf((j) => dot(errors[j], errors[j])) / totalWeight),
  };
}
