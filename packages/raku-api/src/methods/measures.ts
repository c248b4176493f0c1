import { Rational, bandwidth, rank } from "@camelin/core";
import { checkNamed } from "../arguments";
import { isZero } from "../numbers/tower";
import { type Cell, TYPE_NAMES, type TypeName, levelOf, toCell } from "../numbers/value";
import {
  type NormName,
  determinantOf,
  mixedNorm,
  naiveDeterminantOf,
  namedNorm,
  traceOf,
} from "../operations/measures";
import { type MatrixCells, cached, gridOf } from "../storage/matrix-cells";
import { MatrixAlgebra } from "./algebra";

/** The manual's order, which is not the one in which arithmetic widens. */
const NARROW_TO_WIDE: readonly TypeName[] = ["Bool", "Int", "Num", "Rat", "FatRat", "Complex"];

function typesIn(matrix: MatrixCells): TypeName[] {
  return cached(matrix, "types", (grid) => {
    const present = new Set(grid.flat().map((value) => TYPE_NAMES[levelOf(value)]));
    return NARROW_TO_WIDE.filter((name) => present.has(name));
  });
}

function bandwidthsOf(matrix: MatrixCells): { lower: number; upper: number } {
  return cached(matrix, "bands", (grid) => bandwidth(grid.core()));
}

/** The numeric properties of `MathMatrix`. The costly ones are computed once. */
export abstract class MatrixMeasures extends MatrixAlgebra {
  /** `[rows, columns]`. */
  size(): [rows: number, columns: number] {
    return [gridOf(this).rows, gridOf(this).columns];
  }

  /** The share of the cells that are not zero. */
  density(): Rational {
    return cached(
      this,
      "density",
      (grid) => new Rational(grid.flat().filter((value) => !isZero(value)).length, this.elems()),
    );
  }

  /** How far from the main diagonal the cells that are not zero reach. The original spells it so. */
  bandwith(): number {
    return Math.max(bandwidthsOf(this).lower, bandwidthsOf(this).upper);
  }

  /** How far below the main diagonal the cells that are not zero reach. */
  "lower-bandwith"(): number {
    return bandwidthsOf(this).lower;
  }

  /** How far above the main diagonal the cells that are not zero reach. */
  "upper-bandwith"(): number {
    return bandwidthsOf(this).upper;
  }

  /** The same as `bandwith`. */
  bandwidth(): number {
    return this.bandwith();
  }

  /** The same as `lower-bandwith`. */
  "lower-bandwidth"(): number {
    return this["lower-bandwith"]();
  }

  /** The same as `upper-bandwith`. */
  "upper-bandwidth"(): number {
    return this["upper-bandwith"]();
  }

  /** The sum of a square matrix's diagonal. */
  trace(): Cell {
    return toCell(traceOf(gridOf(this)));
  }

  /** The number of independent rows: exact if the cells are. */
  rank(): number {
    return cached(this, "rank", (grid) => rank(grid.core()));
  }

  /** The smaller of the two sizes, less the rank. */
  nullity(): number {
    return Math.min(...this.size()) - this.rank();
  }

  /** The determinant of a square matrix: exact if the cells are. */
  determinant(): Cell {
    return toCell(cached(this, "determinant", determinantOf));
  }

  /** The same as `determinant`. */
  det(): Cell {
    return this.determinant();
  }

  /** The same as `determinant`. With `SAME_DIGITS`, Nums are summed over all permutations, up to 8×8. */
  "determinant-naive"(): Cell {
    return toCell(cached(this, "determinant-naive", naiveDeterminantOf));
  }

  /** The determinant of the matrix without one row and one column. */
  minor(row: number, column: number): Cell {
    return this.submatrix(row, column).determinant();
  }

  /**
   * The p-norm of all cells, Euclidean by default; with a q, the q-norm of the columns' p-norms.
   * @param q The value of p by default.
   * @param p 2 by default.
   */
  norm(
    p?:
      | number
      | {
          /**
           * The exponent within each column.
           * @defaultValue `2`
           */
          readonly p?: number;
          /**
           * The exponent across the columns.
           * @defaultValue The value of p.
           */
          readonly q?: number;
        }
      | "euclidean"
      | "frobenius",
    q?: number,
  ): number;
  /** The largest magnitude, or the largest sum of them in a row or column: exact if the cells are. */
  norm(name: NormName): Cell;
  norm(first: number | { readonly p?: number; readonly q?: number } | NormName = 2, second?: number): Cell {
    if (typeof first === "string") return toCell(cached(this, `norm ${first}`, (grid) => namedNorm(grid, first)));
    const { p = 2, q = p } = typeof first === "number" ? { p: first, q: second } : checkNamed(first, ["p", "q"]);
    return cached(this, `norm ${p},${q}`, (grid) => mixedNorm(grid, p, q));
  }

  /**
   * The Euclidean norm times that of the inverse.
   * @throws SingularMatrixError if the matrix is singular.
   */
  condition(): number {
    return this.Numeric() * this.inverted().Numeric();
  }

  /** The first type among the cells in the order Bool, Int, Num, Rat, FatRat, Complex. */
  "narrowest-element-type"(): TypeName {
    return typesIn(this)[0];
  }

  /** The last type among the cells in the order Int, Num, Rat, FatRat, Complex. As in Raku, a Bool is an Int here. */
  "widest-element-type"(): TypeName {
    return typesIn(this).findLast((name) => name !== "Bool") ?? "Int";
  }
}
