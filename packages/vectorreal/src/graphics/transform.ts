import { ArgumentError, SingularMatrixError } from "@camelin/core/errors";
import { NOT_CLONED, checkFinite, withInspect } from "../arguments";
import { type Vertices, isFloat32, writeAt } from "../buffers/arrays";
import { type BatchOptions, batchOptions, checkedTarget, transformNormals, transformPoints } from "../buffers/vertices";
import { NO_OPTIONS, chained, checkOptions, checkSwitch, refuseExtra } from "../calls";
import { type Numeric, type VectorLike, VectorReal, X, Y, Z } from "../vector-real";
import {
  type OrthographicArguments,
  type PerspectiveArguments,
  lookAtMatrix,
  orthographicMatrix,
  perspectiveMatrix,
} from "./cameras";
import { nearestSplit, splitAxes } from "./decomposition";
import { determinant, invert, isFlatInFloat32, normalMatrix } from "./inverse";
import {
  type Cells,
  type PointLike,
  affine,
  areClose,
  hasZeroAxis,
  homogeneousImage,
  isAffine,
  multiply,
  rowVectors,
  transformVector,
  weightOf,
} from "./matrix4";
import { POSE_USAGE, type Pose, type PoseLike, poseMatrix } from "./pose";
import { Quaternion, type QuaternionLike } from "./quaternion";
import { type MatrixSource, type MatrixSource2D, readMatrix2d, readMatrix4 } from "./sources";

/** A transform, or anything that holds its cells. */
export type TransformLike = Transform | MatrixSource;

/**
 * An immutable 4×4 transform of points in space: affine, or a projection.
 * @throws ShapeError for an array of vertices or a target that is too short.
 */
export class Transform {
  declare private readonly _cells: Cells;
  /**
   * Whether this transform, or one that it is the product of, has a zero scale. The cells of a product cannot always tell:
   * where its factors turn by right angles, their rounding error looks just like a tiny scale. Comparisons do not see it.
   */
  declare private readonly _isFlat?: true;
  protected readonly _clone: symbol = NOT_CLONED;

  private constructor(key: symbol, cells: Cells, isFlat: boolean) {
    if (key !== NOT_CLONED) throw new ArgumentError("use Transform.from");
    this._cells = cells;
    if (isFlat) Object.defineProperty(this, "_isFlat", { value: true });
  }

  /** The transform that changes nothing. */
  static get IDENTITY(): Transform {
    return IDENTITY_TRANSFORM;
  }

  /**
   * From 16 numbers in WebGL's order, three.js's `Matrix4`, a `DOMMatrix`, or a `Matrix` or `MatrixReal` that multiplies
   * rows. A 3×3 matrix is widened as a linear map of space, so use `from_2d` for one that moves the plane.
   */
  static from(value: TransformLike): Transform {
    return value instanceof Transform ? value : Transform.fromStored(readMatrix4(value), value);
  }

  /** From a canvas's six numbers, or from a 3×3 matrix in 2D homogeneous coordinates, such as three.js's `Matrix3`. */
  static from_2d(matrix: Transform | MatrixSource2D): Transform {
    return Transform.fromStored(readMatrix2d(matrix), matrix);
  }

  /** Cells are also flat if they come from a flat transform, or are so in the precision in which they were stored. */
  private static fromStored(cells: Cells, source: unknown): Transform {
    const wasFlat = source instanceof Transform ? source._isFlat : isFloat32(source) && isFlatInFloat32(cells);
    return new Transform(NOT_CLONED, cells, wasFlat === true || hasZeroAxis(cells));
  }

  /**
   * Scales, then rotates, and then translates. Each part may be left out, and `scale` may be one number. It takes a glTF
   * node as it is, also one that has a `matrix`.
   * @example
   * const model = Transform.compose({ translation: [5, 0, 0], scale: 2 });
   * model.point([1, 1, 1]).array(); // [ 7, 2, 2 ]
   */
  static compose(parts: PoseLike = NO_OPTIONS): Transform {
    if (arguments.length > 1) refuseExtra(arguments, 1, POSE_USAGE);
    const cells = poseMatrix(parts);
    const matrix = (parts as PoseLike | null)?.matrix;
    return matrix ? Transform.fromStored(cells, matrix) : new Transform(NOT_CLONED, cells, hasZeroAxis(cells));
  }

