import { checkSquare, checkTolerance } from "../../checks";
import { ArgumentError } from "../../errors";
import { type AnyMatrix, checkFiniteCells, flatOf, kindOf, wrapFlat } from "../../matrix/kinds";
import { RationalMatrix } from "../../matrix/rational-matrix";
import { checkOptions } from "../../options";
import { averageWithAdjoint, isFiniteHermitian } from "../../routines/structure/hermitian";
import { asymmetryError, denseAsymmetry } from "../../routines/systems/symmetry";

/** Options of the functions that need a symmetric or Hermitian matrix. They work on its symmetric part. */
export interface SymmetryOptions {
  /**
   * How far a cell may be from its mirror, as a share of the scale of its row and column. It is for floats alone.
   * @defaultValue `1.5e-8`
   */
  readonly symmetryTolerance?: number;
}

function exactAsymmetryError(a: RationalMatrix, operation: string): ArgumentError | undefined {
  for (let i = 0; i < a.rows; i++) {
    for (let j = i + 1; j < a.rows; j++) {
      if (a.get(i, j).equals(a.get(j, i))) continue;
      return new ArgumentError(
        `${operation} needs an exactly symmetric matrix, but cell (${i}, ${j}) differs from cell (${j}, ${i}): average the matrix with its transpose`,
      );
    }
  }
  return undefined;
}

/** (A + Aᴴ) / 2 for a square matrix, or the reason why that is too far from A. */
export function nearestHermitian<M extends AnyMatrix>(
  a: M,
  operation: string,
  options: SymmetryOptions,
): M | ArgumentError {
  const { symmetryTolerance } = checkOptions(options, operation);
  if (symmetryTolerance !== undefined) checkTolerance(symmetryTolerance);
  if (a instanceof RationalMatrix) return exactAsymmetryError(a, operation) ?? a;
  const flat = flatOf(a, operation);
  if (isFiniteHermitian(flat)) return a;
  checkFiniteCells(a, operation);
  const worst = denseAsymmetry(a.rows, flat.planes, symmetryTolerance);
  if (worst)
    return asymmetryError(
      operation,
      worst,
      String(a.get(worst.row, worst.column)),
      String(a.get(worst.column, worst.row)),
    );
  return wrapFlat(averageWithAdjoint(flat)) as M;
}

/** The same, for a routine that reads one triangle and would answer wrongly otherwise. */
export function hermitianPart<M extends AnyMatrix>(a: M, operation: string, options: SymmetryOptions): M {
  kindOf(a, operation);
  checkSquare(a, operation);
  const part = nearestHermitian(a, operation, options);
  if (part instanceof ArgumentError) throw part;
  return part;
}
