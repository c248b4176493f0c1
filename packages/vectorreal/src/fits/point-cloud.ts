// Reads a set of points, and finds its centroid and principal axes.
import { ArgumentError, ShapeError } from "@camelin/core/errors";
import { checkFinite, finiteVector } from "../arguments";
import { type Vertices, countOf, isFloat32 } from "../buffers/arrays";
import { type VectorLike, VectorReal } from "../vector-real";
import { type Columns, dot, orthogonalize } from "./jacobi-svd";

/** Vectors or lists, the rows of a `Matrix`, or x, y and z of each point in one flat array. */
export type Points = Iterable<VectorLike> | Vertices | readonly number[];

/** The x, y and z of some points, and the relative error with which those were stored. */
export interface Coordinates {
  readonly columns: Columns;
  readonly rounding: number;
}

/** A point cloud in its principal frame. */
export interface PointCloud {
  readonly centroid: VectorReal;
  /** Orthonormal and right-handed. The cloud is longest along the first, and thinnest along the last. */
  readonly axes: readonly VectorReal[];
  /** Each point's offset from the centroid along the axes, in `unit`s, times the root of its weight. */
  readonly local: Columns;
  /** A power of two near the largest offset, which keeps the squares in range. */
  readonly unit: number;
}

export function readPoints(points: Points): Coordinates {
  if (typeof points !== "object" || !(Symbol.iterator in Object(points)))
    throw new ArgumentError("expected a list of points");
  const list = (ArrayBuffer.isView(points) ? points : [...points]) as ArrayLike<unknown>;
  const isFlat = typeof list[0] === "number";
  if (isFlat && list.length % 3 !== 0)
    throw new ShapeError(`expected three numbers for each point, got ${list.length}`);
  const columns = [0, 1, 2].map(() => new Float64Array(isFlat ? list.length / 3 : list.length));
  for (let k = 0; k < columns[0].length; k++) {
    const point = isFlat ? undefined : finiteVector(list[k] as VectorLike, "a point").array();
    for (let j = 0; j < 3; j++) columns[j][k] = point ? point[j] : checkFinite(list[3 * k + j], "a coordinate");
  }
  return { columns, rounding: isFloat32(points) ? 2 ** -24 : 2 ** -52 };
}

const largestOf = (list: Float64Array): number => list.reduce((most, cell) => Math.max(most, Math.abs(cell)), 0);

/** The weights, scaled so that the largest is 1. */
export function readWeights(weights: ArrayLike<number>, count: number): Float64Array {
  if (countOf(weights, 1, "the weights") !== count)
    throw new ShapeError(`expected ${count} weights, one for each point, got ${weights.length}`);
  const list = Float64Array.from(weights, (weight) => checkFinite(weight, "a weight"));
  if (list.some((weight) => weight < 0)) throw new ArgumentError("expected weights of 0 or more");
  const largest = largestOf(list) || 1;
  return list.map((weight) => weight / largest);
}

function frameOf(columns: Columns, weights: Float64Array): PointCloud {
  const total = weights.reduce((sum, weight) => sum + weight);
  // Offsets from the heaviest point lose nothing to a distant origin, and a second pass corrects their mean's rounding.
  const heaviest = weights.indexOf(1);
  const centroid = columns.map((column) => column[heaviest]);
  const local = columns.map((column, j) => column.map((cell) => cell - centroid[j]));
  const unit = 2 ** Math.floor(Math.log2(Math.max(...local.map(largestOf)) || 1));
  local.forEach((column, j) => {
    for (let k = 0; k < column.length; k++) column[k] /= unit;
    for (let pass = 0; pass < 2; pass++) {
      const mean = dot(column, weights) / total;
      for (let k = 0; k < column.length; k++) column[k] -= mean;
      centroid[j] += mean * unit;
    }
    for (let k = 0; k < column.length; k++) column[k] *= Math.sqrt(weights[k]);
  });
  return { centroid: VectorReal.from(centroid), axes: orthogonalize(local), local, unit };
}

/** Whether the cloud is wider than the rounding error of its frame, and than `noise`, in its units. */
function isWide({ local: [long, wide] }: PointCloud, noise: number): boolean {
  return Math.sqrt(dot(wide, wide)) > noise + 2 ** -48 * Math.sqrt(dot(long, long));
}

/** A bound on how far rounding the input moves points off a line. It matters far from the origin. */
function inputNoise({ columns, rounding }: Coordinates, { axes, unit }: PointCloud): number {
  const across = axes[1].array();
  const parts = columns.map((column, j) => column.map((cell) => (cell * across[j] * rounding) / unit));
  return 2 * Math.sqrt(parts.reduce((sum, part) => sum + dot(part, part), 0));
}

/** Refuses points on one line. The weights, if there are any, must be positive, with 1 as the largest. */
export function principalFrame(points: Coordinates, operation: string, weights?: Float64Array): PointCloud {
  const { length } = points.columns[0];
  if (length < 3)
    throw new ArgumentError(`${operation} needs 3 or more points${weights ? " with a weight" : ""}, got ${length}`);
  const even = frameOf(points.columns, new Float64Array(length).fill(1));
  if (!isWide(even, inputNoise(points, even)))
    throw new ArgumentError(`${operation} needs points that are not all on one line (collinear)`);
  const cloud = weights ? frameOf(points.columns, weights) : even;
  if (!isWide(cloud, 0)) throw new ArgumentError(`${operation} needs more weight on points that are off one line`);
  return cloud;
}
