// Rotations as unit quaternions. `slerp` is the spherical linear interpolation of Shoemake (1985).
import { ArgumentError, ShapeError } from "@camelin/core/errors";
import { NOT_CLONED, checkFinite, finiteVector, unitVector, withInspect } from "../arguments";
import { chained, refuseExtra } from "../calls";
import { type Numeric, type VectorLike, VectorReal, X, Y, Z, readVector } from "../vector-real";
import { type EulerOrder, eulerAngles, nearestRotation, parseEulerOrder, shortestArc } from "./rotation";
import { type MatrixSource, readMatrix4 } from "./sources";
import { Transform } from "./transform";

/** A quaternion, or anything that holds its x, y, z and w. */
export type QuaternionLike =
  | Quaternion
  | ArrayLike<Numeric>
  | { readonly x: Numeric; readonly y: Numeric; readonly z: Numeric; readonly w: Numeric };

/** This is out of line so that `from` and the constructor are small enough to be inlined. */
function toQuaternion(value: unknown): Quaternion {
  const source = Object(value) as Record<"x" | "y" | "z" | "w", number> | ArrayLike<number> | Quaternion;
  // A quaternion of another copy of Camelin.
  if ("slerp" in source && "array" in source) return toQuaternion(source.array());
  if ("w" in source) return new Quaternion(source.x, source.y, source.z, source.w);
  if (typeof value === "string" || source.length !== 4) throw new ShapeError("expected a rotation as x, y, z and w");
  return new Quaternion(source[0], source[1], source[2], source[3]);
}

function lengthOf(...parts: unknown[]): number {
  const length = Math.hypot(...parts.map((part) => checkFinite(part, "a component of the rotation")));
  if (length < 1e-300) throw new ArgumentError("the zero quaternion is no rotation");
  return length;
}

/** An immutable rotation, as a quaternion of length 1. It and its negative are the same rotation. */
export class Quaternion {
  // Only the constructor makes these, so that they are stored as floats from the start.
  declare private readonly _x: number;
  declare private readonly _y: number;
  declare private readonly _z: number;
  declare private readonly _w: number;
  protected readonly _clone: symbol = NOT_CLONED;

  /**
   * The parts are scaled to length 1, so a long chain of products does not drift.
   * @throws ArgumentError if they are all zero, or one is not finite.
   */
  constructor(x: number, y: number, z: number, w: number) {
    const typed = typeof x === "number" && typeof y === "number" && typeof z === "number" && typeof w === "number";
    const scale = typed && Math.abs(x * x + y * y + z * z + w * w - 1) < 1e-15 ? 1 : 1 / lengthOf(x, y, z, w);
    this._x = x * scale + 0;
    this._y = y * scale + 0;
    this._z = z * scale + 0;
    this._w = w * scale + 0;
  }

  /** The rotation that changes nothing. */
  static get IDENTITY(): Quaternion {
    return IDENTITY_ROTATION;
  }

  /** From a quaternion, a list of x, y, z and w, or an object that has them, such as three.js's. */
  static from(value: QuaternionLike): Quaternion {
    return value instanceof Quaternion ? value : toQuaternion(value);
  }

  /**
   * The rotation by an angle about an axis of any length, anticlockwise as seen from its tip.
   * @example
   * const turn = Quaternion.from_axis_angle([0, 0, 1], Math.PI / 2);
   * turn.rotate([1, 0, 0]).is_close([0, 1, 0]); // true
   */
  static from_axis_angle(axis: VectorLike, angle: Numeric): Quaternion {
    const half = checkFinite(angle, "angle") / 2;
    return new Quaternion(...unitVector(axis, "the axis").times(Math.sin(half)).array(), Math.cos(half));
  }

  /**
   * From three Euler angles. A list or a vector has them in the order of the turns. In `{ x, y, z }` each belongs to the
   * axis of its name, and three.js's `Euler` brings its own order.
   * @param order The angles' own order by default, or else `"XYZ"`.
   */
  static from_euler(angles: VectorLike, order?: EulerOrder): Quaternion {
    const list = finiteVector(angles, "the angles").array();
    const { x, order: ownOrder } = angles as { x?: unknown; order?: string };
    const [axes, intrinsic] = parseEulerOrder(order ?? ownOrder ?? "XYZ");
    const isNamed = x !== undefined && typeof x !== "function";
    if (isNamed && axes[0] === axes[2])
      throw new ArgumentError("expected the angles as a list, since the order repeats an axis");
    return axes
      .map((axis, k) => Quaternion.from_axis_angle([X, Y, Z][axis], list[isNamed ? axis : intrinsic ? 2 - k : k]))
      .reduce((first, second) => first.followed_by(second));
  }

  /**
   * The rotation nearest to a 3×3 matrix, or to that part of a transform. One that was printed to four decimals will do.
   * @throws ArgumentError, with the distance, for a matrix that scales, shears or mirrors.
   */
  static from_matrix(matrix: Transform | MatrixSource): Quaternion {
    return nearestRotation(readMatrix4(matrix), "expected a rotation");
  }

  /**
   * The smallest rotation from one direction to another. For opposite ones it is a half turn about some perpendicular.
   */
  static between(from: VectorLike, to: VectorLike): Quaternion {
    return Quaternion.from_axis_angle(...shortestArc(from, to));
  }