  /**
   * The view of a camera at `eye` that looks at `target`, down its own −Z. `up` is Y by default.
   * @param up `Y` by default.
   * @throws ArgumentError if the eye is at the target, or `up` lies along the line of sight.
   */
  static look_at(eye: VectorLike, target: VectorLike, up?: VectorLike): Transform {
    return Transform.from(lookAtMatrix(eye, target, up));
  }

  /** A perspective projection. `fovy` is the full vertical angle, and `far` may be Infinity. */
  static perspective(...view: PerspectiveArguments): Transform {
    return Transform.from(perspectiveMatrix(view));
  }

  /** The parallel projection of a box. */
  static orthographic(...box: OrthographicArguments): Transform {
    return Transform.from(orthographicMatrix(box));
  }

  /**
   * The parts that `compose` takes. With `nearest`, those whose transform is nearest to this one in the Frobenius norm,
   * which every affine transform has.
   * @throws ArgumentError if the transform has perspective, or without `nearest` a zero scale or shear.
   */
  decompose(options?: {
    /**
     * Whether to give the nearest pose where there is no exact one.
     * @defaultValue `false`
     */
    readonly nearest?: boolean;
  }): Pose {
    const { nearest } = checkOptions(options, "t.decompose({ nearest }), which gives the parts");
    const m = this._cells;
    if (!isAffine(m)) throw new ArgumentError("cannot decompose perspective");
    const axes = rowVectors(m)
      .slice(0, 3)
      .map((row) => row.times(Math.sign(m[15])));
    const [rotation, scale] = checkSwitch(nearest, "nearest") ? nearestSplit(axes, this._isFlat) : splitAxes(axes);
    return {
      translation: this.translation(),
      rotation,
      scale: VectorReal.from(scale).divided_by(Math.abs(m[15])),
    };
  }

  /** Where an affine transform takes the origin. Under perspective, it is cells 12 to 14 as they are. */
  translation(): VectorReal {
    refuseExtra(arguments, 0, "t.translation()");
    const m = this._cells;
    return new VectorReal(m[12], m[13], m[14]).divided_by(isAffine(m) ? m[15] : 1);
  }

  /** For an affine transform, the factor by which volumes change. It is negative for a mirror. */
  determinant(): number {
    return this._isFlat ? 0 : determinant(this._cells);
  }

  /** Whether all cells are equal. */
  equals(other: TransformLike): boolean {
    return Transform.from(other)._cells.every((cell, k) => cell === this._cells[k]);
  }

  /** Whether each axis, and the translation, is within the tolerance of the other's, relative to its own length. */
  is_close(other: TransformLike, tolerance: Numeric = 1e-9): boolean {
    return areClose(this._cells, Transform.from(other)._cells, checkFinite(tolerance, "the tolerance"));
  }

  /** This transform, and then each of the others in turn: `model.followed_by(view, projection)`. */
  followed_by(other: TransformLike | QuaternionLike, ...more: (TransformLike | QuaternionLike)[]): Transform;
  /** With one other, for use as a callback, where TypeScript looks at the last signature only. */
  followed_by(other: TransformLike | QuaternionLike): Transform;
  followed_by(other: TransformLike | QuaternionLike): Transform {
    if (arguments.length > 1) return chained<Transform>(this, arguments);
    const next = other instanceof Transform ? other : toTransform(other);
    return new Transform(NOT_CLONED, multiply(this._cells, next._cells), this._isFlat ?? next._isFlat ?? false);
  }

  /**
   * The transform that undoes this one.
   * @throws SingularMatrixError if the transform flattens space, to within the rounding of its cells.
   */
  inverse(): Transform {
    if (arguments.length > 0) refuseExtra(arguments, 0, "t.inverse()");
    const cells = this._isFlat ? undefined : invert(this._cells);
    if (!cells) throw new SingularMatrixError("the transform is singular");
    return new Transform(NOT_CLONED, cells, false);
  }

