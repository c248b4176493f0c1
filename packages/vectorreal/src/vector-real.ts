import { ArgumentError, ShapeError } from "@camelin/core/errors";
import { fromNumericText, sprintf } from "@camelin/parsers/printf";
import { refuseExtra } from "./calls";

/** A number, or text that is one, as `split` gives it. */
export type Numeric = number | string;

/** A vector, or anything that holds its three components. */
export type VectorLike =
  VectorReal | ArrayLike<Numeric> | { readonly x: Numeric; readonly y: Numeric; readonly z: Numeric };

/** What a vector needs of a `MatrixReal` to be multiplied by it. */
export interface MatrixLike {
  dim(): readonly [number, number];
  element(row: number, column: number): number;
}

declare global {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- a global name survives any bundling of the types
  namespace Camelin {
    /** The methods that `camelin/vectorreal` adds to `VectorReal` when it is loaded. */
    // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- it is filled by merging
    interface VectorRealBridge {}
  }
}

/** The key that the `perl` tag looks for. It is made here again so that no matrix code is loaded. */
const OPERATOR: unique symbol = /* @__PURE__ */ Symbol.for("camelin.perl.operator");

export function isNumber(value: unknown): value is number {
  return typeof value === "number" && value === value;
}

export const CLONING_ADVICE = "send its toJSON(), and revive that with from(); the object itself";
/**
 * As in the core's matrices, a field that holds this symbol makes a structured clone throw, rather than lose the class.
 */
const NOT_CLONED = /* @__PURE__ */ Symbol(CLONING_ADVICE);

const isVector = (value: unknown): value is VectorReal =>
  (value as { _clone?: symbol } | undefined)?._clone === NOT_CLONED;

function isMatrix(value: unknown): value is MatrixLike {
  return "dim" in Object(value);
}

export function checkNumber(given: unknown, problem: string): number {
  const value = fromNumericText(given);
  if (!isNumber(value)) throw new ArgumentError(`${problem}: got ${typeof value === "number" ? value : typeof value}`);
  return value;
}

const USAGE = "Usage: $vector = Math::VectorReal->vector(x,y,z);";

/** `context` starts a message. */
function checkComponents(components: ArrayLike<unknown>, context: string): [number, number, number] {
  if (components.length !== 3) throw new ShapeError(`${context} expected 3 components, got ${components.length}`);
  return [0, 1, 2].map((k) => checkNumber(components[k], `${context} a component is not a number`)) as never;
}

/** What a value holds as its components, unchecked. */
export function componentsOf(value: unknown): ArrayLike<unknown> {
  const source = Object(value) as Record<"x" | "y" | "z" | "length" | typeof OPERATOR, unknown>;
  // The key marks a vector of any class, and of any copy of Camelin.
  if (source[OPERATOR] === true && "array" in source) return (value as VectorReal).array();
  if ("x" in source && typeof source.x !== "function")
    return source.z === undefined ? [source.x, source.y] : [source.x, source.y, source.z];
  return typeof value === "object" && typeof source.length === "number" ? (value as unknown[]) : [];
}

/** An argument as a vector. An error calls it `name`. */
export function readVector(value: unknown, name: string): VectorReal {
  return value instanceof VectorReal ? value : toVector(value, name);
}

/** This is out of line so that `readVector` is small enough to be inlined. */
function toVector(value: unknown, name: string): VectorReal {
  const parts = componentsOf(value) as ArrayLike<number>;
  const isPlain = parts.length === 3 && isNumber(parts[0]) && isNumber(parts[1]) && isNumber(parts[2]);
  return isPlain ? new VectorReal(parts[0], parts[1], parts[2]) : new VectorReal(...checkComponents(parts, `${name}:`));
}

/** The other operand of an operator: a vector, a list, or as in Perl a matrix that is one row of three. */
function vectorOperand(other: unknown, operator: string): VectorReal {
  if (other instanceof VectorReal) return other;
  if (isMatrix(other) && other.dim().join() === "1,3")
    return new VectorReal(other.element(1, 1), other.element(1, 2), other.element(1, 3));
  if (typeof other === "object" && other && !isMatrix(other)) return readVector(other, `the argument of '${operator}'`);
  throw new ArgumentError(`non-vector argument for '${operator}'`);
}

/** The power of two that brings a vector into the range where its squares neither overflow nor underflow. */
export function safeScale(v: VectorReal): number {
  const size = Math.max(...v.array().map(Math.abs));
  return size > 1e70 ? 2 ** (size > 1e200 ? -800 : -450) : size < 1e-70 ? 2 ** (size < 1e-200 ? 870 : 450) : 1;
}