  /** The first part of the axis, times the sine of half the angle. */
  x(): number {
    return this._x;
  }

  /** The second part of the axis, times the sine of half the angle. */
  y(): number {
    return this._y;
  }

  /** The third part of the axis, times the sine of half the angle. */
  z(): number {
    return this._z;
  }

  /** The cosine of half the angle. */
  w(): number {
    return this._w;
  }

  /** The four parts, in the order of three.js, gl-matrix and SciPy. */
  array(): [x: number, y: number, z: number, w: number] {
    if (arguments.length > 0) refuseExtra(arguments, 0, "q.array()");
    return [this._x, this._y, this._z, this._w];
  }

  /** Yields x, y, z and w. */
  [Symbol.iterator](): IterableIterator<number> {
    return this.array().values();
  }

  /** `{ x, y, z, w }`, as three.js and the DOM take them. */
  to_object(): { x: number; y: number; z: number; w: number } {
    return { x: this._x, y: this._y, z: this._z, w: this._w };
  }

  /** The four parts, which `Quaternion.from` reads. */
  toJSON(): number[] {
    return this.array();
  }

  /** As in `Quaternion(0, 0, 0, 1)`. */
  toString(): string {
    return `Quaternion(${this.array().join(", ")})`;
  }

  /**
   * The angles for `from_euler`. The first and third are from −π to π. The second is from −π/2 to π/2, or from 0 to π if
   * the order repeats an axis. At gimbal lock the third is 0.
   */
  to_euler(order: EulerOrder = "XYZ"): [number, number, number] {
    return eulerAngles(this.array(), order);
  }

  /** The unit axis, and the angle from 0 to π. For the identity, the axis is Z. */
  axis_angle(): [axis: VectorReal, angle: number] {
    const sine = new VectorReal(this._x, this._y, this._z).times(this._w < 0 ? -1 : 1);
    return [sine.length() > 0 ? sine.norm() : Z, 2 * Math.atan2(sine.length(), Math.abs(this._w))];
  }

  /** The same rotation as a transform. */
  to_matrix(): Transform {
    return Transform.compose({ rotation: this });
  }

  /** This rotation, and then each of the others in turn. */
  followed_by(other: QuaternionLike, ...more: QuaternionLike[]): Quaternion;
  /** With one other, for use as a callback, where TypeScript looks at the last signature only. */
  followed_by(other: QuaternionLike): Quaternion;
  followed_by(other: QuaternionLike): Quaternion {
    if (arguments.length > 1) return chained<Quaternion>(this, arguments);
    const { _x: a, _y: b, _z: c, _w: d } = Quaternion.from(other);
    const { _x: x, _y: y, _z: z, _w: w } = this;
    return new Quaternion(
      d * x + a * w + b * z - c * y,
      d * y + b * w + c * x - a * z,
      d * z + c * w + a * y - b * x,
      d * w - a * x - b * y - c * z,
    );
  }

  /** The opposite rotation. */
  inverse(): Quaternion {
    if (arguments.length > 0) refuseExtra(arguments, 0, "q.inverse()");
    return new Quaternion(-this._x, -this._y, -this._z, this._w);
  }

  /** Spherical linear interpolation: the rotation at `t` on the shorter arc from this one, at 0, to another, at 1. */
  slerp(other: QuaternionLike, t: number): Quaternion {
    const { _x: a, _y: b, _z: c, _w: d } = Quaternion.from(other);
    const { _x: x, _y: y, _z: z, _w: w } = this;
    const part = Number.isFinite(t) ? t : checkFinite(t, "t");
    const dot = a * x + b * y + c * z + d * w;
    const cosine = Math.abs(dot);
    let from = 1 - part;
    let to = part;
    // Near 0 the angle is inexact, but the weights hardly depend on it.
    if (cosine < 1 && from * to !== 0) {
      const angle = Math.acos(cosine);
      const cosecant = 1 / Math.sqrt((1 - cosine) * (1 + cosine));
      const sine = Math.sin(to * angle);
      // A square root is much quicker than a second sine, and as accurate below one radian.
      from =
        Math.abs(to * angle) < 1
          ? Math.sqrt(1 - sine * sine) - cosine * sine * cosecant
          : Math.sin(from * angle) * cosecant;
      to = sine * cosecant;
    }
    if (dot < 0) to = -to;
    return new Quaternion(from * x + to * a, from * y + to * b, from * z + to * c, from * w + to * d);
  }

  /** The angle between this rotation and another, from 0 to π. */
  angle_to(other: QuaternionLike): number {
    return this.inverse().followed_by(other).axis_angle()[1];
  }

  /** A vector after this rotation. */
  rotate(v: VectorLike): VectorReal {
    if (arguments.length > 1) refuseExtra(arguments, 1, "q.rotate(v)");
    const [given, axis] = [readVector(v, "the vector"), new VectorReal(this._x, this._y, this._z)];
    const twice = axis.cross(given).times(2);
    return given.plus(twice.times(this._w)).plus(axis.cross(twice));
  }

  /** @hidden It tells Vue to leave the value as it is, where it would wrap it in a proxy. */
  get __v_skip(): true {
    return true;
  }
}

const IDENTITY_ROTATION = /* @__PURE__ */ withInspect(/* @__PURE__ */ new Quaternion(0, 0, 0, 1));
