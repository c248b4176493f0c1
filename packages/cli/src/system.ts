import { ComplexMatrix, toFloat } from "@camelin/core";
import { nameOf } from "./files";
import { type Loaded, type ReadFlags, load } from "./matrices";
import { Failure, type Terminal, UsageError } from "./terminal";

/** A·x = b. */
export interface System {
  readonly a: Loaded;
  readonly b: Loaded;
}

function splitLastColumn(augmented: Loaded): System {
  if (augmented.columns < 2)
    throw new Failure("without a right-hand side, the matrix needs a last column that holds it");
  const last = augmented.columns - 1;
  return {
    a: augmented.select(
      undefined,
      Array.from({ length: last }, (_, j) => j),
    ),
    b: augmented.select(undefined, [last]),
  };
}

/** Reads both sides, and checks that they fit. */
export async function loadSystem(
  matrixPath: string,
  sidePath: string | undefined,
  flags: ReadFlags,
  terminal: Terminal,
): Promise<System> {
  if (matrixPath === "-" && sidePath === "-") throw new UsageError("only one of the two files can be standard input");
  const { matrix: a } = await load(matrixPath, flags, terminal);
  if (a.rows === 0 || a.columns === 0) throw new Failure(`${nameOf(matrixPath)}: the matrix is empty`);
  if (sidePath === undefined) {
    if (a.rows >= a.columns)
      terminal.note(`took the last column of the ${a.rows}×${a.columns} matrix as the right-hand side\n`);
    return splitLastColumn(a);
  }
  const { matrix: b } = await load(sidePath, flags, terminal);
  if (b.rows === a.rows) return { a, b };
  if (b.rows === 1 && b.columns === a.rows) return { a, b: b.transpose() };
  throw new Failure(
    `size mismatch: the matrix is ${a.rows}×${a.columns}, so the right-hand side needs ${a.rows} rows, but it has ${b.rows}`,
  );
}

export function toComplex(matrix: Loaded): ComplexMatrix {
  return matrix instanceof ComplexMatrix ? matrix : ComplexMatrix.from(toFloat(matrix));
}