function rescaledLength(v: VectorReal): number {
  const scaled = v.times(safeScale(v));
  return Math.sqrt(scaled.dot(scaled)) / safeScale(v);
}

function rescaledNorm<V extends VectorReal>(v: V): V {
  const scaled = safeScale(v) === 1 ? v : v.times(safeScale(v));
  const length = scaled.length();
  if (length === 0 || length === Infinity)
    throw new ArgumentError(`${length ? "an infinite" : "a zero"} vector has no direction`);
  return scaled.divided_by(length);
}

export type Scaling = "*" | "/" | "neg" | "clone";

/** What `MatrixReal.SAME_DIGITS` changes. */
export interface PerlRules {
  length(v: VectorReal, computed: number): number;
  scaled<V extends VectorReal>(v: V, how: Scaling, number: number): V;
}

type VectorConstructor<V> = new (x: number, y: number, z: number) => V;

/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging, @typescript-eslint/no-empty-object-type -- see above */
export interface VectorReal extends Camelin.VectorRealBridge {}

/** Perl's Math::VectorReal: an immutable vector in three dimensions, which multiplies matrices as a row. */
export class VectorReal {
  /** Perl's `$FORMAT`: the printf format of `toString`. */
  static FORMAT = "[ %#19.12E %#19.12E %#19.12E ]\n";

  // The constructor, cross, norm and dot are shaped so that V8 inlines them and allocates no vector between two calls:
  // fields that start as floats, no instanceof, and rare cases out of line. Check any change to them in bench/.
  private readonly _x: number = NaN;
  private readonly _y: number = NaN;
  private readonly _z: number = NaN;
  protected readonly _clone: symbol = NOT_CLONED;
  /** It is on the prototype only while `SAME_DIGITS` is on. V8 tests that at no cost, where a variable would slow every call. */
  declare private readonly _perl?: PerlRules;

  /**
   * From three components.
   * @throws ArgumentError for a component that is not a number, NaN included.
   * @example
   * new VectorReal(2, 3, 6).length(); // 7
   */
  constructor(x: Numeric, y: Numeric, z: Numeric) {
    // Adding 0 takes the sign from a zero, and adding −0 leaves it.
    const zero = this._perl ? -0 : 0;
    const typed = typeof x === "number" && typeof y === "number" && typeof z === "number";
    if (typed && !Number.isNaN(x + y + z) && arguments.length === 3) {
      this._x = x + zero;
      this._y = y + zero;
      this._z = z + zero;
    } else {
      const checked = checkComponents(arguments, USAGE);
      this._x = checked[0] + zero;
      this._y = checked[1] + zero;
      this._z = checked[2] + zero;
    }
  }

  /** The same as the constructor. */
  static new(...components: readonly Numeric[]): VectorReal {
    return new this(...(components as [Numeric, Numeric, Numeric]));
  }

  /**
   * From a vector, any list of three numbers, or `{ x, y, z }`.
   * @example
   * VectorReal.from({ x: 2, y: 3, z: 6 }).array(); // [ 2, 3, 6 ]
   */
  static from(value: VectorLike): VectorReal {
    if (value instanceof this) return value;
    const parts = componentsOf(value) as ArrayLike<number>;
    if (parts.length !== 3) checkComponents(parts, USAGE);
    return new this(parts[0], parts[1], parts[2]);
  }

  /** The first component. Like the others, it is a negative zero only under `MatrixReal.SAME_DIGITS`. */
  x(): number {
    return this._x;
  }

  /** The second component. */
  y(): number {
    return this._y;
  }

  /** The third component. */
  z(): number {
    return this._z;
  }

  /** The three components. */
  array(): [x: number, y: number, z: number] {
    if (arguments.length > 0) refuseExtra(arguments, 0, "v.array()");
    return [this.x(), this.y(), this.z()];
  }

  /** Perl's `$v->[0]`: as in a matrix, the rows, of which there is one. They cannot be changed. */
  get 0(): readonly [readonly [x: number, y: number, z: number]] {
    return Object.freeze([Object.freeze(this.array())] as const);
  }

  /** Perl's `$v->[1]`: the number of rows. */
  get 1(): number {
    return 1;
  }

  /** Perl's `$v->[2]`: the number of columns. */
  get 2(): number {
    return 3;
  }

  /** Yields x, y and z. */
  [Symbol.iterator](): IterableIterator<number> {
    return this.array().values();
  }

  /** `{ x, y, z }`, as three.js and the DOM take a vector. */
  to_object(): { x: number; y: number; z: number } {
    return { x: this.x(), y: this.y(), z: this.z() };
  }

