import { ArgumentError, type Complex, SingularMatrixError } from "@camelin/core";
import { checkSquare } from "@camelin/core/internal";
import { checkNamed } from "../arguments";
import {
  choleskyFactor,
  eigenvaluesOf,
  ldlFactors,
  luFactors,
  qrFactors,
  svdFactors,
} from "../operations/decompositions";
import type { Grid } from "../storage/grid";
import { listOf } from "../storage/lists";
import { type MatrixCells, cached, createLike, gridOf } from "../storage/matrix-cells";
import { MatrixProperties } from "./properties";

/** The named arguments of `LU-decomposition`. */
export interface LUOptions {
  /**
   * Whether U, rather than L, has the ones on its diagonal.
   * @defaultValue `false`
   */
  readonly Crout?: boolean;
  /**
   * Whether the diagonal comes as a matrix D of its own, between L and U. Not with `Crout`.
   * @defaultValue `false`
   */
  readonly diagonal?: boolean;
  /**
   * Whether rows may be exchanged. The permutation P then comes last, and P ⋅ A is the product of the others.
   * @defaultValue `false`, but `true` in `decompositionLU`.
   */
  readonly pivot?: boolean;
}

function cachedFactors<M extends MatrixCells>(matrix: M, name: string, compute: (grid: Grid) => readonly Grid[]): M[] {
  return cached(matrix, name, compute).map((grid) => createLike(matrix, grid));
}

/** The decompositions of `MathMatrix`. */
export abstract class MatrixDecompositions extends MatrixProperties {
  /**
   * `[L, U]` with A = L ⋅ U and ones on L's diagonal, or another form as the named arguments say. Exact if the cells are.
   * @throws SingularMatrixError without `pivot`, if the matrix is singular or needs rows exchanged; with it, if the matrix is singular
   * and has no factors in the form that `Crout` or `diagonal` asks for.
   */
  "LU-decomposition"(options: LUOptions = {}): this[] {
    const { Crout, diagonal, pivot = false } = checkNamed(options, ["Crout", "diagonal", "pivot"]);
    checkSquare(gridOf(this), "LU-decomposition");
    if (Crout && diagonal) throw new ArgumentError("LU-decomposition takes Crout or diagonal, but not both");
    if (!pivot && !this["is-invertible"]())
      throw new SingularMatrixError("LU-decomposition of a singular matrix needs { pivot: true }");
    const form = Crout ? "Crout" : diagonal ? "diagonal" : "Doolittle";
    return cachedFactors(this, `LU ${form} ${pivot}`, (grid) => {
      const found = luFactors(grid, form, pivot);
      return pivot ? [...found.factors, found.permutation] : found.factors;
    });
  }

  /**
   * The lower triangular G with A = G ⋅ Gᴴ, for a self-adjoint, positive definite matrix.
   * With `diagonal` it is `[L, D]` with A = L ⋅ D ⋅ Lᴴ, which is exact if the cells are.
   * @throws NotPositiveDefiniteError if a pivot is not positive.
   */
  "Cholesky-decomposition"(options?: {
    /**
     * Whether to give L and D in the place of G.
     * @defaultValue `false`
     */
    readonly diagonal?: false;
  }): this;
  "Cholesky-decomposition"(options: { readonly diagonal: true }): [L: this, D: this];
  "Cholesky-decomposition"(options: { readonly diagonal?: boolean }): this | [L: this, D: this];
  "Cholesky-decomposition"(options: { readonly diagonal?: boolean } = {}): this | this[] {
    if (checkNamed(options, ["diagonal"]).diagonal) return cachedFactors(this, "LDL", ldlFactors);
    return createLike(this, cached(this, "Cholesky", choleskyFactor));
  }

  /**
   * From version 0.3.8: `LU-decomposition`, with `pivot` unless that is false.
   * @throws SingularMatrixError as `LU-decomposition` does.
   */
  decompositionLU(options: Omit<LUOptions, "Crout"> = {}): this[] {
    return this["LU-decomposition"]({
      ...options,
      pivot: checkNamed<LUOptions>(options, ["Crout", "diagonal", "pivot"]).pivot ?? true,
    });
  }

  /**
   * From version 0.3.8: `LU-decomposition` with `Crout`.
   * @throws SingularMatrixError if the matrix is singular or needs rows exchanged.
   */
  decompositionLUCrout(): this[] {
    return this["LU-decomposition"]({ Crout: true });
  }

  /**
   * From version 0.3.8: `Cholesky-decomposition`.
   * @throws NotPositiveDefiniteError if a pivot is not positive.
   */
  decompositionCholesky(): this {
    return this["Cholesky-decomposition"]();
  }

  /** The eigenvalues of a square matrix, as Nums or Complex numbers, ascending by their real parts. */
  eigenvalues(): (number | Complex)[] {
    return listOf(cached(this, "eigenvalues", eigenvaluesOf)) as (number | Complex)[];
  }

  /** `[Q, R]` with A = Q ⋅ R, for a real matrix. Q has orthonormal columns, and R is upper triangular. */
  "QR-decomposition"(): [Q: this, R: this] {
    return cachedFactors(this, "QR", qrFactors) as [this, this];
  }

  /** `[U, S, V]` with A = U ⋅ S ⋅ Vᵀ, for a real matrix. S is diagonal and descends; U and V have orthonormal columns. */
  "singular-value-decomposition"(): [U: this, S: this, V: this] {
    return cachedFactors(this, "SVD", svdFactors) as [this, this, this];
  }
}
