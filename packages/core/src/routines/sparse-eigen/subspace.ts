import { checkDenseSize } from "../../checks";
import { transposed } from "../../storage/cells";
import type { Apply } from "../iterative/method";
import { product } from "../product/product";

/** A subspace of ℝⁿ with a basis V of `size` vectors, for Rayleigh–Ritz projection. All matrices here are row-major. */
export class Subspace {
  readonly size: number;
  /** Vᵀ, with one basis vector in each row. Absent for the whole space, whose basis is the identity. */
  private readonly rows?: Float64Array;

  constructor(
    readonly n: number,
    private readonly vectors?: readonly Float64Array[],
  ) {
    this.size = vectors?.length ?? n;
    checkDenseSize(this.size, n);
    const rows = (this.rows = vectors && new Float64Array(this.size * n));
    vectors?.forEach((vector, k) => rows?.set(vector, k * n));
  }

  get isWhole(): boolean {
    return this.vectors === undefined;
  }

  /** The span of the basis vectors that pass a test. */
  filter(test: (vector: Float64Array) => boolean): Subspace {
    return new Subspace(this.n, this.vectors?.filter(test));
  }

  /** (A·V)ᵀ, for an operator A with `length` rows. */
  images(apply: Apply, length = this.n): Float64Array {
    const { n, size, rows } = this;
    checkDenseSize(size, length);
    const [images, unitVector] = [new Float64Array(size * length), new Float64Array(rows ? 0 : n)];
    for (let k = 0; k < size; k++)
      apply(
        rows ? rows.subarray(k * n, (k + 1) * n) : unitVector.fill(0).fill(1, k, k + 1),
        images.subarray(k * length, (k + 1) * length),
      );
    return images;
  }

  /** Vᵀ·A·V. */
  project(apply: Apply): Float64Array {
    const { n, size, rows } = this;
    const columns = transposed(size, n, this.images(apply));
    return rows ? product(size, n, size, rows, columns) : columns;
  }

  /** (V·Y)ᵀ, given Yᵀ: each row of coordinates becomes a vector of n cells. */
  combine(coordinates: Float64Array): Float64Array {
    const { n, size, rows } = this;
    return rows && size > 0 ? product(coordinates.length / size, size, n, coordinates, rows) : coordinates;
  }
}