  /** `[x, y, z]`, which `VectorReal.from` reads. */
  toJSON(): [x: number, y: number, z: number] {
    return this.array();
  }

  /** An equal vector. */
  clone(): this {
    return (
      this._perl?.scaled(this, "clone", 1) ??
      new (this.constructor as VectorConstructor<this>)(this._x, this._y, this._z)
    );
  }

  /** The Euclidean length, which overflows or underflows only if its value does. */
  length(): number {
    const squares = this._x * this._x + this._y * this._y + this._z * this._z;
    if (!(squares > 1e-290 && squares < Infinity)) return rescaledLength(this);
    return this._perl?.length(this, Math.sqrt(squares)) ?? Math.sqrt(squares);
  }

  /**
   * The vector of length 1 in this direction.
   * @throws ArgumentError for the zero vector.
   */
  norm(): this {
    const squares = this._x * this._x + this._y * this._y + this._z * this._z;
    if (!(squares > 1e-290 && squares < Infinity) || this._perl) return rescaledNorm(this);
    const length = Math.sqrt(squares);
    return new (this.constructor as VectorConstructor<this>)(this._x / length, this._y / length, this._z / length);
  }

  /** Perl's `$a + $b`. */
  plus(other: VectorLike): this {
    if (arguments.length > 1) refuseExtra(arguments, 1, "a.plus(b)");
    const v = vectorOperand(other, "+");
    return new (this.constructor as VectorConstructor<this>)(
      this._x + v._x + 0,
      this._y + v._y + 0,
      this._z + v._z + 0,
    );
  }

  /** Perl's `$a - $b`. */
  minus(other: VectorLike): this {
    if (arguments.length > 1) refuseExtra(arguments, 1, "a.minus(b)");
    const v = vectorOperand(other, "-");
    return new (this.constructor as VectorConstructor<this>)(
      this._x - v._x + 0,
      this._y - v._y + 0,
      this._z - v._z + 0,
    );
  }

  /** Perl's `-$v`. */
  negated(): this {
    return this._perl?.scaled(this, "neg", -1) ?? this.times(-1);
  }

  /** Perl's `$v * $n`, or `$v * $M` for a 3×3 matrix. */
  times(factor: Numeric | MatrixLike): this {
    if (arguments.length > 1) refuseExtra(arguments, 1, "v.times(factor)");
    const other = typeof factor === "string" ? checkNumber(factor, "'*' needs a number") : factor;
    if (isNumber(other)) {
      return (
        this._perl?.scaled(this, "*", other) ??
        new (this.constructor as VectorConstructor<this>)(this._x * other + 0, this._y * other + 0, this._z * other + 0)
      );
    }
    if (!isMatrix(other)) {
      const advice =
        "rows" in Object(other)
          ? "convert this one with MatrixReal.new_from_matrix"
          : "for two vectors, use dot or cross";
      throw new ArgumentError(`'*' needs a number or a MatrixReal: ${advice}`);
    }
    const [rows, columns] = other.dim();
    if (rows !== 3) throw new ShapeError("Math::MatrixReal::multiply(): matrix size mismatch");
    if (columns !== 3) throw new ShapeError("Error: matrix does not have 3D rows");
    const cell = (j: number): number =>
      this._x * other.element(1, j) + this._y * other.element(2, j) + this._z * other.element(3, j) + 0;
    return new (this.constructor as VectorConstructor<this>)(cell(1), cell(2), cell(3));
  }

  /** Perl's `$v / $n`. */
  divided_by(number: Numeric): this {
    const divisor = checkNumber(number, "non-scalar given for vector scalar divide");
    if (divisor === 0) throw new ArgumentError("Illegal division by zero");
    return (
      this._perl?.scaled(this, "/", divisor) ??
      new (this.constructor as VectorConstructor<this>)(this._x / divisor, this._y / divisor, this._z / divisor)
    );
  }

  /** The dot product: Perl's `$a . $b`. */
  dot(other: VectorLike): number {
    const v = isVector(other) ? other : vectorOperand(other, ".");
    return this._x * v._x + this._y * v._y + this._z * v._z + 0;
  }

  /** The right-handed cross product: Perl's `$a x $b`. */
  cross(other: VectorLike): this {
    const v = isVector(other) ? other : vectorOperand(other, "x");
    return new (this.constructor as VectorConstructor<this>)(
      this._y * v._z - this._z * v._y + 0,
      this._z * v._x - this._x * v._z + 0,
      this._x * v._y - this._y * v._x + 0,
    );
  }

