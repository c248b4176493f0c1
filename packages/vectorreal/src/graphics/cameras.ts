// View and projection matrices, for a right-handed camera that looks down its −Z axis.
import { ArgumentError } from "@camelin/core/errors";
import { fromNumericText } from "@camelin/parsers/printf";
import { checkFinite, unitVector } from "../arguments";
import { checkOptions } from "../calls";
import { type Numeric, type VectorLike, type VectorReal, X, Y, Z, readVector } from "../vector-real";
import { type Cells, affine } from "./matrix4";

/** Options of a projection. */
export interface DepthOptions {
  /**
   * The depths of the near and far planes: −1 and 1 for `"webgl"`; 0 and 1 for `"webgpu"`; 1 and 0 for `"reversed"`.
   * @defaultValue `"webgl"`
   */
  readonly depth?: "webgl" | "webgpu" | "reversed";
}

export type PerspectiveArguments = [
  fovy: Numeric,
  aspect: Numeric,
  near: Numeric,
  far: Numeric,
  options?: DepthOptions,
];
export type OrthographicArguments = [
  left: Numeric,
  right: Numeric,
  bottom: Numeric,
  top: Numeric,
  near: Numeric,
  far: Numeric,
  options?: DepthOptions,
];

const DEPTHS = ["webgl", "webgpu", "reversed"];
const RESPELLINGS = { coordinateSystem: "{ depth }", reversedDepth: "{ depth }" };

/** The depths of the near and the far plane. */
export function depthRange(options: DepthOptions | undefined): [near: number, far: number] {
  const depth = checkOptions(options, "{ depth }", RESPELLINGS).depth ?? "webgl";
  const near = DEPTHS.indexOf(depth) - 1;
  if (near < -1) throw new ArgumentError(`expected { depth } as one of ${DEPTHS.join()}`);
  return [near, near > 0 ? 0 : 1];
}

export function lookAtMatrix(eye: VectorLike, target: VectorLike, up: VectorLike = Y): number[] {
  const from = readVector(eye, "the eye");
  const back = unitVector(
    from.minus(readVector(target, "the target")),
    "the eye is at its target, so the line of sight",
  );
  const side = unitVector(up, "up").cross(back);
  if (side.length() < 1e-12) throw new ArgumentError("up is parallel to the line of sight");
  const right = side.minus(side.project(back)).norm();
  const axes = [right, back.cross(right), back];
  const toCamera = (v: VectorReal): number[] => axes.map((axis) => axis.dot(v));
  return affine([X, Y, Z].map(toCamera), toCamera(from.negated()));
}

export function perspectiveMatrix(view: PerspectiveArguments): number[] {
  const [fovy, aspect, near] = ["fovy", "aspect", "near"].map((name, k) => checkFinite(view[k], name));
  const far = fromNumericText(view[3]) === Infinity ? Infinity : checkFinite(view[3], "far");
  if (!(fovy > 0 && fovy < Math.PI)) throw new ArgumentError(`expected 0 < fovy < π radians, got ${fovy}`);
  if (!(aspect > 0)) throw new ArgumentError(`expected 0 < aspect, got ${aspect}`);
  if (!(near > 0 && far > near)) throw new ArgumentError(`expected 0 < near < far, got ${near} and ${far}`);
  const [low, high] = depthRange(view[4]);
  const focal = 1 / Math.tan(fovy / 2);
  const stretch = (high - low) * (far === Infinity ? 1 : far / (far - near));
  const slope = high ? -low - stretch : near / (far - near);
  return [focal / aspect, 0, 0, 0, 0, focal, 0, 0, 0, 0, slope, -1, 0, 0, -near * stretch, 0];
}

export function orthographicMatrix(box: OrthographicArguments): number[] {
  const [left, right, bottom, top, near, far] = ["left", "right", "bottom", "top", "near", "far"].map((name, k) =>
    checkFinite(box[k], name),
  );
  const [width, height, depth] = [right - left, top - bottom, far - near];
  if (width === 0 || height === 0 || depth === 0) throw new ArgumentError("expected a box with some volume");
  const [low, high] = depthRange(box[6]);
  const offset = [-(right + left) / width, -(top + bottom) / height, (low * far - high * near) / depth];
  return affine([X.times(2 / width), Y.times(2 / height), Z.times((low - high) / depth)], offset);
}

/**
 * The plane of the points whose clip coordinate j, from 0 for x to 3 for w, is `value` times w. The four numbers give that
 * difference, as a·x + b·y + c·z + d.
 */
export function clipPlane(m: Cells, j: number, value: number): number[] {
  return [0, 4, 8, 12].map((k) => m[k + j] - value * m[k + 3]);
}