  /**
   * The 3×3 matrix that keeps normals perpendicular to their surfaces, as the nine numbers that `uniformMatrix3fv` takes,
   * or `padded` to the twelve of WebGPU's `mat3x3f`. It is the inverse transpose, or the cofactors if space is flattened.
   */
  normal_matrix(options?: {
    /**
     * Whether a zero follows each three numbers.
     * @defaultValue `false`
     */
    readonly padded?: boolean;
  }): number[] {
    const { padded } = checkOptions(options, "t.normal_matrix({ padded })");
    const cells = normalMatrix(this._cells, this._isFlat);
    return checkSwitch(padded, "padded") ? cells.flatMap((cell, k) => (k % 3 === 2 ? [cell, 0] : cell)) : cells;
  }

  /**
   * A point after the transform, with the perspective division. A 2D point has a z of 0.
   * @throws ArgumentError for a point in the plane of the eye, which has no image.
   */
  point(v: PointLike): VectorReal {
    if (arguments.length > 1) refuseExtra(arguments, 1, "t.point(v)");
    return transformVector(this._cells, v, true);
  }

  /** A direction after the transform, which rotates and scales it but does not move it. */
  direction(v: PointLike): VectorReal {
    if (arguments.length > 1) refuseExtra(arguments, 1, "t.direction(v)");
    return transformVector(this._cells, v, false);
  }

  /** A point's clip coordinates: its image before the division by w. Under perspective, w is negative behind the eye. A point with x, y, z and w brings its own w. */
  clip(v: PointLike): [x: number, y: number, z: number, w: number] {
    if (arguments.length > 1) refuseExtra(arguments, 1, "t.clip(v)");
    return homogeneousImage(this._cells, v, weightOf(v));
  }

  /** `point` for each vertex of an array. It gives the target, and changes nothing if it throws. */
  points<Source extends Vertices, Target extends Vertices = Source>(
    source: Source,
    options?: BatchOptions<Target>,
  ): Target {
    const { target, stride = 3, offset = 0 } = batchOptions(options, arguments[2]);
    const result = checkedTarget(source, target, stride, offset);
    transformPoints(this._cells, source, result, stride, offset);
    return result as Target;
  }

  /** The normals of an array through the normal matrix, scaled to length 1, in the same way as `points`. */
  normals<Source extends Vertices, Target extends Vertices = Source>(
    source: Source,
    options?: BatchOptions<Target>,
  ): Target {
    const { target, stride = 3, offset = 0 } = batchOptions(options, arguments[2]);
    const result = checkedTarget(source, target, stride, offset);
    if (lastNormals?.[0] !== this) lastNormals = [this, normalMatrix(this._cells, this._isFlat)];
    transformNormals(lastNormals[1], source, result, stride, offset);
    return result as Target;
  }

  /** The 16 cells in WebGL's order, which three.js and gl-matrix share: the translation is cells 12 to 14. */
  array(): number[] {
    if (arguments.length > 0) refuseExtra(arguments, 0, "t.array(), or t.to_float32(target, offset)");
    return this._cells.slice();
  }

  /** The cells of `array` as float32, for `uniformMatrix4fv`: in `target` from index `offset` on, if one is given. */
  to_float32(target: Float32Array = new Float32Array(16), offset = 0): Float32Array {
    writeAt(target, offset, this._cells);
    return target;
  }

  /** The cells, which `Transform.from` reads. */
  toJSON(): number[] {
    return this.array();
  }

  /** As in `Transform(1, 0, …)`, with the cells in WebGL's order. */
  toString(): string {
    return `Transform(${this.array().join(", ")})`;
  }

  /** @hidden It tells Vue to leave the value as it is, where it would wrap it in a proxy. */
  get __v_skip(): true {
    return true;
  }
}

/** This is out of line so that `followed_by` is small enough to be inlined. */
function toTransform(value: TransformLike | QuaternionLike): Transform {
  const source = Object(value) as Partial<ArrayLike<unknown>>;
  const isQuaternion = "w" in source || (source.length === 4 && typeof source[0] === "number");
  return isQuaternion ? Quaternion.from(value as QuaternionLike).to_matrix() : Transform.from(value as TransformLike);
}

/** The last transform that `normals` was called on, and its normal matrix, so that further batches allocate nothing. */
let lastNormals: [Transform, Cells] | undefined;
const IDENTITY_TRANSFORM = /* @__PURE__ */ withInspect(
  /* @__PURE__ */ Transform.from(/* @__PURE__ */ affine([X, Y, Z])),
);