  /**
   * The angle to another vector, from 0 to π, accurate at both ends.
   * @throws ArgumentError if either is the zero vector.
   * @example
   * X.angle(Y) / Math.PI; // 0.5
   */
  angle(other: VectorLike): number {
    const [a, b] = [this.norm(), vectorOperand(other, "angle").norm()];
    return 2 * Math.atan2(a.distance(b), a.plus(b).length());
  }

  /**
   * The distance to another point.
   * @example
   * vector(1, 1, 1).distance([3, 4, 7]); // 7
   */
  distance(other: VectorLike): number {
    return this.minus(other).length();
  }

  /**
   * The part of this vector that lies along another.
   * @example
   * vector(2, 3, 6).project(Y).array(); // [ 0, 3, 0 ]
   */
  project(onto: VectorLike): this {
    const direction = vectorOperand(onto, "project").norm();
    return new (this.constructor as VectorConstructor<this>)(...direction.times(this.dot(direction)).array());
  }

  /**
   * The mirror image in the plane through the origin that has this normal, of any length.
   * @example
   * vector(2, 3, 6).reflect(Z).array(); // [ 2, 3, -6 ]
   */
  reflect(normal: VectorLike): this {
    return this.minus(this.project(normal).times(2));
  }

  /**
   * The point at `t` on the line from this one, at 0, to another, at 1. Both ends are exact.
   * @example
   * O.lerp([2, 4, 6], 0.5).array(); // [ 1, 2, 3 ]
   */
  lerp(other: VectorLike, t: Numeric): this {
    return this.times(1 - checkNumber(t, "lerp needs a number")).plus(vectorOperand(other, "lerp").times(t));
  }

  /**
   * Whether all components are equal.
   * @example
   * X.cross(Y).equals(Z); // true
   */
  equals(other: VectorLike): boolean {
    const v = vectorOperand(other, "==");
    return this._x === v._x && this._y === v._y && this._z === v._z;
  }

  /**
   * Whether the distance is at most the tolerance times the longer length.
   * @example
   * vector(0.1 + 0.2, 0, 0).is_close([0.3, 0, 0]); // true
   */
  is_close(other: VectorLike, tolerance: Numeric = 1e-9): boolean {
    return (
      this.equals(other) ||
      this.distance(other) / Math.max(this.length(), vectorOperand(other, "is_close").length()) <=
        checkNumber(tolerance, "is_close needs a number")
    );
  }

  /**
   * The components in a printf format, by default `VectorReal.FORMAT`.
   * @throws LimitError for a width or precision past 1000.
   */
  stringify(format: string = VectorReal.FORMAT): string {
    return sprintf(format, ...this.array());
  }

  /** Perl's `"$v"`. */
  toString(): string {
    return this.stringify();
  }

  /** Text where text is wanted. JavaScript's own arithmetic is refused, since it would quietly give NaN. */
  [Symbol.toPrimitive](hint: string): string {
    if (hint === "number") throw new ArgumentError("a vector is not a number: use its methods, or the perl tag");
    return this.toString();
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.stringify().trimEnd();
  }

  /** @hidden It tells Vue to leave the value as it is, where it would wrap it in a proxy. */
  get __v_skip(): true {
    return true;
  }

  /** Marks an operand of the `perl` tag, which has the operators of vectors. */
  get [OPERATOR](): boolean {
    return true;
  }
}

/** A vector of three numbers. */
export function vector(x: Numeric, y: Numeric, z: Numeric): VectorReal;
/**
 * A vector from any list of three numbers, or from `{ x, y, z }`.
 * @param components One list or object, or three numbers. A number may be given as text.
 * @example
 * vector(1, 0, 0).cross([0, 1, 0]).array(); // [ 0, 0, 1 ]
 */
export function vector(components: VectorLike): VectorReal;
/** A vector from a list of three numbers that is spread, as in `vector(...words)`. */
export function vector(...components: readonly Numeric[]): VectorReal;
export function vector(...given: unknown[]): VectorReal {
  if (given.length === 1 && typeof given[0] === "object") return VectorReal.from(given[0] as VectorLike);
  return new VectorReal(...(given as [number, number, number]));
}

/** The origin. */
export const O: VectorReal = /* @__PURE__ */ new VectorReal(0, 0, 0);
/** The unit vector along the first axis. */
export const X: VectorReal = /* @__PURE__ */ new VectorReal(1, 0, 0);
/** The unit vector along the second axis. */
export const Y: VectorReal = /* @__PURE__ */ new VectorReal(0, 1, 0);
/** The unit vector along the third axis. */
export const Z: VectorReal = /* @__PURE__ */ new VectorReal(0, 0, 1);
