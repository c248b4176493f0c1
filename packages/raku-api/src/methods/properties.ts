import {
  type AnyMatrix,
  SingularMatrixError,
  isDiagonal,
  isDiagonallyDominant,
  isHermitian,
  isIdentity,
  isOrthogonal,
  isSkewSymmetric,
  isSymmetric,
  isTridiagonal,
  isUnitary,
} from "@camelin/core";
import { checkChoice } from "@camelin/core/internal";
import { checkNamed } from "../arguments";
import { equal, isZero } from "../numbers/tower";
import { NUM } from "../numbers/value";
import { diagonalOf } from "../operations/parts";
import { type TriangleOptions, isDefinite, isTriangular } from "../operations/properties";
import { type MatrixCells, cached, gridOf } from "../storage/matrix-cells";
import { MatrixMeasures } from "./measures";

/** The named arguments of `is-diagonally-dominant`. */
export interface DominanceOptions {
  /**
   * Whether equality is too little.
   * @defaultValue `false`
   */
  readonly strict?: boolean;
  /**
   * Whether a diagonal cell is compared with the rest of its row, of its column, or of both.
   * @defaultValue `"column"`
   */
  readonly along?: "row" | "column" | "both";
}

function cachedTest(matrix: MatrixCells, name: string, test: (core: AnyMatrix) => boolean): boolean {
  return cached(matrix, name, (grid) => test(grid.core()));
}

/** The boolean properties of `MathMatrix`. */
export abstract class MatrixProperties extends MatrixMeasures {
  /** Whether every cell is 0. */
  "is-zero"(): boolean {
    return !this.Bool();
  }

  /** Whether the matrix is square, with ones on its diagonal and zeros elsewhere. */
  "is-identity"(): boolean {
    return cachedTest(this, "identity", isIdentity);
  }

  /** Whether there are as many rows as columns. */
  "is-square"(): boolean {
    return gridOf(this).rows === gridOf(this).columns;
  }

  /** Whether the matrix is square, with zeros on one side of its diagonal, and is as the named arguments demand. */
  "is-triangular"(options: TriangleOptions = {}): boolean {
    return isTriangular(gridOf(this), options);
  }

  /** From version 0.3.8: `is-triangular` with `upper`. */
  "is-upper-triangular"(options: Omit<TriangleOptions, "upper"> = {}): boolean {
    return this["is-triangular"]({ ...options, upper: true });
  }

  /** From version 0.3.8: `is-triangular` with `lower`. */
  "is-lower-triangular"(options: Omit<TriangleOptions, "lower"> = {}): boolean {
    return this["is-triangular"]({ ...options, lower: true });
  }

  /** Whether the matrix is square, with zeros off its diagonal. */
  "is-diagonal"(): boolean {
    return cachedTest(this, "diagonal", isDiagonal);
  }

  /** Whether the matrix is square, with zeros off its skew diagonal. */
  "is-anti-diagonal"(): boolean {
    const grid = gridOf(this);
    return this["is-square"]() && grid.every((value, i, j) => i + j === grid.rows - 1 || isZero(value));
  }

  /** Whether the matrix is square, with zeros off its three middle diagonals. */
  "is-tridiagonal"(): boolean {
    return cachedTest(this, "tridiagonal", isTridiagonal);
  }

  /** Whether each diagonal holds one value: a Toeplitz matrix. */
  "is-diagonal-constant"(): boolean {
    const grid = gridOf(this);
    return grid.every((value, i, j) => i === 0 || j === 0 || equal(value, grid.at(i - 1, j - 1)));
  }

  /** Whether the main diagonal holds one value. */
  "is-main-diagonal-constant"(): boolean {
    return diagonalOf(gridOf(this), 0).every((value, k, cells) => k === 0 || equal(value, cells[0]));
  }

  /** Whether the matrix is square, and each skew diagonal holds one value: a Hankel matrix. */
  "is-catalecticant"(): boolean {
    const grid = gridOf(this);
    return (
      this["is-square"]() &&
      grid.every((value, i, j) => i === 0 || j === grid.columns - 1 || equal(value, grid.at(i - 1, j + 1)))
    );
  }

  /** Whether the matrix equals its transpose. */
  "is-symmetric"(): boolean {
    return cachedTest(this, "symmetric", isSymmetric);
  }

  /** Whether the matrix equals its negated transpose. */
  "is-antisymmetric"(): boolean {
    return cachedTest(this, "antisymmetric", isSkewSymmetric);
  }

  /** Whether the matrix equals its conjugate transpose: a Hermitian matrix. */
  "is-self-adjoint"(): boolean {
    return cachedTest(this, "self-adjoint", isHermitian);
  }

  /** Whether `inverted` gives a result. */
  "is-invertible"(): boolean {
    return cached(this, "invertible", (grid) => {
      if (!this["is-square"]()) return false;
      if (grid.level < NUM) return this.rank() === grid.rows;
      try {
        return this.inverted()["is-square"]();
      } catch (error) {
        if (error instanceof SingularMatrixError) return false;
        throw error;
      }
    });
  }

  /** Whether A ⋅ Aᵀ is the identity: exactly if the cells are exact, and otherwise to within rounding. */
  "is-orthogonal"(): boolean {
    return cachedTest(this, "orthogonal", isOrthogonal);
  }

  /** Whether A ⋅ Aᴴ is the identity, as exactly as in `is-orthogonal`. */
  "is-unitary"(): boolean {
    return cachedTest(this, "unitary", isUnitary);
  }

  /** Whether each cell of the diagonal is at least as large in magnitude as the rest of its column, or row, together. */
  "is-diagonally-dominant"(options: DominanceOptions = {}): boolean {
    const { strict = false, along = "column" } = checkNamed(options, ["strict", "along"]);
    const axes = { row: ["rows"], column: ["columns"], both: ["rows", "columns"] } as const;
    return axes[checkChoice(along, ["row", "column", "both"], "along")].every((by) =>
      isDiagonallyDominant(gridOf(this).core(), { by, strict }),
    );
  }

  /** Whether every eigenvalue is above 0; for a matrix that is not self-adjoint, every leading minor. */
  "is-positive-definite"(): boolean {
    return cached(this, "definite", (grid) => isDefinite(grid, false));
  }

  /** Whether no eigenvalue is below 0; for a matrix that is not self-adjoint, no leading minor. */
  "is-positive-semidefinite"(): boolean {
    return cached(this, "semidefinite", (grid) => isDefinite(grid, true));
  }
}
