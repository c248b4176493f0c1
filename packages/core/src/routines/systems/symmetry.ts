import { ArgumentError } from "../../errors";

/** About √ε: a computed inverse or a long recurrence leaves far more asymmetry than one rounding does. */
export const SYMMETRY_TOLERANCE = 1.5e-8;

/** The cell that is furthest from its mirror, and how far, as a share of the scale of its row and column. */
export interface Asymmetry {
  row: number;
  column: number;
  share: number;
}

export function asymmetryError(
  operation: string,
  { row, column, share }: Asymmetry,
  cell: string,
  mirror: string,
): ArgumentError {
  const pair = row === column ? `is ${cell}` : `is ${cell} and cell (${column}, ${row}) is ${mirror}`;
  return new ArgumentError(
    `${operation} needs a symmetric or Hermitian matrix, but cell (${row}, ${column}) ${pair}, which is off by ${share.toExponential(1)} of their scale. If that is only noise, raise the option symmetryTolerance, or average the matrix with its transpose`,
  );
}
